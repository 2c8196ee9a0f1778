// The handle class behind every owner of the TypeScript layer. When the collector takes it, its resource is freed.
#pragma once

#include "realm.h"

namespace addon {

class Owner : public Napi::ObjectWrap<Owner> {
public:
  static Napi::Function define(Realm &realm);

  /// `new Owner(id)`
  explicit Owner(const Napi::CallbackInfo &info);
  ~Owner() override;

private:
  /// `dispose()`: safe at any time, and any number of times.
  void dispose(const Napi::CallbackInfo &info);

  /// `addMemory(bytes)`: tells the collector how much native memory depends on this object.
  void addMemory(const Napi::CallbackInfo &info);

  void end(const char *how);

  std::shared_ptr<Realm> realm;
  Id id;
  int64_t memory = 0;
};

} // namespace addon
