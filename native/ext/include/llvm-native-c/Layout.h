/* Triples and data layouts, given as their strings. Texts are freed with free(). */
#ifndef LLVM_NATIVE_C_LAYOUT_H
#define LLVM_NATIVE_C_LAYOUT_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

typedef enum {
  /** The whole triple, in normal form. */
  LLVMNativeTripleNormalized,
  /** LLVM's name for the architecture: "aarch64" for arm64, "arm" for armv7. */
  LLVMNativeTripleArch,
  /** The architecture as it is written, with its version. */
  LLVMNativeTripleArchName,
  LLVMNativeTripleVendor,
  LLVMNativeTripleOS,
  LLVMNativeTripleOSVersion,
  LLVMNativeTripleEnvironment,
  LLVMNativeTripleEnvironmentVersion,
  LLVMNativeTripleObjectFormat,
  /** The data layout of the triple's default ABI. */
  LLVMNativeTripleDataLayout
} LLVMNativeTriplePart;

/** One part of a triple. A name that LLVM does not know is "unknown", and a missing version is empty. */
LLVM_NATIVE_API char *LLVMNativeGetTriplePart(const char *Triple, LLVMNativeTriplePart Part, size_t *Length);

/** The width of the architecture's pointers in bits, or 0 if it is unknown. */
LLVM_NATIVE_API unsigned LLVMNativeGetTriplePointerBits(const char *Triple);

/** Whether the architecture stores the low byte first. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsTripleLittleEndian(const char *Triple);

/** Whether two triples mean the same, however they are spelled. */
LLVM_NATIVE_API LLVMBool LLVMNativeAreTriplesEqual(const char *First, const char *Second);

/** Parses a data layout, and tells its byte order, its stack alignment (or 0) and its address spaces. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeDescribeDataLayout(const char *Layout, LLVMBool *LittleEndian,
                                                          uint64_t *StackAlignment, unsigned *ProgramSpace,
                                                          unsigned *GlobalsSpace, unsigned *AllocaSpace);

/** The size of the pointers of an address space, and of the offsets that are added to them. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetPointerLayout(const char *Layout, unsigned AddressSpace, unsigned *Bits,
                                                        unsigned *IndexBits);

/** Measures a sized type of less than 2^50 bytes. The sizes of a scalable type are to be multiplied by vscale. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetTypeLayout(const char *Layout, LLVMTypeRef Ty, uint64_t *Bits,
                                                     uint64_t *StoreSize, uint64_t *AllocSize, uint64_t *Alignment,
                                                     uint64_t *PreferredAlignment, LLVMBool *Scalable);

/** The offsets of a struct's fields, in bytes. Free the array with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetFieldOffsets(const char *Layout, LLVMTypeRef Struct, uint64_t **Offsets,
                                                       size_t *Count);

LLVM_C_EXTERN_C_END

#endif
