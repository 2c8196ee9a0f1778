#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/IR/Module.h>

namespace ext {

/// A copy in the same context, even of a module with unfinished blocks. A function or variable for which
/// `wantsDefinition` is false becomes an external declaration.
std::unique_ptr<llvm::Module> clone(
    llvm::Module &module, llvm::function_ref<bool(const llvm::GlobalValue *)> wantsDefinition =
                              [](const llvm::GlobalValue *) { return true; });

} // namespace ext
