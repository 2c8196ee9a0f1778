#include "core/callback.h"

#include <llvm-c/Core.h>
#include <llvm-native-c/Guard.h>

#include <mutex>
#include <ranges>

namespace addon {
namespace {

/// Leaves a callback's body while JS's own exception is pending. Making a Napi::Error of it would end the process in
/// a worker that is being terminated.
struct JsThrew {};

/// The functions of callbacks that another thread freed. Only their own thread may let go of them.
class OrphanedCallbacks {
public:
  static void add(std::shared_ptr<Realm> realm, napi_ref function) {
    std::scoped_lock lock(all().mutex);
    all().functions.emplace_back(std::move(realm), function);
  }

  static void releaseThoseOf(const Realm &realm) {
    std::scoped_lock lock(all().mutex);
    std::erase_if(all().functions, [&](const auto &orphan) {
      if (orphan.first.get() != &realm)
        return false;
      napi_delete_reference(realm.env, orphan.second);
      return true;
    });
  }

private:
  static OrphanedCallbacks &all() {
    static auto *orphans = new OrphanedCallbacks; // Never freed: a worker may outlive the static destructors.
    return *orphans;
  }

  std::mutex mutex;
  std::vector<std::pair<std::shared_ptr<Realm>, napi_ref>> functions;
};

/// Takes the pending exception. Without a scope, as in a finalizer, it is an uncaught one.
void keepException(Realm &realm) {
  napi_value exception = nullptr;
  napi_get_and_clear_last_exception(realm.env, &exception);
  if (realm.scope)
    realm.scope->keep(exception);
  else
    napi_fatal_exception(realm.env, exception);
}

} // namespace

Invocation::~Invocation() {
  for (Id id : std::views::reverse(loans))
    if (Resource *resource = call.realm.resources.find(id))
      call.realm.resources.dispose(*resource, "lent to a callback that has returned");
}

napi_value Invocation::operator()(std::span<const napi_value> arguments) {
  napi_value callee = nullptr;
  napi_value receiver = nullptr;
  napi_value result = nullptr;
  napi_get_reference_value(call.env, function, &callee);
  if (!callee)
    throw Failure{Disposed, "the callback was collected as garbage"};
  napi_get_undefined(call.env, &receiver);
  const napi_status status =
      napi_call_function(call.env, receiver, callee, arguments.size(), arguments.data(), &result);
  call.context = nullptr; // JS may have disposed of it.
  if (status != napi_ok)
    throw JsThrew{};
  return result;
}

Resource &Invocation::lend(const ResourceKind &kind, void *pointer) {
  if (&kind == &moduleKind)
    call.context = lend(contextKind, LLVMGetModuleContext(static_cast<LLVMModuleRef>(pointer))).context;
  const Resource *known = call.realm.resources.find(kind, pointer);
  Resource &resource = call.adopt(kind, pointer, false);
  if (!known)
    loans.push_back(resource.id);
  return resource;
}

std::shared_ptr<Callback> Callback::from(Call &call, napi_value function, Hold hold) {
  return std::make_shared<Callback>(call, function, hold);
}

Callback::Callback(Call &call, napi_value value, Hold hold)
    : realm(call.realm.shared_from_this()), binding(call.binding) {
  if (!Napi::Value(call.env, value).IsFunction())
    call.refuse("a function", value);
  call.check(napi_create_reference(call.env, value, hold == Hold::Strong ? 1 : 0, &function));
  OrphanedCallbacks::releaseThoseOf(*realm);
}

Callback::~Callback() {
  if (std::this_thread::get_id() != realm->thread)
    OrphanedCallbacks::add(realm, function);
  else if (!realm->isClosing)
    napi_delete_reference(realm->env, function);
}

napi_value Callback::toJs() const {
  napi_value value = nullptr;
  napi_get_reference_value(realm->env, function, &value);
  return value;
}

bool Callback::signal() noexcept {
  if (!canRun())
    return false;
  LLVMNativeGuardRef guard = LLVMNativeSuspendGuard();
  napi_handle_scope handles = nullptr;
  napi_open_handle_scope(realm->env, &handles);
  napi_value callee = nullptr;
  napi_get_reference_value(realm->env, function, &callee);
  const bool returned = callee && napi_call_function(realm->env, callee, callee, 0, nullptr, nullptr) == napi_ok;
  napi_close_handle_scope(realm->env, handles);
  LLVMNativeResumeGuard(guard);
  return returned;
}

bool Callback::run(void (*body)(void *, Invocation &), void *payload) noexcept {
  if (!canRun())
    return false;
  const auto self = weak_from_this().lock(); // JS may replace the very callback that is running.
  LLVMNativeGuardRef guard = LLVMNativeSuspendGuard();
  realm->resources.advanceEpoch();
  Call *caller = realm->scope ? realm->scope->call : nullptr;
  if (caller)
    caller->pinArguments();
  napi_handle_scope handles = nullptr;
  napi_open_handle_scope(realm->env, &handles);
  // A call that has already thrown frees what it had pinned, and no JS runs while an exception is pending.
  bool wasThrowing = false;
  napi_value earlier = nullptr;
  napi_is_exception_pending(realm->env, &wasThrowing);
  if (wasThrowing)
    napi_get_and_clear_last_exception(realm->env, &earlier);

  bool returned = false;
  {
    Invocation invocation(*realm, binding, function);
    try {
      body(payload, invocation);
      returned = true;
    } catch (const JsThrew &) { // NOLINT(bugprone-empty-catch): it is pending already
    } catch (...) {
      invocation.call.throwInJs();
    }
    if (!returned)
      keepException(*realm);
  }

  if (wasThrowing)
    napi_throw(realm->env, earlier);
  napi_close_handle_scope(realm->env, handles);
  if (caller)
    realm->resources.watchNewValues(); // C may go on to delete what JS has just built.
  realm->resources.advanceEpoch();
  LLVMNativeResumeGuard(guard);
  return returned;
}

} // namespace addon
