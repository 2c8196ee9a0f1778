/* The linker, lld. */
#ifndef LLVM_NATIVE_C_LLD_H
#define LLVM_NATIVE_C_LLD_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

typedef enum { LLVMNativeLinkerELF, LLVMNativeLinkerWasm } LLVMNativeLinkerFlavor;

/**
 * Runs ld.lld or wasm-ld on a command line that has neither the program's name nor an output. An argument that is the
 * name of one of the Files stands for that buffer. What the linker prints becomes Log, which the caller frees, or the
 * message of an error of kind Link. Any number of threads may link at once, and a thread's monitor can cancel its link.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeRunLinker(LLVMNativeLinkerFlavor Flavor, const char *const *Args,
                                                 size_t ArgCount, const LLVMMemoryBufferRef *Files, size_t FileCount,
                                                 LLVMMemoryBufferRef *Output, char **Log);

LLVM_C_EXTERN_C_END

#endif
