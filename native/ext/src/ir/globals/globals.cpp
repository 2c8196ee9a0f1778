// Adding, defining and erasing globals.
#include "llvm-native-c/Globals.h"
#include "ir/values/ownership.h"
#include "ir/values/values.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/IR/Constants.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

using namespace llvm;
using namespace ext;

namespace {

LLVMNativeGlobalKind kindOf(const GlobalValue *global) {
  if (isa<Function>(global))
    return LLVMNativeGlobalFunction;
  if (isa<GlobalVariable>(global))
    return LLVMNativeGlobalVariable;
  return isa<GlobalAlias>(global) ? LLVMNativeGlobalAlias : LLVMNativeGlobalIFunc;
}

Error checkLinkage(LLVMNativeGlobalKind kind, LLVMLinkage linkage) {
  if (kind != LLVMNativeGlobalVariable && (linkage == LLVMAppendingLinkage || linkage == LLVMCommonLinkage))
    return misuse("only a variable can have appending or common linkage");
  if (kind >= LLVMNativeGlobalAlias && linkage == LLVMExternalWeakLinkage)
    return misuse("an alias or ifunc is a definition, so it cannot have extern_weak linkage");
  return Error::success();
}

Error checkValueType(LLVMNativeGlobalKind kind, Type *type) {
  if (kind == LLVMNativeGlobalFunction || kind == LLVMNativeGlobalIFunc)
    return type->isFunctionTy() ? Error::success() : misuse("expected a function type, got " + spell(type));
  if (type->isFunctionTy())
    return kind == LLVMNativeGlobalAlias ? Error::success()
                                         : misuse("a variable cannot have the type " + spell(type) +
                                                  "; add a function, or a variable of the type ptr");
  if (!ArrayType::isValidElementType(type) || type->isScalableTy() || type->containsNonGlobalTargetExtType())
    return misuse("a global cannot have the type " + spell(type));
  return Error::success();
}

/// LLVM follows aliases by recursion, and not always with a check for cycles.
bool leadsTo(Constant *start, const GlobalValue *alias) {
  SmallSetVector<Value *, 8> parts;
  parts.insert(start);
  for (size_t i = 0; i < parts.size(); ++i)
    if (isa<ConstantExpr, GlobalAlias>(parts[i]))
      parts.insert_range(cast<User>(parts[i])->operand_values());
  return is_contained(parts, alias);
}

Error checkDefinition(Module *module, LLVMNativeGlobalKind kind, Type *valueType, Constant *definition) {
  if (!definition)
    return kind < LLVMNativeGlobalAlias ? Error::success() : misuse("an alias or ifunc needs a target");
  if (kind == LLVMNativeGlobalFunction)
    return misuse("a function is defined by its blocks");
  Type *type = definition->getType();
  if (kind == LLVMNativeGlobalVariable && type != valueType)
    return misuse("the initializer must be " + spell(valueType) + ", got " + spell(type) +
                  "; make the constant from the variable's type, as in type.const(value)");
  if (kind == LLVMNativeGlobalVariable && !type->isSized())
    return misuse(spell(type) + " has no size, so the variable cannot have an initializer");
  if (kind != LLVMNativeGlobalVariable && (!type->isPointerTy() || !isa<GlobalValue, ConstantExpr>(definition)))
    return misuse("the target must be a global or an address in one, got " + spell(type) + " " + spell(definition));
  return checkUsableIn(definition, module);
}

Expected<GlobalValue *> add(Module *module, LLVMNativeGlobalKind kind, StringRef name, Type *type, LLVMLinkage linkage,
                            int space, Constant *definition) {
  if (kind < LLVMNativeGlobalFunction || kind > LLVMNativeGlobalIFunc)
    return misuse("there is no such kind of global");
  if (GlobalValue *holder = module->getNamedValue(name))
    return misuse("the name " + spell(holder) +
                  " is taken; choose another, or find what has it with getFunction or getGlobal");
  if (Error error = checkValueType(kind, type))
    return error;
  if (Error error = checkLinkage(kind, linkage))
    return error;
  if (Error error = checkDefinition(module, kind, type, definition))
    return error;
  if (space >= 1 << 24)
    return misuse("an address space has 24 bits");

  const DataLayout &layout = module->getDataLayout();
  const auto external = GlobalValue::ExternalLinkage;
  GlobalValue *global = nullptr;
  if (kind == LLVMNativeGlobalFunction)
    global = Function::Create(cast<FunctionType>(type), external, space < 0 ? layout.getProgramAddressSpace() : space,
                              name, module);
  else if (kind == LLVMNativeGlobalVariable)
    global = new GlobalVariable(*module, type, false, external, definition, name, nullptr, GlobalValue::NotThreadLocal,
                                space < 0 ? layout.getDefaultGlobalsAddressSpace() : space);
  else if (const unsigned targetSpace = definition->getType()->getPointerAddressSpace(); kind == LLVMNativeGlobalAlias)
    global = GlobalAlias::create(type, targetSpace, external, name, definition, module);
  else
    global = GlobalIFunc::create(type, targetSpace, external, name, definition, module);
  LLVMSetLinkage(wrap(global), linkage);
  return global;
}

Error define(GlobalValue *global, Constant *definition) {
  if (Error error = checkDefinition(global->getParent(), kindOf(global), global->getValueType(), definition))
    return error;
  if (auto *variable = dyn_cast<GlobalVariable>(global)) {
    variable->setInitializer(definition);
  } else if (definition) {
    if (definition->getType() != global->getType())
      return misuse("the target must be " + spell(global->getType()) + ", got " + spell(definition->getType()));
    if (leadsTo(definition, global))
      return misuse(spell(global) + " would stand for itself");
    global->setOperand(0, definition);
  }
  return Error::success();
}

/// An instruction or another global that uses `global`, directly or through constants.
const User *findOutsideUser(GlobalValue *global) {
  SmallSetVector<User *, 8> users;
  users.insert_range(global->users());
  for (size_t i = 0; i < users.size(); ++i) {
    User *user = users[i];
    if (isa<Constant>(user) && !isa<GlobalValue>(user))
      users.insert_range(user->users());
    else if (user != global && functionOf(user) != global)
      return functionOf(user) ? functionOf(user) : user;
  }
  return nullptr;
}

/// LLVM appends to one of its own arrays without looking at what is there.
Error checkList(Module *module, StringRef name, function_ref<bool(Type *)> isElement) {
  GlobalValue *list = module->getNamedValue(name);
  if (!list)
    return Error::success();
  auto *variable = dyn_cast<GlobalVariable>(list);
  Type *type = list->getValueType();
  if (!variable || !type->isArrayTy() || !isElement(type->getArrayElementType()) ||
      (variable->hasInitializer() && type->getArrayNumElements() > 0 &&
       !isa<ConstantArray>(variable->getInitializer())))
    return misuse(spell(list) + " exists, and is not the array that LLVM expects");
  list->removeDeadConstantUsers();
  return list->use_empty() ? Error::success() : misuse(spell(list) + " is in use, so it cannot grow");
}

/// LLVM makes a new array for each addition to a list, and would keep all the old ones as long as the context.
void growList(Module &module, StringRef name, function_ref<void()> append) {
  GlobalVariable *list = module.getNamedGlobal(name);
  auto *old = list && list->hasInitializer() ? dyn_cast<ConstantArray>(list->getInitializer()) : nullptr;
  append();
  if (old && old->use_empty() && !old->hasValueHandle() && !old->isUsedByMetadata())
    old->destroyConstant();
}

} // namespace

