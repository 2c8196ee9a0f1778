// The list of all bindings, which each file in bindings/ adds to.
#pragma once

#include "core/aspects.h"

#include <node_api.h>

#include <deque>

namespace addon {

struct Binding {
  const char *name;
  napi_callback entry;
  void (*function)();
  /// Whether it belongs to the library's own runtime and not to the raw API.
  bool isRuntime = false;
  const char *deletionReason = nullptr;
  bool isLocal = false;
  bool isGuarded = false;
  bool callsJs = false;
  bool usesCache = false;
  Aspects keptAspects = aspect::Nothing;

  /// The function changes no module, so all that JS and the caches have read of IR still holds. It may make a type or
  /// a constant, or free a resource, which is counted where it happens.
  Binding &readOnly() { return keeps(allAspects); }

  /// The function leaves these aspects of IR as they are, or reports its changes to them itself. Leaving one out costs
  /// only time.
  Binding &keeps(Aspects aspects) {
    keptAspects = aspects;
    return *this;
  }

  /// The function may free instructions or blocks. `reason` is what their handles will say: "was erased".
  Binding &deletes(const char *reason) {
    deletionReason = reason;
    return *this;
  }

  /// The function frees instructions or blocks, or takes them away, only in the function that its first argument is or
  /// lies in. With `deletes`, this saves time. Without it, this is needed if they may end up in no function or another.
  Binding &local() {
    isLocal = true;
    return *this;
  }

  /// LLVM may give up inside the function. The call then throws, and its context is abandoned.
  Binding &guarded() {
    isGuarded = true;
    return *this;
  }

  /// JS may run during the call, so its arguments are kept from being freed until it returns.
  Binding &reenters() {
    callsJs = true;
    return *this;
  }

  /// The function reads or updates its context's cache. The two marks above say which calls leave that valid.
  Binding &caches() {
    usesCache = true;
    return *this;
  }
};

using Registry = std::deque<Binding>;

/// A file's bindings. Constructing one, statically, enlists it.
class Area {
public:
  explicit Area(void (*addBindings)(Registry &)) noexcept : addBindings(addBindings), next(first) { first = this; }

  static const Registry &all() {
    static const Registry *registry = [] {
      auto *bindings = new Registry; // Never freed: a worker may outlive the static destructors.
      for (const Area *area = first; area; area = area->next)
        area->addBindings(*bindings);
      return bindings;
    }();
    return *registry;
  }

private:
  static inline const Area *first = nullptr;
  void (*addBindings)(Registry &);
  const Area *next;
};

} // namespace addon
