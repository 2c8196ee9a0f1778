// The module's entry. It exports one function, `open(makeError, captureStack?)`.
#include "core/frame.h"
#include "core/owner.h"
#include "core/registry.h"

namespace addon {
namespace {

void recordStacks(Realm &realm, Napi::Function captureStack) {
  auto reference = std::make_shared<Napi::FunctionReference>(Napi::Persistent(captureStack));
  realm.ids.keepsPages = true;
  realm.resources.captureStack = [reference]() -> std::string {
    try {
      Napi::HandleScope scope(reference->Env());
      return reference->Call({}).ToString();
    } catch (const Napi::Error &) {
      return {}; // JS cannot run just now, as while a worker is being terminated.
    }
  };
}

Napi::Value open(const Napi::CallbackInfo &info) {
  Napi::Env env = info.Env();
  Realm &realm = Realm::open(env, info[0].As<Napi::Function>());
  if (info[1].IsFunction())
    recordStacks(realm, info[1].As<Napi::Function>());

  auto llvm = Napi::Object::New(env);
  auto runtime = Napi::Object::New(env);
  for (const Binding &binding : Area::all())
    (binding.isRuntime ? runtime : llvm).Set(binding.name, realm.makeFunction(binding));
  runtime.Set("Owner", defineOwner(realm));

  auto exports = Napi::Object::New(env);
  exports.Set("llvm", llvm);
  exports.Set("runtime", runtime);
  exports.Set("epoch", realm.shareEpoch());
  exports.Set("frame", Frame::open(realm));
  return exports;
}

} // namespace
} // namespace addon

static Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("open", Napi::Function::New<addon::open>(env, "open"));
  return exports;
}

NODE_API_MODULE(llvm_native, initialize)
