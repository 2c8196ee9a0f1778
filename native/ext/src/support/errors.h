// Making errors that state their kind.
#pragma once

#include "llvm-native-c/Errors.h"

#include <llvm/ADT/Twine.h>
#include <llvm/Support/Error.h>

#include <string>
#include <utility>
#include <vector>

namespace ext {

/// Names and texts that become properties of the JS error. A name that ends in "[]" may repeat, and gives an array.
using ErrorDetails = std::vector<std::pair<const char *, std::string>>;

llvm::Error failure(LLVMNativeErrorKind kind, const llvm::Twine &message, ErrorDetails details = {});

/// Gives `error`, which may be success, another kind.
llvm::Error withKind(LLVMNativeErrorKind kind, llvm::Error error);

/// The caller's mistake. The message leaves out the operation, which the binding adds.
inline llvm::Error misuse(const llvm::Twine &message) { return failure(LLVMNativeErrorUsage, message); }

/// Turns a result into C's form: an error, and an out-parameter.
template <class T, class Ref> LLVMErrorRef deliver(llvm::Expected<T> result, Ref *out) {
  if (!result)
    return llvm::wrap(result.takeError());
  *out = reinterpret_cast<Ref>(*result);
  return nullptr;
}

} // namespace ext
