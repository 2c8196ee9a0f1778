/* The version of llvm-native. */
#ifndef LLVM_NATIVE_C_VERSION_H
#define LLVM_NATIVE_C_VERSION_H

#include "llvm-native-c/Export.h"

#include <llvm-c/ExternC.h>

LLVM_C_EXTERN_C_BEGIN

/** The version of llvm-native, such as "1.2.3". LLVMGetVersion gives LLVM's. */
LLVM_NATIVE_API const char *LLVMNativeGetVersion(void);

LLVM_C_EXTERN_C_END

#endif
