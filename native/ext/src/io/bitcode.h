// Bitcode ends a string attribute at its first NUL, and the rest then makes the file unreadable.
#pragma once

#include <llvm/IR/Module.h>
#include <llvm/Support/Error.h>

namespace ext {

/// Refuses a module with such an attribute.
llvm::Error checkFitsBitcode(llvm::Module &module);

/// Bitcode for the code generator, without such attributes, of which it knows none. The module ends as it began.
void writeSnapshot(llvm::Module &module, llvm::raw_ostream &stream);

} // namespace ext
