#include "core/call.h"

#include <llvm-c/Core.h>
#include <llvm-native-c/Diagnostics.h>
#include <llvm-native-c/Guard.h>

#include <cstring>

namespace addon {
namespace {

std::string withArticle(const char *noun) {
  return (std::strchr("aeiouAEIOU", noun[0]) ? "an " : "a ") + std::string(noun);
}

std::string describe(Napi::Value value) {
  switch (value.Type()) {
  case napi_string:
    return "a string";
  case napi_symbol:
    return "a symbol";
  case napi_function:
    return "a function";
  case napi_object:
  case napi_external:
    return value.IsArray() ? "an array" : "an object";
  default:
    return value.ToString().Utf8Value() + (value.IsBigInt() ? "n" : "");
  }
}

void checkAvailable(const Resource &resource) {
  if (resource.pendingDisposal)
    throw Failure{Disposed, std::string("the ") + resource.kind->name + " " + *resource.pendingDisposal};
  if (resource.busyWith)
    throw Failure{Usage, std::string("the ") + resource.kind->name + " is in use by " + resource.busyWith +
                             "; await that first"};
}

} // namespace

napi_value Call::run(napi_env env, napi_callback_info info, size_t arity, napi_value (*body)(Call &)) noexcept {
  std::array<napi_value, maxArguments> arguments;
  size_t count = arity;
  void *data = nullptr;
  napi_get_cb_info(env, info, &count, arguments.data(), nullptr, &data);
  auto *entry = static_cast<Realm::Entry *>(data);
  CallScope scope(entry->realm); // It outlasts the call, whose end may free a resource and so run a callback.
  Call call(entry->realm, entry->binding);
  call.arguments = arguments.data();
  scope.call = &call;
  napi_value result = nullptr;
  try {
    if (count > arity)
      throw Failure{Usage, "expected at most " + std::to_string(arity) + " arguments, got " + std::to_string(count)};
    result = body(call);
  } catch (...) {
    if (!scope.hasThrown)
      call.throwInJs();
  }
  if (entry->binding.keptAspects != allAspects)
    entry->realm.resources.advanceEpoch(entry->binding.keptAspects);
  return result;
}

void Call::throwInJs() noexcept {
  try {
    try {
      throw;
    } catch (const Failure &failure) {
      napi_throw(env, realm.makeError(failure, binding.name, argument));
    } catch (const Napi::Error &) {
      throw;
    } catch (const std::exception &error) {
      napi_throw(env,
                 realm.makeError({Usage, std::string("the input is too large (") + error.what() + ")"}, binding.name));
    }
  } catch (const Napi::Error &error) {
    napi_throw(env, error.Value());
  }
}

void CallScope::keep(napi_value exception) {
  if (std::exchange(hasThrown, true))
    return;
  // These fail in a worker that is being terminated, which leaves nothing to throw.
  napi_value array = nullptr;
  if (napi_create_array(realm.env, &array) == napi_ok && napi_set_element(realm.env, array, 0, exception) == napi_ok)
    napi_create_reference(realm.env, array, 1, &box);
}

void CallScope::rethrow() {
  if (!box)
    return;
  napi_value array = nullptr;
  napi_value exception = nullptr;
  napi_get_and_clear_last_exception(realm.env, &exception);
  napi_get_reference_value(realm.env, box, &array);
  if (napi_get_element(realm.env, array, 0, &exception) == napi_ok)
    napi_throw(realm.env, exception);
  napi_delete_reference(realm.env, box);
}

Call::~Call() {
  isPerforming = false;
  if (outMessage)
    LLVMDisposeMessage(outMessage);
  for (Id id : resources) {
    if (inherited.empty())
      break;
    if (Resource *heir = realm.resources.find(id))
      for (auto &attachment : std::exchange(inherited, {}))
        heir->attachments.push_back(std::move(attachment));
  }
  for (Resource *resource : pinned)
    realm.resources.unpin(*resource);
}

const char *Call::nameOf(Family family) {
  constexpr std::array names{"type", "value", "metadata", "attribute", "resource"};
  return names[static_cast<size_t>(family)];
}

bool Call::isAbsent(napi_value value) const {
  napi_valuetype type = napi_undefined;
  napi_typeof(env, value, &type);
  return type == napi_undefined || type == napi_null;
}

void Call::refuse(const std::string &expected, napi_value found) const {
  throw Failure{Usage, "expected " + expected + ", got " + describe({env, found})};
}

void Call::refuseHandle(napi_value value, const char *expected) const {
  Id id = readId(value);
  if (EndReason ending = realm.ids.endReasonOf(id))
    throw Failure{Disposed, std::string("the ") + expected + " " + *ending};
  const Page *page = realm.ids.pageOf(id);
  if (!page || !page->slots[id % Page::size].get())
    refuse(withArticle(expected) + " handle", value);
  const Resource *resource = realm.resources.find(id);
  throw Failure{Usage, "expected " + withArticle(expected) + " handle, got " +
                           withArticle(resource ? resource->kind->name : nameOf(page->family)) + " handle"};
}

void Call::enter(ContextIds &other, const char *what) {
  checkAvailable(other.resource);
  if (context)
    throw Failure{Usage, std::string("the ") + what + " belongs to another context"};
  context = &other;
}

Resource &Call::resolve(napi_value value, const ResourceKind &kind) {
  Resource *resource = realm.resources.find(readId(value));
  if (!resource || resource->kind != &kind)
    refuseHandle(value, kind.name);
  checkAvailable(*resource);
  if (resource->context && resource->context != context)
    enter(*resource->context, kind.name);
  if (resource->isCurrent && !resource->isCurrent()) {
    realm.resources.dispose(*resource, "freed or moved by LLVM");
    throw Failure{Disposed, std::string("the ") + kind.name + " was freed or moved by LLVM"};
  }
  for (Id &slot : resources)
    if (!slot) {
      slot = resource->id;
      break;
    }
  return *resource;
}

Resource &Call::resolveOwned(napi_value value, const ResourceKind &kind) {
  Resource &resource = resolve(value, kind);
  if (!resource.owned)
    throw Failure{Usage, std::string("the ") + kind.name + " is borrowed, so it cannot be disposed of or given away"};
  return resource;
}

Resource &Call::adopt(const ResourceKind &kind, void *pointer, bool owned) {
  Resource *known = realm.resources.find(kind, pointer);
  if (known && !owned && (!known->isCurrent || known->isCurrent()))
    return *known;

  ContextIds *home = &kind == &moduleKind ? &idsOf(LLVMGetModuleContext(static_cast<LLVMModuleRef>(pointer))) : context;
  Resource &resource = realm.resources.add(kind, pointer, owned);
  if (owned)
    resource.attachments = std::exchange(inherited, {});
  const Lifetime lifetime = owned || kind.lifetime == Lifetime::Static ? kind.lifetime : Lifetime::Dependent;
  if (lifetime == Lifetime::Independent || lifetime == Lifetime::Static)
    return resource;
  if (home)
    Resources::depend(resource, home->resource);
  if (lifetime == Lifetime::InContext)
    return resource;
  for (Id id : resources) {
    Resource *given = realm.resources.find(id);
    // The next item of a list dies with the list, not with the item before it.
    if (given && given->kind == &kind && !owned)
      for (Resource *parent : given->parents)
        Resources::depend(resource, *parent);
    else if (given)
      Resources::depend(resource, *given);
  }
  return resource;
}

ContextIds &Call::idsOf(LLVMContextRef llvmContext) {
  if (context && context->resource.pointer == llvmContext)
    return *context;
  return *adopt(contextKind, llvmContext, false).context;
}

ContextIds &Call::currentContext() const {
  if (!context)
    throw Failure{Usage, "no argument tells which context the result belongs to"};
  return *context;
}

void Call::pinArguments() {
  if (!isPerforming || !pinned.empty())
    return;
  for (Id id : resources)
    if (Resource *resource = realm.resources.find(id))
      pinned.push_back(resource);
  if (context)
    pinned.push_back(&context->resource);
  for (Resource *resource : pinned)
    Resources::pin(*resource);
}

void Call::performMarked(void (*work)(void *), void *payload) {
  if (binding.callsJs)
    pinArguments();

  if (binding.isLocal)
    context->watchNewValues(static_cast<LLVMValueRef>(resolve(arguments[0], Family::Value)));
  else if (binding.deletionReason && context)
    context->watchNewValues();
  EndReason usualReason = nullptr;
  if (binding.deletionReason && context)
    usualReason = std::exchange(context->ending, realm.resources.ending(binding.deletionReason));
  const bool usesCache = binding.usesCache && context;
  if (usesCache)
    LLVMNativeUseCache(context->cache(), realm.resources.revisions());
  LLVMErrorRef fault = nullptr;
  if (binding.isGuarded)
    fault = LLVMNativeRunGuarded(work, payload);
  else
    work(payload);
  if (usesCache)
    LLVMNativeUseCache(nullptr, nullptr);
  if (usualReason)
    context->ending = usualReason;
  if (!fault)
    return;

  Failure failure = Failure::from(fault, Fatal);
  if (ContextIds *lost = std::exchange(context, nullptr))
    realm.resources.abandon(lost->resource, "lost to a fatal error in LLVM");
  throw std::move(failure);
}

void Call::checkDiagnostics(ErrorKind kind) const {
  if (!context)
    return;
  if (LLVMErrorRef error = LLVMNativeContextTakeError(static_cast<LLVMContextRef>(context->resource.pointer)))
    throw Failure::from(error, kind);
}

void Call::fail(ErrorKind kind) {
  checkDiagnostics(kind);
  std::string message = outMessage && *outMessage ? outMessage : "LLVM reported a failure, without a message";
  message.erase(message.find_last_not_of('\n') + 1);
  throw Failure{kind, message};
}

} // namespace addon
