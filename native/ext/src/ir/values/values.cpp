#include "llvm-native-c/Values.h"
#include "ir/instructions/rules.h"
#include "ir/modules/cache.h"
#include "ir/values/indexes.h"
#include "ir/values/ownership.h"

#include <llvm/ADT/SmallPtrSet.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/Module.h>

using namespace llvm;
using namespace ext;

namespace {

Error checkGlobalName(const GlobalValue &global, StringRef name) {
  if (name.contains('\0'))
    return checkLocalName(StringRef("\0", 1));
  if (global.getParent() && global.getParent()->getNamedValue(name))
    return misuse("the module already has a global named '" + name + "'");
  if (isa<Function>(global) && (name.starts_with("llvm.") || global.getName().starts_with("llvm.")))
    return misuse("a function cannot be renamed to or from an intrinsic's name");
  return Error::success();
}

/// Whether `constant` is built from `global`. The initializer of another global does not count.
bool isBuiltFrom(const Constant *constant, const GlobalValue *global) {
  SmallVector<const Constant *> pending{constant};
  SmallPtrSet<const Constant *, 8> seen;
  while (!pending.empty()) {
    const Constant *next = pending.pop_back_val();
    if (next == global)
      return true;
    if (!isa<GlobalObject>(next) && seen.insert(next).second)
      for (const Value *operand : next->operand_values())
        if (const auto *part = dyn_cast<Constant>(operand))
          pending.push_back(part);
  }
  return false;
}

Error checkGlobalReplacement(GlobalValue *old, Value *replacement) {
  const auto *constant = dyn_cast<Constant>(replacement);
  if (!constant)
    return misuse("a global can only be replaced by a constant, got " + spell(replacement));
  if (Error error = checkUsableIn(replacement, old->getParent()))
    return error;
  if (isBuiltFrom(constant, old))
    return misuse("the replacement is itself built from " + spell(old));
  for (const User *user : old->users())
    if (isa<DSOLocalEquivalent, NoCFIValue>(user) && replacement->getValueID() != old->getValueID())
      return misuse(spell(user) + " needs a global of the same kind, got " + spell(replacement));
  return Error::success();
}

Error checkReplacement(Value *old, Value *replacement) {
  if (old == replacement)
    return misuse("a value cannot replace itself");
  if (old->getType() != replacement->getType())
    return misuse("the replacement must be " + spell(old->getType()) + ", got " + spell(replacement->getType()));
  if (auto *global = dyn_cast<GlobalValue>(old)) {
    if (Error error = checkGlobalReplacement(global, replacement))
      return error;
  } else if (Function *function = functionOf(old)) {
    if (isa<BasicBlock>(old) && !isa<BasicBlock>(replacement))
      return misuse("expected a basic block, got " + spell(replacement));
    if (Error error = checkVisibleIn(replacement, function))
      return error;
  } else {
    return misuse(spell(old) + " is shared by the whole context, so its uses cannot be replaced; use setOperand");
  }
  for (const Use &use : old->uses()) {
    auto *user = dyn_cast<Instruction>(use.getUser());
    if (!user || !user->getParent())
      continue;
    if (user == replacement && !isa<PHINode>(user))
      return misuse("the replacement uses " + spell(old) + ", and would come to use itself; use replaceUsesIf");
    if (Error error = checkUse(use, replacement, user->getFunction()))
      return error;
  }
  return Error::success();
}

} // namespace

LLVMErrorRef LLVMNativeSetValueName(LLVMValueRef cValue, const char *cName, size_t length) {
  Value *value = unwrap(cValue);
  const StringRef name(cName, length);
  if (name == value->getName())
    return nullptr;
  const auto *global = dyn_cast<GlobalValue>(value);
  if (!global && !isa<Instruction, Argument, BasicBlock>(value))
    return refuse("only an instruction, argument, block or global can have a name, got " + spell(value));
  if (value->getType()->isVoidTy())
    return refuse("an instruction that yields void cannot have a name");
  if (Error error = global ? checkGlobalName(*global, name) : checkLocalName(name))
    return wrap(std::move(error));
  value->setName(name);
  return nullptr;
}

