// One call from JS: its arguments, the context that they share, and the resolving of handles.
#pragma once

#include "core/realm.h"
#include "core/registry.h"

namespace addon {

class Call {
public:
  static constexpr size_t maxArguments = 24;

  /// Runs `body`, and turns what it throws into a JS exception. At most `arity` arguments are accepted.
  static napi_value run(napi_env env, napi_callback_info info, size_t arity, napi_value (*body)(Call &)) noexcept;

  /// For marshalling outside a call from JS, such as a callback's arguments.
  Call(Realm &realm, const Binding &binding) : env(realm.env), realm(realm), binding(binding) {}
  Call(const Call &) = delete;

  /// The next argument, which errors are then blamed on.
  napi_value next() { return arguments[argument++]; }

  /// The pointer behind the id of a type, value, metadata node or attribute.
  void *resolve(napi_value value, Family family) {
    Id id = readId(value);
    const Page *page = realm.ids.pageOf(id);
    void *pointer = page && page->family == family ? page->slots[id % Page::size].get() : nullptr;
    if (!pointer)
      refuseHandle(value, nameOf(family));
    if (page->context != context)
      enter(*page->context, nameOf(family));
    if (family == Family::Metadata && !context->confirmMetadata(id, static_cast<LLVMMetadataRef>(pointer)))
      refuseHandle(value, nameOf(family));
    return pointer;
  }

  Resource &resolve(napi_value value, const ResourceKind &kind);

  /// The same, for a resource that the call frees or takes over.
  Resource &resolveOwned(napi_value value, const ResourceKind &kind);

  /// The resource for a pointer that the call returned, registered if it is new.
  Resource &adopt(const ResourceKind &kind, void *pointer, bool owned);

  /// The ids of a context. One that JS never held is borrowed from the call's resources.
  ContextIds &idsOf(LLVMContextRef llvmContext);

  /// The context of the arguments, for a result that does not know its own.
  ContextIds &currentContext() const;

  /// Calls `work`, with the care that the binding asks for.
  template <class Work> void perform(Work work) {
    argument = 0;
    isPerforming = true;
    if (!binding.deletionReason && !binding.isLocal && !binding.isGuarded && !binding.callsJs && !binding.usesCache)
      work();
    else
      performMarked([](void *payload) { (*static_cast<Work *>(payload))(); }, &work);
    isPerforming = false;
  }

  /// While C is at work, keeps the arguments from being freed until the call ends. A callback does this unasked.
  void pinArguments();

  /// In a catch block, makes the C++ exception a pending JS one.
  void throwInJs() noexcept;

  /// Throws the call's failure: the message out-parameter, or else the context's diagnostics.
  [[noreturn]] void fail(ErrorKind kind);

  /// Throws what the context's diagnostic handler heard, if that was an error.
  void checkDiagnostics(ErrorKind kind) const;

  [[noreturn]] void refuse(const std::string &expected, napi_value found) const;

  /// 0, which is never an id, for anything but a whole number.
  Id readId(napi_value value) const {
    double number = 0;
    if (napi_get_value_double(env, value, &number) != napi_ok || !(number > 0 && number < 0x1p53))
      return 0;
    auto id = static_cast<int64_t>(number);
    return static_cast<double>(id) == number ? id : 0;
  }

  napi_value makeId(Id id) const {
    napi_value value = nullptr;
    if (id <= INT32_MAX)
      napi_create_int32(env, static_cast<int32_t>(id), &value);
    else
      napi_create_double(env, static_cast<double>(id), &value);
    return value;
  }

  napi_value makeNull() const { return Napi::Env(env).Null(); }
  bool isAbsent(napi_value value) const;

  /// Throws the pending JS exception if a Node-API call failed.
  void check(napi_status status) const {
    if (status != napi_ok)
      throw Napi::Error::New(env);
  }

  static const char *nameOf(Family family);

  napi_env env;
  Realm &realm;
  const Binding &binding;
  ContextIds *context = nullptr;

  /// The first few resources among the arguments. What the call returns may depend on them.
  std::array<Id, 4> resources = {};
  /// The length that an OutLength parameter received, in whichever width C asked for.
  size_t outLength = 0;
  unsigned narrowOutLength = 0;
  char *outMessage = nullptr;
  /// The attachments of consumed handles, which pass to the call's new resource, or else to its first.
  std::vector<std::shared_ptr<void>> inherited;

  ~Call();

private:
  void enter(ContextIds &other, const char *what);
  void performMarked(void (*work)(void *), void *payload);
  [[noreturn]] void refuseHandle(napi_value value, const char *expected) const;

  napi_value *arguments = nullptr;
  size_t argument = 0;
  bool isPerforming = false;
  std::vector<Resource *> pinned;
};

/// Spans a call from JS, and keeps the first exception that a callback throws during it. Call::run opens one. An entry
/// point that goes without Call::run opens its own.
class CallScope {
public:
  explicit CallScope(Realm &realm) : realm(realm), outer(std::exchange(realm.scope, this)) {}
  CallScope(const CallScope &) = delete;

  /// Throws the kept exception in JS, in place of any other. The entry point's result is then ignored.
  ~CallScope() {
    realm.scope = outer;
    if (hasThrown)
      rethrow();
  }

  void keep(napi_value exception);

  Call *call = nullptr;
  bool hasThrown = false;

private:
  void rethrow();

  Realm &realm;
  CallScope *outer;
  /// An array that holds the exception, which need not be an object.
  napi_ref box = nullptr;
};

} // namespace addon
