// The blocks and branches of if and for. Each function checks all that could fail before it makes anything.
#include "llvm-native-c/Structured.h"
#include "builder/builder.h"
#include "ir/values/indexes.h"

#include <llvm/IR/CFG.h>

using namespace llvm;
using namespace ext;

namespace {

/// Runs `build` at the end of `block`. After an error the builder is back where it was.
template <class Build> LLVMErrorRef buildAtEnd(LLVMNativeBuilderRef builder, BasicBlock *block, Build build) {
  Value *anchor = builder->anchor;
  const bool wasPositioned = builder->wasPositioned;
  LLVMNativePositionAtEnd(builder, wrap(block));
  LLVMErrorRef error = build();
  if (error) {
    builder->anchor = anchor;
    builder->wasPositioned = wasPositioned;
  }
  return error;
}

BasicBlock *addBlockAfter(BasicBlock *block, StringRef name) {
  return BasicBlock::Create(block->getContext(), name, block->getParent(), block->getNextNode());
}

/// The block that a construct leaves to, which is new unless it was given. The builder's block must be open.
Expected<BasicBlock *> endOfConstruct(LLVMNativeBuilderRef builder, LLVMBasicBlockRef given, StringRef name,
                                      LLVMBasicBlockRef *made) {
  BasicBlock *head = builder->block();
  if (builder->anchor != head)
    return misuse("the builder must be at the end of its block; split the block first");
  if (given)
    if (Error error = checkBranchTarget(unwrap(given), head->getParent()))
      return error;
  *made = given ? nullptr : wrap(addBlockAfter(head, name));
  return unwrap(given ? given : *made);
}

/// Inserts an instruction whose operands are known to be right, and are not all constants.
Value *append(LLVMNativeBuilderRef builder, Instruction *instruction, StringRef name = {}) {
  LLVMValueRef result = nullptr;
  cantFail(unwrap(builder->finish(instruction, &result, name)));
  return unwrap(result);
}

struct CountedLoop {
  Value *stop;
  Value *stride;
  bool isDown;
  bool isSigned;

  CmpInst::Predicate predicate() const {
    const CmpInst::Predicate whenUnsigned = isDown ? CmpInst::ICMP_UGT : CmpInst::ICMP_ULT;
    return isSigned ? ICmpInst::getSignedPredicate(whenUnsigned) : whenUnsigned;
  }

  void buildStep(LLVMNativeBuilderRef builder, PHINode *index, BasicBlock *end) const {
    const auto *constant = dyn_cast<ConstantInt>(stride);
    const bool isUnitStride = constant && constant->isOne();
    auto *step = BinaryOperator::Create(isDown ? Instruction::Sub : Instruction::Add, index, stride);
    step->setHasNoSignedWrap(isUnitStride && isSigned);
    step->setHasNoUnsignedWrap(isUnitStride && !isSigned);
    index->addIncoming(append(builder, step), builder->block());
    if (isUnitStride) {
      append(builder, BranchInst::Create(index->getParent()));
      return;
    }
    // A longer step could wrap around past the bound, so compare it with the distance that is left.
    Value *left = append(builder, BinaryOperator::CreateSub(isDown ? index : stop, isDown ? stop : index));
    Value *goesOn = append(builder, new ICmpInst(CmpInst::ICMP_UGT, left, stride));
    append(builder, BranchInst::Create(index->getParent(), end, goesOn));
  }
};

} // namespace

LLVMErrorRef LLVMNativeCheckCondition(LLVMNativeBuilderRef builder, LLVMValueRef condition) {
  if (LLVMErrorRef error = LLVMNativeCheckOperand(builder, condition))
    return error;
  const Type *type = unwrap(condition)->getType();
  return type->isIntegerTy(1) ? nullptr
                              : refuseType("the condition", "i1", type, "; compare it first, with icmp or fcmp");
}

LLVMErrorRef LLVMNativeBuildBlock(LLVMNativeBuilderRef builder, const char *name, size_t nameLength,
                                  LLVMBasicBlockRef *result) {
  Expected<BasicBlock *> block = builder->openBlock();
  if (!block)
    return wrap(block.takeError());
  if (Error error = checkLocalName({name, nameLength}))
    return wrap(std::move(error));
  *result = wrap(addBlockAfter(*block, {name, nameLength}));
  return nullptr;
}