LLVMErrorRef LLVMNativeCheckLocalName(const char *name, size_t length) { return wrap(checkLocalName({name, length})); }

LLVMValueRef *LLVMNativeGetOperands(LLVMValueRef user, size_t *count) {
  const auto isSet = [](const Value *operand) { return operand != nullptr; };
  return copyHandles<LLVMValueRef>(make_filter_range(unwrap<User>(user)->operand_values(), isSet), count);
}

LLVMErrorRef LLVMNativeSetOperand(LLVMValueRef cInstruction, unsigned index, LLVMValueRef cValue) {
  auto &instruction = *unwrap<Instruction>(cInstruction);
  Value *value = unwrap(cValue);
  if (index >= instruction.getNumOperands())
    return refuse("the index must be below " + Twine(instruction.getNumOperands()) + ", got " + Twine(index));
  Use &use = instruction.getOperandUse(index);
  if (use->getType() != value->getType())
    return refuseType("operand " + Twine(index), use->getType(), value->getType());
  if (value == &instruction && !isa<PHINode>(instruction))
    return refuse("only a phi can be its own operand");
  if (Error error = checkUse(use, value, instruction.getFunction()))
    return wrap(std::move(error));
  if (isa<BasicBlock>(value))
    noteEdit(instruction);
  use.set(value);
  return nullptr;
}

LLVMErrorRef LLVMNativeGetUsers(LLVMValueRef value, LLVMValueRef **users, size_t *count) {
  if (!unwrap(value)->hasUseList())
    return refuse("LLVM does not record the uses of a plain constant, such as " + spell(unwrap(value)));
  *users = copyHandles<LLVMValueRef>(unwrap(value)->users(), count);
  return nullptr;
}

unsigned *LLVMNativeGetUseIndices(LLVMValueRef cValue, size_t *count) {
  const Value *value = unwrap(cValue);
  *count = value->hasUseList() ? value->getNumUses() : 0;
  auto *indices = static_cast<unsigned *>(safe_malloc(*count * sizeof(unsigned)));
  if (*count > 0)
    transform(value->uses(), indices, [](const Use &use) { return use.getOperandNo(); });
  return indices;
}

LLVMErrorRef LLVMNativeReplaceAllUsesWith(LLVMValueRef old, LLVMValueRef replacement) {
  if (Error error = checkReplacement(unwrap(old), unwrap(replacement)))
    return wrap(std::move(error));
  if (isa<BasicBlock>(unwrap(old))) {
    noteChange(LLVMNativeAspectControlFlow);
    noteChange(LLVMNativeAspectPhiBlocks);
  }
  unwrap(old)->replaceAllUsesWith(unwrap(replacement));
  return nullptr;
}

LLVMErrorRef LLVMNativeGetInlineAsm(LLVMTypeRef cType, const char *assembly, size_t assemblyLength,
                                    const char *cConstraints, size_t constraintsLength, LLVMBool hasSideEffects,
                                    LLVMBool alignsStack, LLVMInlineAsmDialect dialect, LLVMBool canThrow,
                                    LLVMValueRef *result) {
  auto *type = dyn_cast<FunctionType>(unwrap(cType));
  if (!type)
    return refuseType("the type", "a function type", unwrap(cType));
  const StringRef constraints(cConstraints, constraintsLength);
  if (Error error = InlineAsm::verify(type, constraints))
    return refuse("the constraints '" + constraints + "' do not fit " + spell(type) + ": " +
                  toString(std::move(error)));
  *result =
      wrap(InlineAsm::get(type, {assembly, assemblyLength}, constraints, hasSideEffects, alignsStack,
                          dialect == LLVMInlineAsmDialectIntel ? InlineAsm::AD_Intel : InlineAsm::AD_ATT, canThrow));
  return nullptr;
}
