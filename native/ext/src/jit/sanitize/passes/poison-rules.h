// When an instruction makes poison out of sound operands.
#pragma once

#include <llvm/IR/IRBuilder.h>

namespace ext::jit::sanitizer {

struct PoisonRule {
  /// An `i1`, or one for each element of a vector.
  llvm::Value *isBroken;
  /// The text that `symbols::reportPoison` describes.
  std::string text;
  /// 's', 'u' or 'f' for each operand that the text shows.
  std::string formats;
};

/// No wider operand is shown.
constexpr unsigned widestShownOperand = 128;

bool makesPoison(const llvm::Instruction &instruction);

/// Builds the tests of an instruction's rules, just after it. The instruction then gives an ordinary value where it
/// gave poison, so the optimiser cannot conclude that the tests pass. Returns that value.
llvm::Value *buildRules(llvm::IRBuilder<> &builder, llvm::Instruction &instruction,
                        llvm::SmallVectorImpl<PoisonRule> &rules);

} // namespace ext::jit::sanitizer
