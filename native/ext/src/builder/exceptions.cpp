// Landing pads and funclets. `finish` checks that each pad operand is of the right class.
#include "builder/builder.h"

using namespace llvm;
using namespace ext;

static Value *parentOrNone(LLVMNativeBuilderRef builder, LLVMValueRef parent) {
  return parent ? unwrap(parent) : ConstantTokenNone::get(builder->context);
}

LLVMErrorRef LLVMNativeBuildLandingPad(LLVMNativeBuilderRef builder, LLVMTypeRef type, LLVMValueRef *clauses,
                                       size_t count, unsigned flags, const char *name, size_t nameLength,
                                       LLVMValueRef *result) {
  if (!isDataType(unwrap(type)) && !unwrap(type)->isTokenTy())
    return refuseType("the type", "that of data", unwrap(type));
  auto *pad = LandingPadInst::Create(unwrap(type), count);
  for (Value *clause : unwrapValues(clauses, count)) {
    if (Error error = checkClause(clause))
      return discard(pad, std::move(error));
    pad->addClause(cast<Constant>(clause));
  }
  return builder->finish(pad, result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeBuildResume(LLVMNativeBuilderRef builder, LLVMValueRef exception, LLVMValueRef *result) {
  if (!isDataType(unwrap(exception)->getType()))
    return refuseType("the exception", "data", unwrap(exception)->getType());
  return builder->finish(ResumeInst::Create(unwrap(exception)), result);
}

LLVMErrorRef LLVMNativeBuildCatchSwitch(LLVMNativeBuilderRef builder, LLVMValueRef parent, LLVMBasicBlockRef *handlers,
                                        size_t count, LLVMBasicBlockRef unwind, const char *name, size_t nameLength,
                                        LLVMValueRef *result) {
  if (parent && !unwrap(parent)->getType()->isTokenTy())
    return refuseType("the parent", "a pad", unwrap(parent)->getType());
  auto *dispatch = CatchSwitchInst::Create(parentOrNone(builder, parent), unwrap(unwind), count);
  for (BasicBlock *handler : unwrapBlocks(handlers, count))
    dispatch->addHandler(handler);
  return builder->finish(dispatch, result, {name, nameLength});
}

LLVMErrorRef LLVMNativeBuildFuncletPad(LLVMNativeBuilderRef builder, LLVMOpcode opcode, LLVMValueRef cParent,
                                       LLVMValueRef *cArguments, size_t count, const char *name, size_t nameLength,
                                       LLVMValueRef *result) {
  Value *parent = parentOrNone(builder, cParent);
  if (!parent->getType()->isTokenTy())
    return refuseType("the parent", "a pad", parent->getType());
  const ArrayRef<Value *> arguments = unwrapValues(cArguments, count);
  if (opcode == LLVMCatchPad)
    return builder->finish(CatchPadInst::Create(parent, arguments), result, {name, nameLength});
  if (opcode == LLVMCleanupPad)
    return builder->finish(CleanupPadInst::Create(parent, arguments), result, {name, nameLength});
  return refuse("the opcode is neither catchpad nor cleanuppad");
}

LLVMErrorRef LLVMNativeBuildCatchRet(LLVMNativeBuilderRef builder, LLVMValueRef pad, LLVMBasicBlockRef destination,
                                     LLVMValueRef *result) {
  return builder->finish(CatchReturnInst::Create(unwrap(pad), unwrap(destination)), result);
}

LLVMErrorRef LLVMNativeBuildCleanupRet(LLVMNativeBuilderRef builder, LLVMValueRef pad, LLVMBasicBlockRef unwind,
                                       LLVMValueRef *result) {
  return builder->finish(CleanupReturnInst::Create(unwrap(pad), unwrap(unwind)), result);
}
