// Where a value lives, and how a message spells it.
#pragma once

#include "support/results.h"

#include <llvm/IR/Function.h>
#include <llvm/IR/Instruction.h>

namespace ext {

/// The function that holds an instruction, argument or block, or null.
inline llvm::Function *functionOf(llvm::Value *value) {
  if (auto *instruction = llvm::dyn_cast<llvm::Instruction>(value))
    return instruction->getParent() ? instruction->getFunction() : nullptr;
  if (auto *argument = llvm::dyn_cast<llvm::Argument>(value))
    return argument->getParent();
  if (auto *block = llvm::dyn_cast<llvm::BasicBlock>(value))
    return block->getParent();
  return nullptr;
}

/// A type as an operand spells it: a named struct without its body.
inline std::string spell(const llvm::Type *type) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  type->print(stream, /*IsForDebug=*/false, /*NoDetails=*/true);
  return text;
}

/// A value as an operand spells it, without its type: %sum, @main, 42.
inline std::string spell(const llvm::Value *value) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  value->printAsOperand(stream, /*PrintType=*/false);
  return text;
}

} // namespace ext
