/* Keeps a context's diagnostics, which LLVM would otherwise print, and exit on. */
#ifndef LLVM_NATIVE_C_DIAGNOSTICS_H
#define LLVM_NATIVE_C_DIAGNOSTICS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** Starts keeping the context's errors and warnings. A handler set by LLVMContextSetDiagnosticHandler comes first. */
LLVM_NATIVE_API void LLVMNativeContextKeepDiagnostics(LLVMContextRef C);

/** The errors kept since the last call, as one error, or NULL. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeContextTakeError(LLVMContextRef C);

/** The warnings kept since the last call, at most the first 1,000. Free the array, and not its strings, with free(). */
LLVM_NATIVE_API char **LLVMNativeContextTakeWarnings(LLVMContextRef C, size_t *Count);

LLVM_C_EXTERN_C_END

#endif
