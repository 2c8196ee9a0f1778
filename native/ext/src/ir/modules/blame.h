// Finds the instruction that LLVM's verifier objects to, and says where it came from.
#pragma once

#include "support/errors.h"

#include <llvm/IR/Function.h>

namespace ext {

struct Blame {
  /// To follow the verifier's report: the instruction's place in the source, its origin, and the IR around it.
  std::string text;
  ErrorDetails details;
};

/// For a function that does not verify. The result is empty if no instruction is at fault. It guards itself.
Blame findBlame(const llvm::Function &function);

} // namespace ext
