// The C++ exception by which the addon refuses a call. It becomes one of the library's JS errors.
#pragma once

#include <llvm-native-c/Errors.h>

#include <string>
#include <utility>
#include <vector>

namespace addon {

using ErrorKind = LLVMNativeErrorKind;
constexpr ErrorKind Usage = LLVMNativeErrorUsage, Disposed = LLVMNativeErrorDisposed, Parse = LLVMNativeErrorParse,
                    Verify = LLVMNativeErrorVerify, Link = LLVMNativeErrorLink, Codegen = LLVMNativeErrorCodegen,
                    Trap = LLVMNativeErrorTrap, Fatal = LLVMNativeErrorFatal;

struct Failure {
  ErrorKind kind;
  std::string message;
  std::vector<std::pair<std::string, std::string>> details = {};

  /// Consumes `error`. `fallback` is the kind of an error that states none.
  static Failure from(LLVMErrorRef error, ErrorKind fallback);
};

} // namespace addon
