#pragma once

#include "support/errors.h"

#include <llvm/IR/Module.h>

namespace ext {

/// An error of kind Verify, which names the first invalid function and the instruction at fault. It guards itself and
/// changes nothing.
llvm::Error verify(const llvm::Module &module);
llvm::Error verify(const llvm::Function &function);

} // namespace ext
