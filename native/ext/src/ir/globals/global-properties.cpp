// The properties of globals that LLVM-C leaves out, and comdats.
#include "ir/values/values.h"
#include "llvm-native-c/Globals.h"
#include "support/errors.h"

#include <llvm/IR/Module.h>

using namespace llvm;
using namespace ext;

namespace {

Error checkComdatIn(const Comdat *comdat, Module *module) {
  auto found = module->getComdatSymbolTable().find(comdat->getName());
  if (found != module->getComdatSymbolTable().end() && &found->second == comdat)
    return Error::success();
  return misuse("the comdat $" + comdat->getName() + " belongs to another module");
}

} // namespace

LLVMBool LLVMNativeIsDSOLocal(LLVMValueRef global) { return unwrap<GlobalValue>(global)->isDSOLocal(); }

LLVMErrorRef LLVMNativeSetDSOLocal(LLVMValueRef value, LLVMBool local) {
  auto *global = unwrap<GlobalValue>(value);
  if (!local && global->isImplicitDSOLocal())
    return wrap(misuse("the linkage or visibility of " + spell(global) + " implies dso_local"));
  global->setDSOLocal(local);
  return nullptr;
}

// LLVMThreadLocalMode is numbered like GlobalValue::ThreadLocalMode.
LLVMThreadLocalMode LLVMNativeGetThreadLocalMode(LLVMValueRef global) {
  return static_cast<LLVMThreadLocalMode>(unwrap<GlobalValue>(global)->getThreadLocalMode());
}

LLVMErrorRef LLVMNativeSetThreadLocalMode(LLVMValueRef global, LLVMThreadLocalMode mode) {
  if (mode < LLVMNotThreadLocal || mode > LLVMLocalExecTLSModel)
    return wrap(misuse("there is no such thread-local mode"));
  if (mode != LLVMNotThreadLocal && isa<Function, GlobalIFunc>(unwrap(global)))
    return wrap(misuse("only a variable or an alias can be thread-local"));
  unwrap<GlobalValue>(global)->setThreadLocalMode(static_cast<GlobalValue::ThreadLocalMode>(mode));
  return nullptr;
}

const char *LLVMNativeGetPartition(LLVMValueRef global, size_t *length) {
  return lendString(unwrap<GlobalValue>(global)->getPartition(), length);
}

void LLVMNativeSetPartition(LLVMValueRef global, const char *name) { unwrap<GlobalValue>(global)->setPartition(name); }

uint64_t LLVMNativeGetGlobalAlignment(LLVMValueRef global) {
  MaybeAlign alignment;
  if (auto *function = dyn_cast<Function>(unwrap(global)))
    alignment = function->getAlign();
  else if (auto *variable = dyn_cast<GlobalVariable>(unwrap(global)))
    alignment = variable->getAlign();
  return alignment ? alignment->value() : 0;
}

LLVMErrorRef LLVMNativeSetGlobalAlignment(LLVMValueRef global, uint64_t bytes) {
  if (bytes != 0 && (!isPowerOf2_64(bytes) || bytes > Value::MaximumAlignment))
    return wrap(misuse("the alignment must be a power of two up to 2 ** 32, got " + Twine(bytes)));
  if (auto *function = dyn_cast<Function>(unwrap(global)))
    function->setAlignment(MaybeAlign(bytes));
  else if (auto *variable = dyn_cast<GlobalVariable>(unwrap(global)))
    variable->setAlignment(MaybeAlign(bytes));
  else if (bytes != 0)
    return wrap(misuse("only a function or a variable has an alignment"));
  return nullptr;
}

unsigned LLVMNativeGetGlobalCodeModel(LLVMValueRef variable) {
  return unwrap<GlobalVariable>(variable)->getCodeModelRaw();
}

LLVMErrorRef LLVMNativeSetGlobalCodeModel(LLVMValueRef variable, unsigned model) {
  if (model > CodeModel::Large + 1)
    return wrap(misuse("there is no such code model"));
  if (model == 0)
    unwrap<GlobalVariable>(variable)->clearCodeModel();
  else
    unwrap<GlobalVariable>(variable)->setCodeModel(static_cast<CodeModel::Model>(model - 1));
  return nullptr;
}

unsigned LLVMNativeGetSanitizerFlags(LLVMValueRef value) {
  auto *variable = unwrap<GlobalVariable>(value);
  if (!variable->hasSanitizerMetadata())
    return 0;
  const GlobalValue::SanitizerMetadata &flags = variable->getSanitizerMetadata();
  return flags.NoAddress * LLVMNativeSanitizerNoAddress | flags.NoHWAddress * LLVMNativeSanitizerNoHWAddress |
         flags.Memtag * LLVMNativeSanitizerMemtag | flags.IsDynInit * LLVMNativeSanitizerDynamicInit;
}

void LLVMNativeSetSanitizerFlags(LLVMValueRef variable, unsigned bits) {
  if (bits == 0)
    return unwrap<GlobalVariable>(variable)->removeSanitizerMetadata();
  GlobalValue::SanitizerMetadata flags;
  flags.NoAddress = (bits & LLVMNativeSanitizerNoAddress) != 0;
  flags.NoHWAddress = (bits & LLVMNativeSanitizerNoHWAddress) != 0;
  flags.Memtag = (bits & LLVMNativeSanitizerMemtag) != 0;
  flags.IsDynInit = (bits & LLVMNativeSanitizerDynamicInit) != 0;
  unwrap<GlobalVariable>(variable)->setSanitizerMetadata(flags);
}

LLVMComdatRef *LLVMNativeGetComdats(LLVMModuleRef module, size_t *count) {
  std::vector<Comdat *> comdats;
  for (auto &entry : unwrap(module)->getComdatSymbolTable())
    comdats.push_back(&entry.second);
  std::ranges::sort(comdats, [](Comdat *a, Comdat *b) { return a->getName() < b->getName(); });
  return copyHandles<LLVMComdatRef>(comdats, count);
}

LLVMErrorRef LLVMNativeSetComdat(LLVMValueRef value, LLVMComdatRef comdat) {
  auto *global = unwrap<GlobalObject>(value);
  if (Error error = comdat ? checkComdatIn(unwrap(comdat), global->getParent()) : Error::success())
    return wrap(std::move(error));
  global->setComdat(unwrap(comdat));
  return nullptr;
}

LLVMErrorRef LLVMNativeEraseComdat(LLVMModuleRef module, LLVMComdatRef comdatRef) {
  const Comdat *comdat = unwrap(comdatRef);
  if (Error error = checkComdatIn(comdat, unwrap(module)))
    return wrap(std::move(error));
  if (!comdat->getUsers().empty())
    return wrap(misuse("the comdat $" + comdat->getName() + " still holds " + spell(*comdat->getUsers().begin())));
  unwrap(module)->getComdatSymbolTable().erase(comdat->getName());
  return nullptr;
}
