#pragma once

#include "support/errors.h"

#include <llvm/IR/Module.h>

namespace ext {

/// Refuses a module in which a function to compile still calls `llvm.coro.*`, which no back end knows.
llvm::Error checkCoroutinesAreLowered(const llvm::Module &module);

} // namespace ext
