// Variables on the stack: their first contents, and their redzones.
#include "jit/sanitize/passes/passes.h"

#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;

namespace ext::jit::sanitizer {
namespace {

SmallVector<AllocaInst *> variablesOf(Function &function) {
  SmallVector<AllocaInst *> variables;
  for (Instruction &instruction : instructions(function))
    if (auto *variable = dyn_cast<AllocaInst>(&instruction); variable && isOrdinary(*variable))
      variables.push_back(variable);
  return variables;
}

/// The instructions before which a variable's life starts: one for each `llvm.lifetime.start`, or else just one.
SmallVector<Instruction *> birthsOf(AllocaInst &variable) {
  SmallVector<Instruction *> births;
  for (User *user : variable.users())
    if (auto *marker = dyn_cast<IntrinsicInst>(user); marker && marker->getIntrinsicID() == Intrinsic::lifetime_start)
      births.push_back(marker->getNextNode());
  if (births.empty())
    births.push_back(variable.getNextNode());
  return births;
}

/// clang gives an `alloca` no location, but its declaration has one.
DebugLoc placeOf(AllocaInst &variable) {
  if (variable.getDebugLoc())
    return variable.getDebugLoc();
  const auto declarations = findDVRDeclares(&variable);
  return declarations.empty() ? DebugLoc() : declarations.front()->getDebugLoc();
}

Value *sizeOf(IRBuilder<> &builder, AllocaInst &variable) {
  const uint64_t elementSize = variable.getDataLayout().getTypeAllocSize(variable.getAllocatedType());
  return builder.CreateMul(builder.CreateZExtOrTrunc(variable.getArraySize(), builder.getInt64Ty()),
                           builder.getInt64(elementSize));
}

/// Whether the first thing that happens to a variable is a store to all of it, as for each parameter.
bool isSetAtOnce(AllocaInst &variable, Instruction &birth) {
  Instruction *first = nullptr;
  for (User *user : variable.users())
    if (auto *next = cast<Instruction>(user);
        next->getParent() == birth.getParent() && !next->isLifetimeStartOrEnd() && (!first || next->comesBefore(first)))
      first = next;
  const auto *store = dyn_cast_or_null<StoreInst>(first);
  // An aggregate may have padding.
  return store && !store->comesBefore(&birth) && store->getPointerOperand() == &variable &&
         !store->getValueOperand()->getType()->isAggregateType() && !isa<UndefValue>(store->getValueOperand()) &&
         variable.getAllocationSize(variable.getDataLayout()) ==
             variable.getDataLayout().getTypeStoreSize(store->getValueOperand()->getType());
}

/// Whether a check may look at the variable's redzones. A load or a store that has no check is known to be in bounds.
bool needsRedzones(Value &pointer) {
  return any_of(pointer.uses(), [](Use &use) {
    User *user = use.getUser();
    if (isa<GetElementPtrInst>(user))
      return needsRedzones(*user);
    if (isa<StoreInst>(user))
      return use.getOperandNo() != StoreInst::getPointerOperandIndex();
    return !isa<LoadInst, ICmpInst, MemIntrinsic, LifetimeIntrinsic>(user);
  });
}

/// The places after which no code uses the frame. They precede tail calls, which must stay last.
SmallVector<Instruction *> exitsOf(Function &function) {
  auto isTailCall = [](Instruction *instruction) {
    auto *call = dyn_cast_or_null<CallInst>(instruction);
    return call && call->isTailCall() && !isa<IntrinsicInst>(call);
  };
  auto lastBefore = [](Instruction *terminator) {
    Instruction *last = terminator->getPrevNode();
    while (last && last->isLifetimeStartOrEnd())
      last = last->getPrevNode();
    return last;
  };
  // Code generation would give these calls a return of their own, but not once a shared one has more to do.
  for (BasicBlock &block : function)
    if (auto *exit = dyn_cast<ReturnInst>(block.getTerminator()); exit && &*block.getFirstNonPHIIt() == exit)
      for (BasicBlock *before : to_vector(predecessors(&block)))
        if (auto *jump = dyn_cast<BranchInst>(before->getTerminator());
            jump && jump->isUnconditional() && isTailCall(lastBefore(jump)))
          FoldReturnIntoUncondBranch(exit, &block, before);

  SmallVector<Instruction *> exits;
  for (BasicBlock &block : function)
    if (Instruction *exit = block.getTerminator(); isa<ReturnInst, ResumeInst>(exit)) {
      Instruction *last = block.getTerminatingMustTailCall();
      exits.push_back(last ? last : isTailCall(lastBefore(exit)) ? lastBefore(exit) : exit);
    }
  return exits;
}

/// The memory of a variable with its redzones.
struct Guarded {
  Value *start;
  uint64_t size;
};

/// Replaces a variable by a larger one. The result's size holds only if that of the variable is fixed.
Guarded guard(AllocaInst &variable, Runtime &runtime) {
  IRBuilder<> builder(&variable);
  const Align alignment = std::max(variable.getAlign(), Align(granule));
  const uint64_t before = alignTo(redzoneBeforeVariable, alignment);
  Value *size = sizeOf(builder, variable);
  const auto *fixedSize = dyn_cast<ConstantInt>(size);
  const uint64_t after = fixedSize ? redzoneAfterVariable(fixedSize->getZExtValue()) : redzoneAfterLargeVariable;
  // A size that is negative or absurd must overflow the stack, and not wrap around.
  Value *most = builder.getInt64(uint64_t{1} << 40);
  Value *bounded = builder.CreateSelect(builder.CreateICmpULT(size, most), size, most);
  Value *total =
      builder.CreateAnd(builder.CreateAdd(bounded, builder.getInt64(before + after + granule - 1)), -granule);
  AllocaInst *memory = builder.CreateAlloca(builder.getInt8Ty(), total);
  memory->setAlignment(alignment);
  Value *start = builder.CreatePtrAdd(memory, builder.getInt64(before));

  const DebugLoc place = placeOf(variable);
  for (Instruction *birth : birthsOf(variable)) {
    builder.SetInsertPoint(birth);
    if (place)
      builder.SetCurrentDebugLocation(place);
    Value *frame = builder.CreateIntrinsic(Intrinsic::frameaddress, builder.getPtrTy(), builder.getInt32(0));
    runtime.call(builder, symbols::markVariable, {start, size, runtime.nameOf(variable), frame});
  }
  // Variables that shared memory would overwrite each other's redzones.
  for (User *user : make_early_inc_range(variable.users()))
    if (auto *marker = dyn_cast<LifetimeIntrinsic>(user))
      marker->eraseFromParent();
  variable.replaceAllUsesWith(start);
  variable.eraseFromParent();
  const auto *fixedTotal = dyn_cast<ConstantInt>(total);
  return {memory, fixedTotal ? fixedTotal->getZExtValue() : 0};
}

void unmarkFixed(IRBuilder<> &builder, Runtime &runtime, const Guarded &memory) {
  constexpr uint64_t largestInline = 512;
  if (memory.size <= largestInline)
    builder.CreateMemSetInline(runtime.shadowOf(builder, memory.start), Align(1), builder.getInt8(0),
                               builder.getInt64(memory.size / granule));
  else
    runtime.call(builder, symbols::unmarkStack,
                 {memory.start, builder.CreatePtrAdd(memory.start, builder.getInt64(memory.size))});
}

} // namespace

void fillVariables(Function &function) {
  // Each new instruction would make the block count its order again.
  SmallVector<std::pair<AllocaInst *, Instruction *>> unset;
  for (AllocaInst *variable : variablesOf(function))
    for (Instruction *birth : birthsOf(*variable))
      if (!isSetAtOnce(*variable, *birth))
        unset.emplace_back(variable, birth);
  for (auto [variable, birth] : unset) {
    IRBuilder<> builder(birth);
    builder.SetCurrentDebugLocation(variable->getDebugLoc());
    Value *size = sizeOf(builder, *variable);
    const auto *fixedSize = dyn_cast<ConstantInt>(size);
    // Without the optimiser, even a small memset is a call.
    if (fixedSize && is_contained({1, 2, 4, 8}, fixedSize->getZExtValue()))
      builder.CreateAlignedStore(builder.getInt(APInt::getSplat(8 * fixedSize->getZExtValue(), APInt(8, fillByte))),
                                 variable, variable->getAlign());
    else
      builder.CreateMemSet(variable, builder.getInt8(fillByte), size, variable->getAlign());
  }
}

void guardVariables(Function &function, Runtime &runtime) {
  SmallVector<AllocaInst *> variables = variablesOf(function);
  erase_if(variables, [](AllocaInst *variable) { return !needsRedzones(*variable); });
  if (variables.empty())
    return;
  SmallVector<Guarded> fixed;
  bool growsStack = false;
  for (AllocaInst *variable : variables) {
    const bool isFixed = variable->isStaticAlloca();
    const Guarded memory = guard(*variable, runtime);
    if (isFixed)
      fixed.push_back(memory);
    growsStack |= !isFixed;
  }

  IRBuilder<> builder(&function.getEntryBlock().front());
  Value *top = growsStack ? builder.CreateStackSave() : nullptr;
  auto unmarkUpTo = [&](Value *end) { runtime.call(builder, symbols::unmarkStack, {builder.CreateStackSave(), end}); };
  for (Instruction &instruction : instructions(function))
    if (auto *call = dyn_cast<IntrinsicInst>(&instruction);
        top && call && call->getIntrinsicID() == Intrinsic::stackrestore) {
      builder.SetInsertPoint(call);
      unmarkUpTo(call->getArgOperand(0));
    }
  for (Instruction *exit : exitsOf(function)) {
    builder.SetInsertPoint(exit);
    for (const Guarded &memory : fixed)
      unmarkFixed(builder, runtime, memory);
    if (top)
      unmarkUpTo(top);
  }
}

} // namespace ext::jit::sanitizer
