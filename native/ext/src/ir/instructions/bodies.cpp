#include "llvm-native-c/Bodies.h"
#include "ir/instructions/rules.h"
#include "ir/modules/cache.h"
#include "ir/modules/verify.h"
#include "ir/origins/origin-marks.h"
#include "ir/origins/origins.h"
#include "ir/values/indexes.h"

#include <llvm/Analysis/InlineCost.h>
#include <llvm/IR/CFG.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/Cloning.h>

using namespace llvm;
using namespace ext;

namespace {

/// Something outside the block that refers to it or to one of its instructions, or null.
const Value *findOutsideUser(BasicBlock &block) {
  const auto isOutside = [&](const User *user) {
    const auto *instruction = dyn_cast<Instruction>(user);
    return instruction ? instruction->getParent() != &block : cast<Constant>(user)->isConstantUsed();
  };
  if (auto user = find_if(block.users(), isOutside); user != block.user_end())
    return *user;
  for (const Instruction &instruction : block)
    if (auto user = find_if(instruction.users(), isOutside); user != instruction.user_end())
      return *user;
  return findPhiNaming(block);
}

/// The functions of a module that are known to be valid. Inlining one into another keeps them so.
struct ValidFunctions : CacheEntry {
  static constexpr auto aspect = LLVMNativeAspectModules;

  explicit ValidFunctions(Module &) {}

  Error check(const Function &function) {
    if (functions.contains(&function))
      return Error::success();
    Error error = verify(function);
    if (!error)
      functions.insert(&function);
    return error;
  }

  DenseSet<const Function *> functions;
};

} // namespace

LLVMErrorRef LLVMNativeAddBlock(LLVMValueRef cFunction, LLVMBasicBlockRef after, const char *name, size_t length,
                                LLVMBasicBlockRef *result) {
  auto *function = unwrap<Function>(cFunction);
  if (function->isIntrinsic())
    return refuse("the intrinsic " + spell(function) + " cannot have a body");
  if (Error error = checkLocalName({name, length}))
    return wrap(std::move(error));
  if (after)
    if (Error error = checkVisibleIn(unwrap(after), function))
      return wrap(std::move(error));
  *result = wrap(BasicBlock::Create(function->getContext(), StringRef(name, length), function,
                                    after ? unwrap(after)->getNextNode() : nullptr));
  return nullptr;
}

LLVMValueRef *LLVMNativeGetInstructions(LLVMBasicBlockRef block, size_t *count) {
  return copyHandles<LLVMValueRef>(make_pointer_range(*unwrap(block)), count);
}

LLVMBasicBlockRef *LLVMNativeGetPredecessors(LLVMBasicBlockRef block, size_t *count) {
  return copyHandles<LLVMBasicBlockRef>(predecessors(unwrap(block)), count);
}

LLVMBasicBlockRef *LLVMNativeGetSuccessors(LLVMBasicBlockRef block, size_t *count) {
  return copyHandles<LLVMBasicBlockRef>(successors(unwrap(block)), count);
}

LLVMErrorRef LLVMNativeEraseBlock(LLVMBasicBlockRef cBlock) {
  BasicBlock &block = *unwrap(cBlock);
  if (const Value *user = findOutsideUser(block))
    return refuse(spell(&block) + " is still used by `" + StringRef(printed(*user)).trim() + "`");
  for_each(block, noteEdit);
  block.dropAllReferences();
  block.eraseFromParent();
  return nullptr;
}

LLVMErrorRef LLVMNativeMoveBlock(LLVMBasicBlockRef cBlock, LLVMBasicBlockRef cOther, LLVMBool after) {
  BasicBlock *block = unwrap(cBlock), *other = unwrap(cOther);
  if (Error error = checkVisibleIn(other, block->getParent()))
    return wrap(std::move(error));
  BasicBlock *next = after ? other->getNextNode() : other;
  if (block == other || block == next || block->getNextNode() == next)
    return nullptr;
  BasicBlock *newEntry = block->isEntryBlock() ? block->getNextNode() : next && next->isEntryBlock() ? block : nullptr;
  if (newEntry && !pred_empty(newEntry))
    return refuse(spell(newEntry) + " would become the entry block, which nothing may branch to");
  block->moveBefore(next ? next->getIterator() : block->getParent()->end());
  return nullptr;
}

LLVMErrorRef LLVMNativeSplitBlock(LLVMBasicBlockRef block, LLVMValueRef at, const char *name, size_t length,
                                  LLVMBasicBlockRef *result) {
  auto *first = unwrap<Instruction>(at);
  if (first->getParent() != unwrap(block))
    return refuse("the instruction is not in " + spell(unwrap(block)));
  if (isa<PHINode>(first) || first->isEHPad())
    return refuse(Twine("a block cannot be split at a ") + first->getOpcodeName());
  if (Error error = checkLocalName({name, length}))
    return wrap(std::move(error));
  *result = wrap(unwrap(block)->splitBasicBlock(first, StringRef(name, length)));
  return nullptr;
}

LLVMErrorRef LLVMNativeCloneFunction(LLVMValueRef original, const char *cName, size_t length, LLVMValueRef *result) {
  auto &function = *unwrap<Function>(original);
  const StringRef name(cName, length);
  if (function.isIntrinsic() || name.starts_with("llvm.") || name.contains('\0'))
    return refuse("an intrinsic cannot be cloned, and the name cannot start with 'llvm.' or contain a NUL character");
  if (function.getParent()->getNamedValue(name))
    return refuse("the module already has a global named '" + name + "'");
  if (Error error = verify(function))
    return wrap(std::move(error));
  ValueToValueMapTy map;
  Function *copy = CloneFunction(&function, map);
  copyOrigins(function.getContext(), map);
  if (!name.empty())
    copy->setName(name);
  *result = wrap(copy);
  return nullptr;
}

LLVMErrorRef LLVMNativeInlineCall(LLVMValueRef cCall) {
  auto &call = *unwrap<CallBase>(cCall);
  Function *callee = call.getCalledFunction();
  if (!callee || callee->isDeclaration())
    return refuse("the callee must be a function with a body, got " + spell(call.getCalledOperand()));
  // The verifier accepts such a phi, and the inliner crashes on it.
  if (!callee->getEntryBlock().empty() && isa<PHINode>(callee->getEntryBlock().front()))
    return refuse("the entry block of " + spell(callee) + " has a phi, which nothing can give a value; erase that phi");
  const auto valid = cached<ValidFunctions>(*call.getModule(), call.getModule());
  for (Function *function : {call.getFunction(), callee})
    if (Error error = valid->check(*function))
      return wrap(std::move(error));
  valid->outlive(ValidFunctions::aspect);
  // One level of a recursive function can be inlined, although LLVM's own inliner declines to.
  InlineResult outcome = isInlineViable(*callee);
  if (outcome.isSuccess() || (StringRef(outcome.getFailureReason()) == "recursive call" && !callee->isVarArg())) {
    const OriginMarks marks({call.getFunction(), callee});
    InlineFunctionInfo info;
    outcome = InlineFunction(call, info, /*MergeAttributes=*/true);
  }
  return outcome.isSuccess() ? nullptr : refuse("cannot inline " + spell(callee) + ": " + outcome.getFailureReason());
}
