#include "core/owner.h"

#include <algorithm>

namespace addon {
namespace {

struct Owner {
  void end(const char *how) const {
    if (realm->isClosing)
      return;
    int64_t total = 0;
    if (memory != 0)
      napi_adjust_external_memory(realm->env, -memory, &total);
    if (Resource *resource = realm->resources.find(id))
      realm->resources.dispose(*resource, how);
  }

  std::shared_ptr<Realm> realm;
  Id id;
  int64_t memory = 0;
};

/// The receiver, the one argument and the data of a call.
struct Arguments {
  Arguments(napi_env env, napi_callback_info info) {
    size_t count = 1;
    napi_value first = nullptr;
    napi_get_cb_info(env, info, &count, &first, &receiver, &data);
    napi_get_value_int64(env, first, &number);
  }

  napi_value receiver = nullptr;
  int64_t number = 0;
  void *data = nullptr;
};

void finalize(napi_env, void *pointer, void *) {
  const std::unique_ptr<Owner> owner(static_cast<Owner *>(pointer));
  // A finalizer has no JS stack to record.
  auto captureStack = std::exchange(owner->realm->resources.captureStack, nullptr);
  owner->end("collected as garbage");
  owner->realm->resources.captureStack = std::move(captureStack);
}

napi_value construct(napi_env env, napi_callback_info info) {
  const Arguments given(env, info);
  auto *owner = new Owner{static_cast<Realm *>(given.data)->shared_from_this(), static_cast<Id>(given.number)};
  if (napi_wrap(env, given.receiver, owner, finalize, nullptr, nullptr) != napi_ok)
    delete owner;
  return given.receiver;
}

napi_value dispose(napi_env env, napi_callback_info info) {
  // An object that has a finalizer lasts until the next full collection, so the finalizer goes too.
  void *pointer = nullptr;
  if (napi_remove_wrap(env, Arguments(env, info).receiver, &pointer) == napi_ok)
    std::unique_ptr<Owner>(static_cast<Owner *>(pointer))->end("disposed of");
  return nullptr;
}

napi_value addMemory(napi_env env, napi_callback_info info) {
  const Arguments given(env, info);
  void *pointer = nullptr;
  if (napi_unwrap(env, given.receiver, &pointer) != napi_ok)
    return nullptr;
  auto *owner = static_cast<Owner *>(pointer);
  const int64_t change = std::max(given.number, -owner->memory);
  owner->memory += change;
  int64_t total = 0;
  napi_adjust_external_memory(env, change, &total);
  return nullptr;
}

} // namespace

Napi::Function defineOwner(Realm &realm) {
  const std::array<napi_property_descriptor, 2> methods{{
      {.utf8name = "dispose", .method = dispose},
      {.utf8name = "addMemory", .method = addMemory},
  }};
  napi_value owner = nullptr;
  if (napi_define_class(realm.env, "Owner", NAPI_AUTO_LENGTH, construct, &realm, methods.size(), methods.data(),
                        &owner) != napi_ok)
    throw Napi::Error::New(realm.env);
  return {realm.env, owner};
}

} // namespace addon
