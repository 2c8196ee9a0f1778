/* The linker, lld. */
#ifndef LLVM_NATIVE_C_LLD_H
#define LLVM_NATIVE_C_LLD_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** ld.lld, wasm-ld, lld-link and ld64.lld. */
typedef enum {
  LLVMNativeLinkerELF,
  LLVMNativeLinkerWasm,
  LLVMNativeLinkerCOFF,
  LLVMNativeLinkerMachO
} LLVMNativeLinkerFlavor;

/**
 * Runs one of the linkers on a command line that has neither the program's name nor an output. An argument that is the
 * name of one of the Files stands for that buffer. What the linker prints becomes Log, which the caller frees, or the
 * message of an error of kind Link. Any number of threads may link at once, and a thread's monitor can cancel its link.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeRunLinker(LLVMNativeLinkerFlavor Flavor, const char *const *Args,
                                                 size_t ArgCount, const LLVMMemoryBufferRef *Files, size_t FileCount,
                                                 LLVMMemoryBufferRef *Output, char **Log);

/**
 * Like LLVMNativeRunLinker, for an output that records its own name or has other files beside it. The first of the
 * Names is the output's. Outputs gets a buffer for each name, or NULL for another file that the linker did not write.
 * With InFolder the linker runs in the temporary folder, so that it cannot record that folder's name, as a PDB would.
 * The paths in Args must then be absolute.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeRunLinkerForFiles(LLVMNativeLinkerFlavor Flavor, const char *const *Args,
                                                         size_t ArgCount, const LLVMMemoryBufferRef *Files,
                                                         size_t FileCount, const char *const *Names, size_t NameCount,
                                                         LLVMBool InFolder, LLVMMemoryBufferRef *Outputs, char **Log);

LLVM_C_EXTERN_C_END

#endif
