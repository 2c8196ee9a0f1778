// Branches, returns and phis.
#include "builder/builder.h"

#include <llvm/ADT/SmallPtrSet.h>

using namespace llvm;
using namespace ext;

LLVMErrorRef LLVMNativeBuildPhi(LLVMNativeBuilderRef builder, LLVMTypeRef type, unsigned flags, const char *name,
                                size_t nameLength, LLVMValueRef *result) {
  if (!isDataType(unwrap(type)))
    return refuseType("the type", "that of data", unwrap(type));
  return builder->finish(PHINode::Create(unwrap(type), 2), result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeBuildRet(LLVMNativeBuilderRef builder, LLVMValueRef value, LLVMValueRef *result) {
  Expected<BasicBlock *> block = builder->openBlock();
  if (!block)
    return wrap(block.takeError());
  const Function *function = (*block)->getParent();
  const Type *expected = function->getReturnType();
  if (value ? unwrap(value)->getType() != expected : !expected->isVoidTy())
    return refuse(spell(function) + " returns " + spell(expected) + ", got " +
                  (value ? spell(unwrap(value)->getType()) +
                               (expected->isVoidTy() ? "; call ret() without a value"
                                                     : conversionAdvice(unwrap(value)->getType(), expected))
                         : "no value; pass the result to ret"));
  return builder->finish(ReturnInst::Create(builder->context, unwrap(value)), result);
}

LLVMErrorRef LLVMNativeBuildBr(LLVMNativeBuilderRef builder, LLVMBasicBlockRef destination, LLVMValueRef *result) {
  return builder->finish(BranchInst::Create(unwrap(destination)), result);
}

LLVMErrorRef LLVMNativeBuildCondBr(LLVMNativeBuilderRef builder, LLVMValueRef condition, LLVMBasicBlockRef then,
                                   LLVMBasicBlockRef otherwise, LLVMValueRef *result) {
  if (!unwrap(condition)->getType()->isIntegerTy(1))
    return refuseType("the condition", Type::getInt1Ty(builder->context), unwrap(condition)->getType());
  return builder->finish(BranchInst::Create(unwrap(then), unwrap(otherwise), unwrap(condition)), result);
}

LLVMErrorRef LLVMNativeBuildSwitch(LLVMNativeBuilderRef builder, LLVMValueRef value, LLVMBasicBlockRef otherwise,
                                   LLVMValueRef *cases, size_t count, LLVMValueRef *result) {
  if (!unwrap(value)->getType()->isIntegerTy())
    return refuseType("the value", "an integer", unwrap(value)->getType());
  auto *instruction = SwitchInst::Create(unwrap(value), unwrap(otherwise), count / 2);
  SmallPtrSet<Value *, 16> seen;
  for (size_t i = 0; i < count; i += 2) {
    Value *constant = unwrap(cases[i]);
    auto *block = i + 1 < count ? dyn_cast<BasicBlock>(unwrap(cases[i + 1])) : nullptr;
    if (!block)
      return discard(instruction, misuse("each case needs a block"));
    if (Error error = checkCase(*instruction, constant))
      return discard(instruction, std::move(error));
    if (!seen.insert(constant).second)
      return discard(instruction, misuse("duplicate case " + spell(constant)));
    instruction->addCase(cast<ConstantInt>(constant), block);
  }
  return builder->finish(instruction, result);
}

LLVMErrorRef LLVMNativeBuildIndirectBr(LLVMNativeBuilderRef builder, LLVMValueRef address,
                                       LLVMBasicBlockRef *destinations, size_t count, LLVMValueRef *result) {
  if (!unwrap(address)->getType()->isPointerTy())
    return refuseType("the address", "a pointer", unwrap(address)->getType());
  auto *instruction = IndirectBrInst::Create(unwrap(address), count);
  for (BasicBlock *destination : unwrapBlocks(destinations, count))
    instruction->addDestination(destination);
  return builder->finish(instruction, result);
}

LLVMErrorRef LLVMNativeBuildUnreachable(LLVMNativeBuilderRef builder, LLVMValueRef *result) {
  return builder->finish(new UnreachableInst(builder->context), result);
}

LLVMErrorRef LLVMNativeBuildProvisionalUnreachable(LLVMNativeBuilderRef builder) {
  LLVMValueRef terminator = nullptr;
  if (LLVMErrorRef error = LLVMNativeBuildUnreachable(builder, &terminator))
    return error;
  builder->provisionalTerminator = unwrap(terminator);
  return nullptr;
}
