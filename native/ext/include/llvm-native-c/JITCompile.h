/*
 * Turns IR into objects that JIT.h can load. Each call works in a context of its own, so any thread may make it.
 * `IsSnapshot` says that a source is bitcode from a function of this header, which is then not checked again.
 */
#ifndef LLVM_NATIVE_C_JIT_COMPILE_H
#define LLVM_NATIVE_C_JIT_COMPILE_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

typedef struct LLVMNativeOpaqueJITBodies *LLVMNativeJITBodiesRef;

/** The checks that code can be compiled with, as bits. */
typedef enum {
  LLVMNativeJITCheckMemory = 1,
  LLVMNativeJITCheckPoison = 2,
  LLVMNativeJITCheckForLeaks = 4
} LLVMNativeJITChecks;

/** Verifies a module, and gives its bitcode. This one call uses the module's context. Free the bitcode with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITSnapshotModule(LLVMModuleRef M, char **Bitcode, size_t *BitcodeLength);

/**
 * Compiles IR text or bitcode for this processor, at a level from "O0" to "Oz". The interface is JSON: `types`, as
 * LLVMNativeJITDescribeType gives them; `symbols`, the signature or type of each external name; `locals`, the
 * internal names; and `warnings`. Free both results with free().
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITCompile(const char *Source, size_t SourceLength, LLVMBool IsSnapshot,
                                                  const char *Level, char **Object, size_t *ObjectLength,
                                                  char **Interface, size_t *InterfaceLength);

/** LLVMNativeJITCompile, with LLVMNativeJITChecks. The code runs only in a session that has the same checks. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITCompileChecked(const char *Source, size_t SourceLength, LLVMBool IsSnapshot,
                                                         const char *Level, unsigned Checks, char **Object,
                                                         size_t *ObjectLength, char **Interface,
                                                         size_t *InterfaceLength);

/**
 * The object that the JIT of another system would make of IR text, for a generic processor. It lets a port be checked
 * from here. `Triple` is that system's usual one. Free the object with free().
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITCompileForSystem(const char *Source, size_t SourceLength, const char *Triple,
                                                           const char *Level, char **Object, size_t *ObjectLength);

/** A text that differs wherever compiled code may: LLVM's version, the triple, the CPU and its features. */
LLVM_NATIVE_API const char *LLVMNativeJITGetHostDescription(void);

/** The layout of a type in this process: a JSON array whose last item is the type, after its parts. Free with free().
 */
LLVM_NATIVE_API char *LLVMNativeJITDescribeType(LLVMTypeRef Ty, size_t *Length);

/**
 * Takes the function bodies out of IR text or bitcode. In the bitcode that is left, each function asks
 * `ptr @__lazy.compile(i32 index)` for its body at its first call. Internal names become external, with the prefix
 * "__lazy.". Free the bitcode with free().
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITSplitBodies(const char *Source, size_t SourceLength, LLVMBool IsSnapshot,
                                                      LLVMNativeJITBodiesRef *Bodies, char **Rest, size_t *RestLength);

/** Bitcode that defines one body, with the prefix "__body.". Free it with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITExtractBody(LLVMNativeJITBodiesRef Bodies, unsigned Index, char **Bitcode,
                                                      size_t *BitcodeLength);

/** Frees the bodies. */
LLVM_NATIVE_API void LLVMNativeJITDisposeBodies(LLVMNativeJITBodiesRef Bodies);

LLVM_C_EXTERN_C_END

#endif