LLVMErrorRef LLVMNativeAddGlobalValue(LLVMModuleRef module, LLVMNativeGlobalKind kind, const char *name,
                                      LLVMTypeRef type, LLVMLinkage linkage, int addressSpace, LLVMValueRef definition,
                                      LLVMValueRef *result) {
  return deliver(
      add(unwrap(module), kind, name, unwrap(type), linkage, addressSpace, cast_or_null<Constant>(unwrap(definition))),
      result);
}

LLVMValueRef *LLVMNativeGetGlobalValues(LLVMModuleRef module, LLVMNativeGlobalKind kind, size_t *count) {
  auto copy = [&](auto globals) { return copyHandles<LLVMValueRef>(make_pointer_range(globals), count); };
  if (kind == LLVMNativeGlobalFunction)
    return copy(unwrap(module)->functions());
  if (kind == LLVMNativeGlobalVariable)
    return copy(unwrap(module)->globals());
  return kind == LLVMNativeGlobalAlias ? copy(unwrap(module)->aliases()) : copy(unwrap(module)->ifuncs());
}

LLVMErrorRef LLVMNativeEraseGlobalValue(LLVMValueRef value) {
  auto *global = unwrap<GlobalValue>(value);
  if (const User *user = findOutsideUser(global))
    return wrap(misuse(spell(global) + " is still used by " + spell(user) + "; replace or erase its uses first"));
  if (auto *function = dyn_cast<Function>(global))
    function->dropAllReferences();
  else
    global->dropAllReferences();
  global->removeDeadConstantUsers();
  global->eraseFromParent();
  return nullptr;
}

