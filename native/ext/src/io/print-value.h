#pragma once

#include <llvm/IR/Value.h>
#include <llvm/Support/Error.h>

namespace ext {

/// The text that LLVM prints for a value, without the walk over its whole module that LLVM makes each time.
llvm::Expected<std::string> printValue(llvm::Value &value);

} // namespace ext
