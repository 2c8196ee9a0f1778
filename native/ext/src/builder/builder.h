// The checked builder. Each function checks the types that its instruction's constructor relies on, makes the
// instruction, and hands it to `finish`, which does all that instructions have in common.
#pragma once

#include "builder/locations.h"
#include "ir/instructions/rules.h"
#include "llvm-native-c/Builder.h"

#include <llvm/IR/ValueHandle.h>

struct LLVMNativeOpaqueBuilder {
  LLVMNativeOpaqueBuilder(llvm::LLVMContext &context, bool folds) : context(context), folds(folds) {}

  /// The block that the builder is in, or null.
  llvm::BasicBlock *block() const;

  /// The same, or why nothing can be built there.
  llvm::Expected<llvm::BasicBlock *> openBlock() const;

  /// The function that the builder is in, or null.
  llvm::Function *function() const {
    llvm::BasicBlock *current = block();
    return current ? current->getParent() : nullptr;
  }

  /// Checks a new instruction, and folds or inserts it. After an error it is freed.
  LLVMErrorRef finish(llvm::Instruction *instruction, LLVMValueRef *result, llvm::StringRef name = {},
                      unsigned flags = 0);

  llvm::LLVMContext &context;
  bool folds;
  /// A block to append to, or an instruction to insert before. Null once LLVM has deleted it.
  llvm::WeakVH anchor;
  bool wasPositioned = false;
  /// Given to each new instruction.
  llvm::DebugLoc location;
  /// Used where there is no `location`.
  ext::FunctionLocations locations;
  /// Given to each new instruction, if the context records origins.
  llvm::MDNode *origin = nullptr;
  llvm::WeakVH provisionalTerminator;
  llvm::WeakVH lastEntryAlloca;
  /// Where that and the anchor were when it was built. The pointers are only compared.
  std::array<const llvm::Value *, 3> lastEntryPlaces = {};
};

namespace ext {

/// Frees an instruction that was never inserted, and passes on the reason.
inline LLVMErrorRef discard(llvm::Instruction *instruction, llvm::Error error) {
  instruction->deleteValue();
  return llvm::wrap(std::move(error));
}

inline llvm::ArrayRef<llvm::Value *> unwrapValues(LLVMValueRef *values, size_t count) {
  return {reinterpret_cast<llvm::Value **>(values), count};
}

inline llvm::ArrayRef<llvm::BasicBlock *> unwrapBlocks(LLVMBasicBlockRef *blocks, size_t count) {
  return {reinterpret_cast<llvm::BasicBlock **>(blocks), count};
}

/// LLVM's own number for a C opcode, or 0.
unsigned unwrapOpcode(LLVMOpcode opcode);

} // namespace ext
