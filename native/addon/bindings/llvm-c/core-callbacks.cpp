// Core.h: the functions that a context calls.
#include "core/binding.h"
#include "core/callback.h"

namespace addon {
namespace {

using DiagnosticInfo = Handle<LLVMDiagnosticInfoRef, "diagnostic">;

void onDiagnostic(LLVMDiagnosticInfoRef info, void *callback) {
  static_cast<Callback *>(callback)->run([&](Invocation &js) { js({js.lend<DiagnosticInfo>(info)}); });
}

void onYield(LLVMContextRef context, void *callback) {
  static_cast<Callback *>(callback)->run([&](Invocation &js) { js({js.lend<Context>(context)}); });
}

/// A callback's place in a context. It is a resource that ends with the context's handle and then clears the place, as
/// a context that ORC shares may outlive the handle.
template <auto install, auto trampoline> struct Hook {
  static void clear(LLVMContextRef context) { install(context, nullptr, nullptr); }
  using Installed = Handle<LLVMContextRef, "callback", clear>;

  static napi_value set(Call &call) {
    Resource &context = call.resolve(call.next(), contextKind);
    const auto callback = Callback::fromOptional(call, call.next());
    Resources &resources = call.realm.resources;
    if (Resource *previous = resources.find(Installed::kind, context.pointer))
      resources.dispose(*previous, "replaced");
    if (!callback)
      return nullptr;
    Resource &hook = resources.add(Installed::kind, context.pointer, true);
    hook.attachments.push_back(callback);
    Resources::depend(hook, context);
    install(static_cast<LLVMContextRef>(context.pointer), trampoline, callback.get());
    return nullptr;
  }
};

napi_value setDiagnosticHandler(Call &call) { return Hook<LLVMContextSetDiagnosticHandler, onDiagnostic>::set(call); }
napi_value setYieldCallback(Call &call) { return Hook<LLVMContextSetYieldCallback, onYield>::set(call); }

napi_value getDiagnosticHandler(Call &call) {
  LLVMContextRef context = Context::fromJs(call, call.next());
  if (LLVMContextGetDiagnosticHandler(context) != onDiagnostic)
    return call.makeNull();
  return static_cast<Callback *>(LLVMContextGetDiagnosticContext(context))->toJs();
}

} // namespace

BINDINGS {
  BIND_CUSTOM(LLVMContextSetDiagnosticHandler, setDiagnosticHandler,
              "(C: LLVMContextRef, Handler: LLVMDiagnosticHandler | null) => void");
  BIND_CUSTOM(LLVMContextGetDiagnosticHandler, getDiagnosticHandler,
              "(C: LLVMContextRef) => LLVMDiagnosticHandler | null");
  EXCLUDE(LLVMContextGetDiagnosticContext, "A JS callback is a closure, and has no context pointer.");
  BIND_CUSTOM(LLVMContextSetYieldCallback, setYieldCallback,
              "(C: LLVMContextRef, Callback: LLVMYieldCallback | null) => void");
  BIND(LLVMGetDiagInfoDescription, Owned<CString>(DiagnosticInfo)).readOnly();
  BIND(LLVMGetDiagInfoSeverity, Int(DiagnosticInfo)).readOnly();
}

} // namespace addon
