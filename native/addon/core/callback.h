// The one way in which native code calls a JS function:
//
//   bool returned = callback->run([&](Invocation &js) {
//     napi_value result = js({js.lend<Module>(module), CString::toJs(js.call, name)});
//     changed = Bool::fromJs<bool>(js.call, result);
//   });
//
// What JS throws never unwinds through C. The innermost CallScope keeps it, and throws it again once C has returned.
#pragma once

#include "core/call.h"

#include <span>

namespace addon {

/// One run of a callback.
class Invocation {
public:
  Invocation(Realm &realm, const Binding &binding, napi_ref function) : call(realm, binding), function(function) {}
  ~Invocation();

  /// Calls the JS function. If that throws, so does this, and the rest of the body is skipped.
  napi_value operator()(std::span<const napi_value> arguments);
  napi_value operator()(std::initializer_list<napi_value> arguments = {}) {
    return (*this)(std::span(arguments.begin(), arguments.size()));
  }

  /// A borrowed handle that ends with the invocation. If JS already has a handle to the object, it gets that one.
  template <class X> napi_value lend(typename X::Ref handle) { return call.makeId(lend(X::kind, handle).id); }
  Resource &lend(const ResourceKind &kind, void *pointer);

  /// For marshalling the arguments and the result.
  Call call;

private:
  napi_ref function;
  std::vector<Id> loans;
};

/// A JS function that C holds. Keep it in a shared_ptr, such as one of a resource's attachments. Any thread may free
/// it.
class Callback : public std::enable_shared_from_this<Callback> {
public:
  enum class Hold : uint8_t {
    Strong,
    /// The TypeScript layer keeps the function alive, so that one which refers to its owner does not make it immortal.
    Weak,
  };

  /// Throws unless `function` is one.
  static std::shared_ptr<Callback> from(Call &call, napi_value function, Hold hold = Hold::Strong);

  /// Null for null or undefined.
  static std::shared_ptr<Callback> fromOptional(Call &call, napi_value function) {
    return call.isAbsent(function) ? nullptr : from(call, function);
  }

  Callback(Call &call, napi_value value, Hold hold);
  Callback(const Callback &) = delete;
  ~Callback();

  /// The function itself, or a null pointer once a weak one was collected.
  napi_value toJs() const;

  /// False on another thread, and once the environment is ending.
  bool canRun() const { return std::this_thread::get_id() == realm->thread && !realm->isClosing; }

  /// Runs `body(Invocation &)` with the guard suspended. Returns false if it could not run, or if it threw.
  template <class Body> bool run(Body body) noexcept {
    return run([](void *payload, Invocation &invocation) { (*static_cast<Body *>(payload))(invocation); }, &body);
  }

  /// Calls the function without arguments, for C that has no handles in use and returns to JS at once if this fails.
  /// It costs far less than `run`, and leaves an exception pending. The caller keeps this callback alive.
  bool signal() noexcept;

private:
  bool run(void (*body)(void *, Invocation &), void *payload) noexcept;

  std::shared_ptr<Realm> realm;
  const Binding &binding;
  napi_ref function = nullptr;
};

} // namespace addon
