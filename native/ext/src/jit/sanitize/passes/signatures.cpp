// Calls whose type or convention is not that of their callee. What C's loose casts rely on is let through.
#include "ir/values/values.h"
#include "jit/sanitize/passes/passes.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>

using namespace llvm;

namespace ext::jit::sanitizer {
namespace {

std::string spellSignature(FunctionType *type, CallingConv::ID convention) {
  switch (convention) {
  case CallingConv::C:
    return spell(type);
  case CallingConv::Fast:
    return "fastcc " + spell(type);
  case CallingConv::Cold:
    return "coldcc " + spell(type);
  case CallingConv::Tail:
    return "tailcc " + spell(type);
  default:
    return "cc " + std::to_string(convention) + " " + spell(type);
  }
}

/// Whether the two are the same bits in the same registers.
bool areAlike(Type *first, Type *second) {
  auto isWord = [](Type *type) { return type->isPointerTy() || type->isIntegerTy(64); };
  if (first->isStructTy() && second->isStructTy())
    return equal(first->subtypes(), second->subtypes(), areAlike);
  return first == second || (isWord(first) && isWord(second));
}

bool agrees(const CallBase &call, const Function &callee) {
  FunctionType *used = call.getFunctionType(), *own = callee.getFunctionType();
  if (call.getCallingConv() != callee.getCallingConv())
    return false;
  // This is how clang declares `int f();`, which says nothing of the parameters.
  if (used == own || (callee.isDeclaration() && own->isVarArg() && own->getNumParams() == 0))
    return true;
  const bool dropsResult = call.use_empty() && !own->getReturnType()->isAggregateType();
  if (!dropsResult && !areAlike(used->getReturnType(), own->getReturnType()))
    return false;
  if (call.arg_size() < own->getNumParams())
    return false;
  for (auto [argument, parameter] : zip(call.args(), own->params()))
    if (!areAlike(argument->getType(), parameter))
      return false;
  // A call without a prototype has a variadic type, and may pass too much.
  const auto extra = drop_begin(call.args(), own->getNumParams());
  if (used->isVarArg() || extra.empty())
    return true;
  // On x86-64, only a variadic call tells its callee to look in the floating-point registers.
  return own->isVarArg() && (!callee.getParent()->getTargetTriple().isX86() ||
                             all_of(extra, [](const Use &argument) { return argument->getType()->isIntOrPtrTy(); }));
}

/// Adds a letter for each register that a value takes.
void appendRegisters(std::string &letters, Type *type) {
  constexpr uint64_t maxElements = 16;
  if (type->isIntOrPtrTy())
    letters.append(type->isPointerTy() ? 1 : std::min(divideCeil(type->getIntegerBitWidth(), 64), 16U), 'i');
  else if (type->isStructTy())
    for_each(type->subtypes(), [&](Type *field) { appendRegisters(letters, field); });
  else if (type->isArrayTy())
    for (uint64_t i = 0; i < std::min(type->getArrayNumElements(), maxElements); ++i)
      appendRegisters(letters, type->getArrayElementType());
  else if (!type->isVoidTy())
    letters += type->isFloatTy() ? 'f' : type->isX86_FP80Ty() ? 'x' : 'd';
}

/// The text that `symbols::checkCall` describes.
std::string describe(FunctionType *type, CallingConv::ID convention, ArrayRef<Type *> parameters, bool hasResult) {
  std::string text = std::to_string(convention) + "(";
  for (Type *parameter : parameters)
    appendRegisters(text, parameter);
  text += ")";
  if (hasResult)
    appendRegisters(text, type->getReturnType());
  return text + " " + spellSignature(type, convention);
}

/// Unoptimised code stores each parameter in a variable, whether it needs it or not.
bool isUsed(const Argument &parameter) {
  return any_of(parameter.users(), [](const User *user) {
    const auto *store = dyn_cast<StoreInst>(user);
    const auto *variable = store ? dyn_cast<AllocaInst>(store->getPointerOperand()) : nullptr;
    return !variable || any_of(variable->users(), [&](const User *other) {
      const auto *write = dyn_cast<StoreInst>(other);
      return !write || write->getValueOperand() == variable;
    });
  });
}

} // namespace

void insertCallChecks(Function &function, Runtime &runtime) {
  for (Instruction &instruction : instructions(function)) {
    auto *call = dyn_cast<CallBase>(&instruction);
    if (!call || call->isInlineAsm() || isa<IntrinsicInst>(call) ||
        call->getCalledOperand()->getType()->getPointerAddressSpace() != 0)
      continue;
    IRBuilder<> builder(call);
    Value *target = call->getCalledOperand();
    if (auto *callee = dyn_cast<Function>(target->stripPointerCastsAndAliases())) {
      if (agrees(*call, *callee))
        continue;
      runtime.call(builder, symbols::reportCall,
                   {runtime.nameOf(*callee),
                    runtime.text(spellSignature(call->getFunctionType(), call->getCallingConv())),
                    runtime.text(spellSignature(callee->getFunctionType(), callee->getCallingConv()))});
    } else if (!isa<Constant>(target) && !call->isMustTailCall()) {
      const auto passed = map_to_vector(call->args(), [](const Use &argument) { return argument->getType(); });
      const std::string text = describe(call->getFunctionType(), call->getCallingConv(), passed, !call->use_empty());
      runtime.call(builder, symbols::checkCall, {target, runtime.text(text)})
          ->getCalledFunction()
          ->setMemoryEffects(MemoryEffects::inaccessibleMemOnly(ModRefInfo::Ref));
    }
  }
}

void labelWithSignature(Function &function) {
  if ((function.hasLocalLinkage() && !function.hasAddressTaken()) || function.hasPrefixData() ||
      function.hasSection() || function.getAlign().valueOrOne() > sizeof(FunctionLabel) ||
      function.hasFnAttribute("patchable-function-prefix") || function.hasMetadata(LLVMContext::MD_kcfi_type) ||
      function.hasMetadata(LLVMContext::MD_func_sanitize) || function.getName().starts_with("__body."))
    return;
  ArrayRef<Type *> needed = function.getFunctionType()->params();
  while (!needed.empty() && !isUsed(*function.getArg(needed.size() - 1)))
    needed = needed.drop_back();
  // The text lies before the label, so that the label needs no relocation.
  std::string text = describe(function.getFunctionType(), function.getCallingConv(), needed, true);
  text.resize(roundUp(text.size() + 1, sizeof(FunctionLabel)));
  IRBuilder<> builder(function.getContext());
  function.setPrefixData(
      ConstantStruct::getAnon({ConstantDataArray::getString(function.getContext(), text, false),
                               builder.getInt64(text.size()), builder.getInt64(FunctionLabel::magic)}));
}

} // namespace ext::jit::sanitizer
