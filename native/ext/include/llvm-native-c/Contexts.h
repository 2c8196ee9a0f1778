/* Freeing a context. */
#ifndef LLVM_NATIVE_C_CONTEXTS_H
#define LLVM_NATIVE_C_CONTEXTS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** Unlike LLVMContextDispose, this copes with metadata that holds `token none`. */
LLVM_NATIVE_API void LLVMNativeDisposeContext(LLVMContextRef C);

LLVM_C_EXTERN_C_END

#endif
