#include "llvm-native-c/Instructions.h"
#include "ir/instructions/rules.h"
#include "ir/values/indexes.h"

#include <llvm/IR/InlineAsm.h>

using namespace llvm;
using namespace ext;

static Error checkHasEntry(const PHINode &phi, const BasicBlock *block) {
  return phi.getBasicBlockIndex(block) < 0 ? misuse("the phi has no entry for " + spell(block)) : Error::success();
}

const char *LLVMNativeGetOpcodeName(LLVMValueRef instruction) {
  return unwrap<Instruction>(instruction)->getOpcodeName();
}

LLVMErrorRef LLVMNativeAddIncoming(LLVMValueRef cPhi, LLVMValueRef value, LLVMBasicBlockRef block) {
  auto &phi = *unwrap<PHINode>(cPhi);
  if (unwrap(value)->getType() != phi.getType())
    return refuseType("the value", phi.getType(), unwrap(value)->getType());
  if (isa<InlineAsm>(unwrap(value)))
    return refuse("inline assembly can only be called");
  for (Value *operand : {unwrap(value), static_cast<Value *>(unwrap(block))})
    if (Error error = checkVisibleIn(operand, phi.getFunction()))
      return wrap(std::move(error));
  phi.addIncoming(unwrap(value), unwrap(block));
  notePhiBlock(phi, *unwrap(block));
  return nullptr;
}

LLVMErrorRef LLVMNativeRemoveIncoming(LLVMValueRef cPhi, LLVMBasicBlockRef block) {
  auto &phi = *unwrap<PHINode>(cPhi);
  if (Error error = checkHasEntry(phi, unwrap(block)))
    return wrap(std::move(error));
  // LLVM's own removal moves the last entry into the gap.
  unsigned kept = 0;
  for (unsigned i = 0; i < phi.getNumIncomingValues(); ++i) {
    if (phi.getIncomingBlock(i) == unwrap(block))
      continue;
    phi.setIncomingValue(kept, phi.getIncomingValue(i));
    phi.setIncomingBlock(kept++, phi.getIncomingBlock(i));
  }
  while (phi.getNumIncomingValues() > kept)
    phi.removeIncomingValue(phi.getNumIncomingValues() - 1, /*DeletePHIIfEmpty=*/false);
  return nullptr;
}

LLVMErrorRef LLVMNativeReplaceIncomingBlock(LLVMValueRef cPhi, LLVMBasicBlockRef old, LLVMBasicBlockRef replacement) {
  auto &phi = *unwrap<PHINode>(cPhi);
  if (Error error = checkHasEntry(phi, unwrap(old)))
    return wrap(std::move(error));
  if (Error error = checkVisibleIn(unwrap(replacement), phi.getFunction()))
    return wrap(std::move(error));
  phi.replaceIncomingBlockWith(unwrap(old), unwrap(replacement));
  notePhiBlock(phi, *unwrap(replacement));
  return nullptr;
}

LLVMErrorRef LLVMNativeAddCase(LLVMValueRef cSwitch, LLVMValueRef value, LLVMBasicBlockRef block) {
  auto &instruction = *unwrap<SwitchInst>(cSwitch);
  if (Error error = checkCase(instruction, unwrap(value)))
    return wrap(std::move(error));
  if (findCase(instruction, unwrap<ConstantInt>(value)))
    return refuse("duplicate case " + spell(unwrap(value)));
  if (Error error = checkBranchTarget(unwrap(block), instruction.getFunction()))
    return wrap(std::move(error));
  addCase(instruction, unwrap<ConstantInt>(value), unwrap(block));
  instruction.setMetadata(LLVMContext::MD_prof, nullptr); // The weights no longer match the cases.
  return nullptr;
}

LLVMErrorRef LLVMNativeRemoveCase(LLVMValueRef cSwitch, LLVMValueRef value) {
  auto &instruction = *unwrap<SwitchInst>(cSwitch);
  if (Error error = checkCase(instruction, unwrap(value)))
    return wrap(std::move(error));
  const std::optional<unsigned> found = findCase(instruction, unwrap<ConstantInt>(value));
  if (!found)
    return refuse("the switch has no case " + spell(unwrap(value)));
  removeCase(instruction, *found);
  instruction.setMetadata(LLVMContext::MD_prof, nullptr);
  return nullptr;
}

LLVMErrorRef LLVMNativeAppendOperand(LLVMValueRef cInstruction, LLVMValueRef cOperand) {
  auto *instruction = unwrap<Instruction>(cInstruction);
  Value *operand = unwrap(cOperand);
  if (auto *pad = dyn_cast<LandingPadInst>(instruction)) {
    if (Error error = joinErrors(checkClause(operand), checkVisibleIn(operand, pad->getFunction())))
      return wrap(withKind(LLVMNativeErrorUsage, std::move(error)));
    pad->addClause(cast<Constant>(operand));
    return nullptr;
  }
  auto *block = dyn_cast<BasicBlock>(operand);
  if (!block || !isa<IndirectBrInst, CatchSwitchInst>(instruction))
    return refuse("cannot add " + spell(operand) + " to " + instruction->getOpcodeName());
  if (Error error = checkBranchTarget(block, instruction->getFunction()))
    return wrap(std::move(error));
  if (auto *branch = dyn_cast<IndirectBrInst>(instruction))
    branch->addDestination(block);
  else
    cast<CatchSwitchInst>(instruction)->addHandler(block);
  return nullptr;
}

LLVMErrorRef LLVMNativeEraseInstruction(LLVMValueRef value) {
  auto *instruction = unwrap<Instruction>(value);
  for (const User *user : instruction->users())
    if (user != instruction)
      return refuse(spell(instruction) + " is still used by `" + StringRef(printed(*user)).trim() +
                    "`; replace its uses first");
  noteEdit(*instruction);
  instruction->dropAllReferences();
  instruction->eraseFromParent();
  return nullptr;
}

LLVMErrorRef LLVMNativeMoveInstruction(LLVMValueRef value, LLVMBasicBlockRef cBlock, LLVMValueRef before) {
  auto *instruction = unwrap<Instruction>(value);
  auto *next = cast_or_null<Instruction>(unwrap(before));
  BasicBlock *block = next ? next->getParent() : unwrap(cBlock);
  if (Error error = checkVisibleIn(block, instruction->getFunction()))
    return wrap(std::move(error));
  const Instruction *previous = next ? next->getPrevNode() : block->empty() ? nullptr : &block->back();
  if (previous == instruction || next == instruction)
    return nullptr;
  if (Error error = checkPlace(*instruction, previous, next))
    return wrap(std::move(error));
  noteEdit(*instruction);
  instruction->moveBefore(*block, next ? next->getIterator() : block->end());
  return nullptr;
}
