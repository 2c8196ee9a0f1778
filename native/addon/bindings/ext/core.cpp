// What the TypeScript layer asks of the handle table.
#include "core/binding.h"

namespace addon {
namespace {

/// Resolves a handle of any kind, and returns the name of that kind.
const char *resolveAny(Call &call, napi_value handle) {
  Id id = call.readId(handle);
  if (const Resource *resource = call.realm.resources.find(id))
    return call.resolve(handle, *resource->kind).kind->name;
  const Page *page = call.realm.ids.pageOf(id);
  if (EndReason ending = call.realm.ids.endReasonOf(id))
    throw Failure{Disposed, "the handle " + *ending};
  Family family = page && page->family != Family::Resource ? page->family : Family::Value;
  call.resolve(handle, family);
  return Call::nameOf(family);
}

napi_value kindOf(Call &call) { return CString::toJs(call, resolveAny(call, call.next())); }

napi_value contextOf(Call &call) {
  resolveAny(call, call.next());
  return call.context ? call.makeId(call.context->resource.id) : call.makeNull();
}

bool isDisposalPending(const Resource &resource) {
  return resource.pendingDisposal ||
         std::ranges::any_of(resource.parents, [](Resource *parent) { return isDisposalPending(*parent); });
}

bool isLive(Realm &realm, Id id) {
  const Page *page = realm.ids.pageOf(id);
  void *pointer = page ? page->slots[id % Page::size].get() : nullptr;
  if (!pointer)
    return false;
  const auto *resource = page->family == Family::Resource ? static_cast<Resource *>(pointer) : nullptr;
  ContextIds *context = resource ? resource->context : page->context;
  if (isDisposalPending(resource ? *resource : context->resource))
    return false;
  if (context && context->resource.busyWith)
    return true; // Nothing more can be asked until the other thread is done.
  if (page->family == Family::Metadata)
    return context->confirmMetadata(id, static_cast<LLVMMetadataRef>(pointer));
  return !resource || !resource->isCurrent || resource->isCurrent();
}

napi_value isAlive(Call &call) { return Bool::toJs(call, isLive(call.realm, call.readId(call.next()))); }

napi_value dispose(Call &call) {
  if (Resource *resource = call.realm.resources.find(call.readId(call.next())))
    call.realm.resources.dispose(*resource, "disposed of");
  return nullptr;
}

napi_value takeFreedPages(Call &call) {
  const Resource *context = call.realm.resources.find(call.readId(call.next()));
  auto pages = context && context->context ? context->context->takeFreedPages() : std::vector<Id>();
  return pages.empty() ? nullptr : Array<Int>::toJs(call, pages.data(), pages.size());
}

} // namespace

BINDINGS {
  RUNTIME(kindOf, 1).readOnly();
  RUNTIME(contextOf, 1).readOnly();
  RUNTIME(isAlive, 1).readOnly();
  RUNTIME(dispose, 1).readOnly();
  RUNTIME(takeFreedPages, 1).readOnly();
}

} // namespace addon
