#include "core/failure.h"

namespace addon {

Failure Failure::from(LLVMErrorRef error, ErrorKind fallback) {
  ErrorKind kind = LLVMNativeGetErrorKind(error);
  Failure failure{kind == LLVMNativeErrorUnknown ? fallback : kind, {}};
  for (unsigned i = 0; i < LLVMNativeGetErrorDetailCount(error); ++i) {
    size_t length = 0;
    const char *value = LLVMNativeGetErrorDetailValue(error, i, &length);
    failure.details.emplace_back(LLVMNativeGetErrorDetailName(error, i), std::string(value, length));
  }
  char *message = LLVMGetErrorMessage(error);
  failure.message = message;
  LLVMDisposeErrorMessage(message);
  return failure;
}

} // namespace addon
