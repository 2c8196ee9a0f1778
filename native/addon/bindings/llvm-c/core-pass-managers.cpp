// Core.h: the legacy pass managers, and the module providers that they once took.
#include "core/binding.h"
#include "marshal/parts.h"

namespace addon {
namespace {

/// The module's pointer under another name. It is borrowed from the module's handle, and so ends with it.
using ModuleProvider = Handle<LLVMModuleProviderRef, "module provider">;

napi_value disposeModuleProvider(Call &call) {
  Resource *module = call.realm.resources.find(moduleKind, call.resolve(call.next(), ModuleProvider::kind).pointer);
  call.realm.resources.dispose(call.resolveOwned(call.makeId(module->id), moduleKind), "disposed of");
  return nullptr;
}

/// C has one type for two classes. Only a manager for functions has a module, and so a context.
template <bool forFunctions> struct ManagerOf : Scalar<ManagerOf<forFunctions>> {
  template <class C> static C fromJs(Call &call, napi_value value) {
    const Resource &manager = call.resolve(value, PassManager::kind);
    if ((manager.context != nullptr) != forFunctions)
      throw Failure{Usage, forFunctions ? "expected a pass manager for functions, got one for modules"
                                        : "expected a pass manager for modules, got one for functions"};
    return static_cast<C>(manager.pointer);
  }
};
using ModulePassManager = ManagerOf<false>;
using FunctionPassManager = ManagerOf<true>;

} // namespace

BINDINGS {
  BIND(LLVMCreateModuleProviderForExistingModule, ModuleProvider(Module));
  BIND_CUSTOM(LLVMDisposeModuleProvider, disposeModuleProvider, "(M: LLVMModuleProviderRef) => void");

  BIND(LLVMCreatePassManager, Owned<PassManager>());
  BIND(LLVMCreateFunctionPassManagerForModule, Owned<PassManager>(Module));
  BIND(LLVMCreateFunctionPassManager, Owned<PassManager>(ModuleProvider));
  BIND(LLVMDisposePassManager, Void(Dispose<PassManager>));
  BIND(LLVMRunPassManager, Bool(ModulePassManager, Module)).deletes("was deleted by a pass").guarded();
  BIND(LLVMInitializeFunctionPassManager, Bool(FunctionPassManager));
  BIND(LLVMRunFunctionPassManager, Bool(FunctionPassManager, Function)).deletes("was deleted by a pass").guarded();
  BIND(LLVMFinalizeFunctionPassManager, Bool(FunctionPassManager));
}

} // namespace addon
