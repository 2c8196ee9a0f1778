#pragma once

#include <llvm/IR/Instruction.h>
#include <llvm/Support/Error.h>

namespace ext {

/// The text that LLVM prints for a value, without the walk over its whole module that LLVM makes each time.
llvm::Expected<std::string> printValue(llvm::Value &value);

/// The same for a debug record that an instruction follows.
llvm::Expected<std::string> printRecord(llvm::DbgRecord &record);

} // namespace ext
