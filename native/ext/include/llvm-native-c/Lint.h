/* Finding IR that is valid, and is surely a mistake. */
#ifndef LLVM_NATIVE_C_LINT_H
#define LLVM_NATIVE_C_LINT_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/**
 * Verifies a module, and lists the instructions that are mistakes, in order. Texts has two strings for each: its kind,
 * such as "out-of-bounds", and then a message. The caller frees both arrays with free(). The module is not changed.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeLintModule(LLVMModuleRef M, LLVMValueRef **Instructions, size_t *Count,
                                                  char ***Texts, size_t *TextCount);

LLVM_C_EXTERN_C_END

#endif
