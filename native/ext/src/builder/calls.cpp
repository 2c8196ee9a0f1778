// call, invoke and callbr.
#include "builder/builder.h"

#include <llvm/IR/InlineAsm.h>

using namespace llvm;
using namespace ext;

namespace {

struct CallSite {
  CallSite(LLVMTypeRef givenType, LLVMValueRef cCallee, LLVMValueRef *cArguments, size_t argumentCount,
           LLVMOperandBundleRef *cBundles, size_t bundleCount)
      : type(unwrap(givenType)), callee(unwrap(cCallee)), arguments(unwrapValues(cArguments, argumentCount)) {
    for (LLVMOperandBundleRef bundle : ArrayRef(cBundles, bundleCount))
      bundles.push_back(*reinterpret_cast<OperandBundleDef *>(bundle));
    if (auto *assembly = dyn_cast<InlineAsm>(callee); assembly && !type)
      type = assembly->getFunctionType();
    else if (auto *global = dyn_cast<GlobalValue>(callee); global && !type && global->getValueType()->isFunctionTy())
      type = global->getValueType();
  }

  FunctionType *signature() const { return cast<FunctionType>(type); }

  /// `labels` is the number of indirect destinations.
  LLVMErrorRef check(size_t labels = 0) const {
    if (!callee->getType()->isPointerTy())
      return refuseType("the callee", "a function or a pointer", callee->getType());
    if (!type)
      return refuse("a call through the pointer " + spell(callee) + " needs the function's type; pass { type }");
    if (!type->isFunctionTy())
      return refuseType("the type", "a function type", type);
    if (auto *assembly = dyn_cast<InlineAsm>(callee)) {
      const size_t wanted =
          count_if(assembly->ParseConstraints(), [](const auto &each) { return each.Type == InlineAsm::isLabel; });
      if (wanted != labels)
        return refuse("the assembly has " + Twine(wanted) + " label constraints, and the call " + Twine(labels) +
                      " indirect destinations");
    }
    return checkArguments();
  }

  LLVMErrorRef checkArguments() const {
    const size_t fixed = signature()->getNumParams();
    const bool isVarArg = signature()->isVarArg();
    if (arguments.size() < fixed || (arguments.size() > fixed && !isVarArg))
      return refuse(
          calleeName() + " takes " + (isVarArg ? "at least " : "") + Twine(fixed) +
          (fixed == 1 ? " argument" : " arguments") + ", got " + Twine(arguments.size()) + "; its type is " +
          spell(type) +
          (arguments.size() > fixed ? ", and a function that takes more needs { varArg: true } in its type" : ""));
    for (auto [index, argument] : enumerate(arguments)) {
      const Type *found = argument->getType();
      if (index < fixed && found != signature()->getParamType(index))
        return refuseType("argument " + Twine(index) + " of " + calleeName(), signature()->getParamType(index), found);
      if (index >= fixed && (!found->isFirstClassType() || found->isLabelTy()))
        return refuseType("argument " + Twine(index) + " of " + calleeName(), "data", found);
    }
    return nullptr;
  }

  std::string calleeName() const { return isa<InlineAsm>(callee) ? "the assembly" : spell(callee); }

  /// A call in another convention than its callee's is undefined, which the verifier lets pass.
  CallBase *inCalleeConvention(CallBase *call) const {
    if (auto *function = dyn_cast<Function>(callee))
      call->setCallingConv(function->getCallingConv());
    return call;
  }

  Type *type;
  Value *callee;
  ArrayRef<Value *> arguments;
  SmallVector<OperandBundleDef, 0> bundles;
};

} // namespace

LLVMErrorRef LLVMNativeBuildCall(LLVMNativeBuilderRef builder, LLVMTypeRef type, LLVMValueRef callee,
                                 LLVMValueRef *arguments, size_t argumentCount, LLVMOperandBundleRef *bundles,
                                 size_t bundleCount, unsigned flags, const char *name, size_t nameLength,
                                 LLVMValueRef *result) {
  const CallSite site(type, callee, arguments, argumentCount, bundles, bundleCount);
  if (LLVMErrorRef error = site.check())
    return error;
  auto *call = CallInst::Create(site.signature(), site.callee, site.arguments, site.bundles);
  return builder->finish(site.inCalleeConvention(call), result, {name, nameLength}, flags);
}

LLVMErrorRef LLVMNativeBuildInvoke(LLVMNativeBuilderRef builder, LLVMTypeRef type, LLVMValueRef callee,
                                   LLVMValueRef *arguments, size_t argumentCount, LLVMOperandBundleRef *bundles,
                                   size_t bundleCount, LLVMBasicBlockRef normal, LLVMBasicBlockRef unwind,
                                   const char *name, size_t nameLength, LLVMValueRef *result) {
  const CallSite site(type, callee, arguments, argumentCount, bundles, bundleCount);
  if (LLVMErrorRef error = site.check())
    return error;
  auto *call =
      InvokeInst::Create(site.signature(), site.callee, unwrap(normal), unwrap(unwind), site.arguments, site.bundles);
  return builder->finish(site.inCalleeConvention(call), result, {name, nameLength});
}

LLVMErrorRef LLVMNativeBuildCallBr(LLVMNativeBuilderRef builder, LLVMTypeRef type, LLVMValueRef callee,
                                   LLVMValueRef *arguments, size_t argumentCount, LLVMOperandBundleRef *bundles,
                                   size_t bundleCount, LLVMBasicBlockRef fallthrough, LLVMBasicBlockRef *indirect,
                                   size_t indirectCount, const char *name, size_t nameLength, LLVMValueRef *result) {
  const CallSite site(type, callee, arguments, argumentCount, bundles, bundleCount);
  const auto *function = dyn_cast<Function>(site.callee);
  if (!isa<InlineAsm>(site.callee) && !(function && function->isIntrinsic()))
    return refuse("the callee must be inline assembly or an intrinsic, got " + spell(site.callee));
  if (LLVMErrorRef error = site.check(indirectCount))
    return error;
  auto *call = CallBrInst::Create(site.signature(), site.callee, unwrap(fallthrough),
                                  unwrapBlocks(indirect, indirectCount), site.arguments, site.bundles);
  return builder->finish(call, result, {name, nameLength});
}
