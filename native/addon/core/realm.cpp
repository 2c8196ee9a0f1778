#include "core/realm.h"

#include "core/registry.h"

namespace addon {

Realm &Realm::open(Napi::Env env, Napi::Function makeError) {
  auto realm = std::make_shared<Realm>(env, makeError);
  env.AddCleanupHook([realm] {
    realm->isClosing = true;
    realm->resources.shareEpoch(nullptr);
    realm->resources.captureStack = nullptr;
    realm->resources.disposeAll();
    realm->errorFactory.Reset();
    realm->epoch.Reset();
  });
  return *realm;
}

Napi::Value Realm::makeError(const Failure &failure, const char *operation, size_t argument) const {
  auto details = Napi::Array::New(env);
  for (const auto &[name, value] : failure.details) {
    auto pair = Napi::Array::New(env);
    pair.Set(0U, name);
    pair.Set(1U, value);
    details.Set(details.Length(), pair);
  }
  const std::array<napi_value, 5> parts{Napi::Number::New(env, failure.kind), Napi::String::New(env, failure.message),
                                        Napi::String::New(env, operation),
                                        Napi::Number::New(env, static_cast<double>(argument)), details};
  // If a worker is terminated meanwhile, there is no error. node-addon-api's own call would then end the process.
  napi_value error = nullptr;
  napi_call_function(env, Napi::Env(env).Undefined(), errorFactory.Value(), parts.size(), parts.data(), &error);
  return {env, error};
}

Napi::Float64Array Realm::shareEpoch() {
  auto array = Napi::Float64Array::New(env, 1);
  epoch = Napi::Persistent(array.As<Napi::Object>());
  resources.shareEpoch(array.Data());
  return array;
}

Napi::Function Realm::makeFunction(const Binding &binding) {
  entries.push_back({*this, binding});
  napi_value function = nullptr;
  if (napi_create_function(env, binding.name, NAPI_AUTO_LENGTH, binding.entry, &entries.back(), &function) != napi_ok)
    throw Napi::Error::New(env);
  return {env, function};
}

} // namespace addon