LLVMValueRef LLVMNativeGetGlobalOperand(LLVMValueRef global, LLVMNativeGlobalOperand which) {
  auto *function = dyn_cast<Function>(unwrap(global));
  if (!function) {
    auto *user = unwrap<User>(global);
    return which == LLVMNativeGlobalDefinition && user->getNumOperands() > 0 ? wrap(user->getOperand(0)) : nullptr;
  }
  if (which == LLVMNativeGlobalPersonality && function->hasPersonalityFn())
    return wrap(function->getPersonalityFn());
  if (which == LLVMNativeGlobalPrefixData && function->hasPrefixData())
    return wrap(function->getPrefixData());
  return which == LLVMNativeGlobalPrologueData && function->hasPrologueData() ? wrap(function->getPrologueData())
                                                                              : nullptr;
}

LLVMErrorRef LLVMNativeSetGlobalOperand(LLVMValueRef global, LLVMNativeGlobalOperand which, LLVMValueRef value) {
  auto *constant = cast_or_null<Constant>(unwrap(value));
  if (which == LLVMNativeGlobalDefinition)
    return wrap(define(unwrap<GlobalValue>(global), constant));
  auto *function = dyn_cast<Function>(unwrap(global));
  if (!function)
    return wrap(misuse("expected a function, got " + spell(unwrap(global))));
  if (constant && !constant->getType()->isSized())
    return wrap(misuse(spell(constant->getType()) + " has no size"));
  if (Error error = constant ? checkUsableIn(constant, function->getParent()) : Error::success())
    return wrap(std::move(error));
  if (which == LLVMNativeGlobalPersonality)
    function->setPersonalityFn(constant);
  else if (which == LLVMNativeGlobalPrefixData)
    function->setPrefixData(constant);
  else
    function->setPrologueData(constant);
  return nullptr;
}

LLVMErrorRef LLVMNativeSetLinkage(LLVMValueRef value, LLVMLinkage linkage) {
  auto *global = unwrap<GlobalValue>(value);
  if (Error error = checkLinkage(kindOf(global), linkage))
    return wrap(std::move(error));
  // A symbol that stops being local would otherwise keep the dso_local that it never asked for.
  const bool wasLocal = global->hasLocalLinkage();
  LLVMSetLinkage(value, linkage);
  if (wasLocal)
    global->setDSOLocal(global->isImplicitDSOLocal());
  return nullptr;
}

LLVMErrorRef LLVMNativeAppendStructor(LLVMModuleRef moduleRef, LLVMBool isDestructor, LLVMValueRef functionRef,
                                      unsigned priority, LLVMValueRef dataRef) {
  Module *module = unwrap(moduleRef);
  auto *function = unwrap<Function>(functionRef);
  auto *data = cast_or_null<Constant>(unwrap(dataRef));
  if (!function->getReturnType()->isVoidTy() || !function->arg_empty())
    return wrap(misuse("the function must be void (), got " + spell(function->getFunctionType())));
  if (data && !data->getType()->isPointerTy())
    return wrap(misuse("the data must be a pointer, got " + spell(data->getType())));
  for (Constant *part : std::array<Constant *, 2>{function, data})
    if (Error error = part ? checkUsableIn(part, module) : Error::success())
      return wrap(std::move(error));
  LLVMContext &context = module->getContext();
  Type *entry = StructType::get(Type::getInt32Ty(context), function->getType(), PointerType::getUnqual(context));
  const StringRef name = isDestructor ? "llvm.global_dtors" : "llvm.global_ctors";
  if (Error error = checkList(module, name, [&](Type *type) { return type == entry; }))
    return wrap(std::move(error));
  const auto append = isDestructor ? appendToGlobalDtors : appendToGlobalCtors;
  growList(*module, name, [&] { append(*module, function, static_cast<int>(priority), data); });
  return nullptr;
}

LLVMErrorRef LLVMNativeAppendUsed(LLVMModuleRef module, LLVMBool compilerOnly, LLVMValueRef *values, size_t count) {
  const ArrayRef globals(unwrap<GlobalValue>(values, count), count);
  for (GlobalValue *global : globals) {
    if (!global->hasName() || global->getName().starts_with("llvm."))
      return wrap(misuse("a used global needs a name of its own, got " + spell(global)));
    if (Error error = checkUsableIn(global, unwrap(module)))
      return wrap(std::move(error));
  }
  Type *pointer = PointerType::getUnqual(unwrap(module)->getContext());
  const StringRef name = compilerOnly ? "llvm.compiler.used" : "llvm.used";
  if (Error error = checkList(unwrap(module), name, [&](Type *type) { return type == pointer; }))
    return wrap(std::move(error));
  if (count > 0)
    growList(*unwrap(module), name,
             [&] { (compilerOnly ? appendToCompilerUsed : appendToUsed)(*unwrap(module), globals); });
  return nullptr;
}
