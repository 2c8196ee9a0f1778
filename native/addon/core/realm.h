// The state of one loaded copy of the library. Each worker has its own, and so has each of jest's sandboxes.
#pragma once

#include "core/failure.h"
#include "handles/resources.h"

#include <napi.h>

#include <deque>
#include <thread>

namespace addon {

struct Binding;
class CallScope;

class Realm : public std::enable_shared_from_this<Realm> {
public:
  /// The realm lasts until its Node environment ends. `makeError` turns a failure's parts into a JS error.
  static Realm &open(Napi::Env env, Napi::Function makeError);

  Realm(Napi::Env env, Napi::Function makeError) : env(env), errorFactory(Napi::Persistent(makeError)) {}

  /// `argument` counts from 1, and is 0 when no one argument is to blame.
  Napi::Value makeError(const Failure &failure, const char *operation, size_t argument = 0) const;

  Napi::Function makeFunction(const Binding &binding);

  /// Moves the resources' epoch into an array that JS can read without a call.
  Napi::Float64Array shareEpoch();

  /// What a JS function knows of itself.
  struct Entry {
    Realm &realm;
    const Binding &binding;
  };

  Napi::Env env;
  IdTable ids;
  Resources resources{ids};
  /// Set once the environment is ending, when JS can no longer be called.
  bool isClosing = false;
  const std::thread::id thread = std::this_thread::get_id();
  /// The innermost call from JS that has not returned.
  CallScope *scope = nullptr;

private:
  Napi::FunctionReference errorFactory;
  Napi::ObjectReference epoch;
  std::deque<Entry> entries;
};

} // namespace addon
