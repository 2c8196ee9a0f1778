// Carries the origins of instructions from a module into its machine code.
#pragma once

#include <llvm/IR/Module.h>

namespace ext::jit {

/// The bitcode of a user's module, with the origins of its instructions if its context records them.
std::string snapshotWithOrigins(llvm::Module &module);

/// Runs on a module that was read from a snapshot, before it is checked, optimised or compiled.
void lowerOrigins(llvm::Module &module);

} // namespace ext::jit
