#pragma once

#include <llvm/IR/Module.h>

namespace ext {

/// Reduces a module to one of `count` parts of about equal size, and returns whether anything is left to compile.
/// Copies of one module agree on the parts. A local symbol that another part uses becomes hidden, and gets `suffix`.
///
/// LLVM's SplitModule clones every part on one thread, and balances them by count, not by size.
bool keepPart(llvm::Module &module, unsigned index, unsigned count, llvm::StringRef suffix);

} // namespace ext
