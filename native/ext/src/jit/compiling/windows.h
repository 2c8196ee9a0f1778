// What code needs in order to run as ELF on Windows.
#pragma once

#include <llvm/IR/Module.h>
#include <llvm/Support/Error.h>

namespace ext::jit {

/// Nothing can unwind through such code. So a module that throws or has funclets is refused, and no landing pad runs.
llvm::Error removeLandingPads(llvm::Module &module);

/// For this target, LLVM has no global offset table, and takes every name to be within 2 GiB. So the address of one
/// that may lie elsewhere is loaded from a constant. The optimiser must have run.
void loadDistantAddresses(llvm::Module &module);

} // namespace ext::jit