LLVMErrorRef LLVMNativeBuildIf(LLVMNativeBuilderRef builder, LLVMValueRef condition, LLVMBool hasElse,
                               LLVMBasicBlockRef givenEnd, LLVMBasicBlockRef *then, LLVMBasicBlockRef *otherwise,
                               LLVMBasicBlockRef *newEnd) {
  if (LLVMErrorRef error = LLVMNativeCheckCondition(builder, condition))
    return error;
  Expected<BasicBlock *> end = endOfConstruct(builder, givenEnd, "if.end", newEnd);
  if (!end)
    return wrap(end.takeError());
  BasicBlock *head = builder->block();
  *otherwise = hasElse ? wrap(addBlockAfter(head, "if.else")) : nullptr;
  *then = wrap(addBlockAfter(head, "if.then"));
  append(builder, BranchInst::Create(unwrap(*then), hasElse ? unwrap(*otherwise) : *end, unwrap(condition)));
  return nullptr;
}

LLVMErrorRef LLVMNativeBuildFor(LLVMNativeBuilderRef builder, LLVMValueRef start, LLVMValueRef stop,
                                LLVMValueRef stride, LLVMBool isDown, LLVMBool isSigned, const char *name,
                                size_t nameLength, LLVMBasicBlockRef givenEnd, LLVMValueRef *index,
                                LLVMBasicBlockRef *body, LLVMBasicBlockRef *next, LLVMBasicBlockRef *newEnd) {
  Type *type = unwrap(start)->getType();
  if (!type->isIntegerTy() || type->isIntegerTy(1))
    return refuseType("the index", "an integer wider than i1", type);
  for (LLVMValueRef operand : {start, stop, stride}) {
    if (LLVMErrorRef error = LLVMNativeCheckOperand(builder, operand))
      return error;
    if (unwrap(operand)->getType() != type)
      return refuseType("the bounds and the stride", type, unwrap(operand)->getType());
  }
  if (Error error = checkLocalName({name, nameLength}))
    return wrap(std::move(error));
  Expected<BasicBlock *> end = endOfConstruct(builder, givenEnd, "for.end", newEnd);
  if (!end)
    return wrap(end.takeError());

  const CountedLoop loop{unwrap(stop), unwrap(stride), isDown != 0, isSigned != 0};
  BasicBlock *before = builder->block();
  BasicBlock *header = addBlockAfter(before, "for.cond");
  append(builder, BranchInst::Create(header));
  builder->anchor = header;
  auto *counter = cast<PHINode>(append(builder, PHINode::Create(type, 2), {name, nameLength}));
  counter->addIncoming(unwrap(start), before);
  BasicBlock *latch = addBlockAfter(header, "for.next");
  *body = wrap(addBlockAfter(header, "for.body"));
  append(builder,
         BranchInst::Create(unwrap(*body), *end, append(builder, new ICmpInst(loop.predicate(), counter, loop.stop))));
  builder->anchor = latch;
  loop.buildStep(builder, counter, *end);
  notePhiBlock(*counter, *before);
  notePhiBlock(*counter, *latch);
  *index = wrap(counter);
  *next = wrap(latch);
  return nullptr;
}

unsigned LLVMNativeEnterBranch(LLVMNativeBuilderRef builder, LLVMBasicBlockRef block) {
  LLVMNativePositionAtEnd(builder, block);
  return builder->locations.save(builder->function());
}

LLVMErrorRef LLVMNativeLeaveBranch(LLVMNativeBuilderRef builder, unsigned mark, LLVMBasicBlockRef next,
                                   LLVMBool *fallsThrough) {
  BasicBlock *block = builder->block();
  if (!block)
    return wrap(builder->openBlock().takeError());
  *fallsThrough = !block->getTerminator();
  LLVMValueRef branch = nullptr;
  if (*fallsThrough)
    if (LLVMErrorRef error = buildAtEnd(builder, block, [&] { return LLVMNativeBuildBr(builder, next, &branch); }))
      return error;
  builder->locations.restore(mark);
  return nullptr;
}

LLVMErrorRef LLVMNativeResumeAtEnd(LLVMNativeBuilderRef builder, LLVMBasicBlockRef block) {
  return buildAtEnd(builder, unwrap(block), [&] {
    return pred_empty(unwrap(block)) ? LLVMNativeBuildProvisionalUnreachable(builder) : nullptr;
  });
}
