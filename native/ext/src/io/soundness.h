// What IR text can say, but LLVM cannot even verify or edit. Only the parser can make such IR.
#pragma once

#include "support/errors.h"

#include <llvm/AsmParser/SlotMapping.h>
#include <llvm/IR/Module.h>

namespace ext {

/// Refuses a phi in the middle of a block, and debug info that is its own scope, call site or base type.
llvm::Error checkSoundness(const llvm::Module &module, const llvm::SlotMapping &slots);

} // namespace ext
