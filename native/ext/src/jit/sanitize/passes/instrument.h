// Adds the checks of `sanitize` to a module. `checks` are LLVMNativeJITChecks.
#pragma once

#include <llvm/IR/Module.h>

namespace ext::jit {

/// Runs before the optimiser, which would delete or disguise the mistakes. So each level finds the same ones.
void insertChecks(llvm::Module &module, unsigned checks);

/// Runs after the optimiser, on the accesses and objects that are left.
void lowerChecks(llvm::Module &module, unsigned checks);

} // namespace ext::jit
