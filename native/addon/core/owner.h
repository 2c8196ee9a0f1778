// The handle class behind every owner of the TypeScript layer. When the collector takes it, its resource is freed.
//
//   new Owner(id)
//   dispose()         safe at any time, and any number of times
//   addMemory(bytes)  tells the collector how much native memory depends on this object
#pragma once

#include "core/realm.h"

namespace addon {

Napi::Function defineOwner(Realm &realm);

} // namespace addon
