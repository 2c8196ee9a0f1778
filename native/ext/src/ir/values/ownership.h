#pragma once

#include "support/errors.h"

#include <llvm/IR/Module.h>

namespace ext {

/// Refuses a value that is, or is built from, a global or local of another module. Such a use would dangle once that
/// module is freed. It also refuses a constant that folding has nested past the limit.
llvm::Error checkUsableIn(llvm::Value *value, llvm::Module *module);

} // namespace ext
