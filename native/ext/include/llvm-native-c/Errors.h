/* What kind of failure an LLVMErrorRef reports, and where. */
#ifndef LLVM_NATIVE_C_ERRORS_H
#define LLVM_NATIVE_C_ERRORS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

typedef enum {
  /** An error made by LLVM itself, which states no kind. */
  LLVMNativeErrorUnknown,
  LLVMNativeErrorUsage,
  LLVMNativeErrorDisposed,
  LLVMNativeErrorParse,
  LLVMNativeErrorVerify,
  LLVMNativeErrorLink,
  LLVMNativeErrorCodegen,
  LLVMNativeErrorTrap,
  LLVMNativeErrorFatal
} LLVMNativeErrorKind;

/** The kind of an error, which is not consumed. */
LLVM_NATIVE_API LLVMNativeErrorKind LLVMNativeGetErrorKind(LLVMErrorRef Err);

/** How many named details (such as "line" or "functionName") an error has. */
LLVM_NATIVE_API unsigned LLVMNativeGetErrorDetailCount(LLVMErrorRef Err);

/** The name of a detail, or NULL past the last. It lives as long as the error. */
LLVM_NATIVE_API const char *LLVMNativeGetErrorDetailName(LLVMErrorRef Err, unsigned Index);

/** The text of a detail, or NULL past the last. It lives as long as the error. */
LLVM_NATIVE_API const char *LLVMNativeGetErrorDetailValue(LLVMErrorRef Err, unsigned Index, size_t *Length);

LLVM_C_EXTERN_C_END

#endif
