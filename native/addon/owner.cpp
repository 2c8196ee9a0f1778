#include "owner.h"

#include <algorithm>

namespace addon {

Napi::Function Owner::define(Realm &realm) {
  return DefineClass(realm.env, "Owner",
                     {InstanceMethod<&Owner::dispose>("dispose"), InstanceMethod<&Owner::addMemory>("addMemory")},
                     &realm);
}

Owner::Owner(const Napi::CallbackInfo &info)
    : ObjectWrap(info), realm(static_cast<Realm *>(info.Data())->shared_from_this()),
      id(info[0].As<Napi::Number>().Int64Value()) {}

Owner::~Owner() {
  // A finalizer has no JS stack to record.
  auto captureStack = std::exchange(realm->resources.captureStack, nullptr);
  end("collected as garbage");
  realm->resources.captureStack = std::move(captureStack);
}

void Owner::dispose(const Napi::CallbackInfo &) { end("disposed of"); }

void Owner::addMemory(const Napi::CallbackInfo &info) {
  int64_t change = std::max(info[0].As<Napi::Number>().Int64Value(), -memory);
  memory += change;
  Napi::MemoryManagement::AdjustExternalMemory(info.Env(), change);
}

void Owner::end(const char *how) {
  if (realm->isClosing)
    return;
  int64_t total = 0;
  if (memory != 0)
    napi_adjust_external_memory(realm->env, -std::exchange(memory, 0), &total);
  if (Resource *resource = realm->resources.find(id))
    realm->resources.dispose(*resource, how);
}

} // namespace addon
