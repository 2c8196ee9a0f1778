#include "handles/resources.h"

#include <llvm-c/Core.h>
#include <llvm-native-c/Contexts.h>
#include <llvm-native-c/Diagnostics.h>

#include <algorithm>
#include <ranges>
#include <utility>

namespace addon {

const ResourceKind contextKind{"context",
                               [](void *context) { LLVMNativeDisposeContext(static_cast<LLVMContextRef>(context)); },
                               Lifetime::Independent};
const ResourceKind moduleKind{"module", [](void *module) { LLVMDisposeModule(static_cast<LLVMModuleRef>(module)); },
                              Lifetime::InContext};

static void pinWithDependents(Resource &resource) {
  Resources::pin(resource);
  for (auto &entry : resource.dependents)
    pinWithDependents(*entry.second);
}

Resource *Resources::find(const ResourceKind &kind, void *pointer) const {
  auto found = byPointer.find({&kind, pointer});
  return found == byPointer.end() ? nullptr : found->second;
}

Resource *Resources::find(Id id) const {
  const Page *page = table.pageOf(id);
  if (!page || page->family != Family::Resource)
    return nullptr;
  return static_cast<Resource *>(page->slots[id % Page::size].get());
}

Resource &Resources::add(const ResourceKind &kind, void *pointer, bool owned) {
  if (!openPage)
    openPage = table.addPage(Family::Resource, nullptr);
  auto *resource = new Resource{&kind, pointer, 0, owned};
  resource->id = openPage->add(resource);
  if (openPage->isFull())
    openPage = nullptr;
  byPointer[{&kind, pointer}] = resource;
  if (&kind == &contextKind) {
    resource->context = new ContextIds(table, *resource);
    LLVMNativeContextKeepDiagnostics(static_cast<LLVMContextRef>(pointer));
  }
  return *resource;
}

void Resources::depend(Resource &dependent, Resource &parent) {
  if (&dependent == &parent || !parent.dependents.emplace(dependent.id, &dependent).second)
    return;
  dependent.parents.push_back(&parent);
  if (parent.kind == &contextKind)
    parent.context->noteDependent(dependent);
  if (!dependent.context)
    dependent.context = parent.context;
}

void Resources::end(Resource &resource, Teardown teardown, EndReason own, EndReason ofContents) {
  advanceEpoch(resource.kind == &moduleKind ? 1U << LLVMNativeAspectModules : 0);
  if (resource.kind == &contextKind)
    resource.context->endNewValues(ofContents);
  else if (resource.kind == &moduleKind && resource.context && teardown != Teardown::Abandoned)
    resource.context->forget(static_cast<LLVMModuleRef>(resource.pointer));
  while (!resource.dependents.empty())
    end(*resource.dependents.rbegin()->second, teardown == Teardown::Abandoned ? teardown : Teardown::Freed, ofContents,
        ofContents);

  const bool frees = resource.owned && teardown == Teardown::Freed;
  ContextIds *context = resource.context;
  EndReason usualReason = context ? std::exchange(context->ending, ofContents) : nullptr;
  if (resource.kind == &contextKind) {
    context->close(ofContents, teardown == Teardown::Abandoned);
    delete std::exchange(context, nullptr);
  } else if (context && teardown != Teardown::Abandoned) {
    if (resource.kind == &moduleKind && frees)
      context->watchNewValuesOutside(static_cast<LLVMModuleRef>(resource.pointer));
    else if (resource.kind == &moduleKind)
      context->watchNewValues();
  }

  // Freeing may call back into JS, which must find the handle dead and its parents still there.
  table.end(resource.id, own);
  if (find(*resource.kind, resource.pointer) == &resource)
    byPointer.erase({resource.kind, resource.pointer});
  for (Resource *parent : resource.parents) {
    parent->dependents.erase(resource.id);
    pin(*parent);
  }
  if (frees)
    resource.kind->dispose(resource.pointer);
  if (context)
    context->ending = usualReason;
  for (Resource *parent : resource.parents)
    dropPin(*parent);
  delete &resource;
}

void Resources::end(Resource &resource, Teardown teardown, const std::string &how) {
  end(resource, teardown, ending("was " + how),
      ending(std::string("ended when its ") + resource.kind->name + " was " + how));
}

bool Resources::canEnd(const Resource &resource) {
  return resource.pins == 0 && !(resource.context && resource.context->resource.busyWith);
}

void Resources::dispose(Resource &resource, const std::string &how) {
  if (canEnd(resource)) {
    end(resource, Teardown::Freed, how);
  } else if (!resource.pendingDisposal) {
    advanceEpoch();
    resource.pendingDisposal = ending("was " + how);
    postponed.emplace_back(resource.id, how);
  }
}

std::vector<std::shared_ptr<void>> Resources::release(Resource &resource, const std::string &how) {
  auto attachments = std::move(resource.attachments);
  if (resource.pins == 0) {
    end(resource, Teardown::Released, how);
  } else { // The consuming call ran a callback, and holds the handle until it returns.
    resource.owned = false;
    dispose(resource, how);
  }
  return attachments;
}

void Resources::abandon(Resource &resource, const std::string &how) {
  if (resource.pins == 0)
    return end(resource, Teardown::Abandoned, how);
  advanceEpoch();
  // Native frames further out still hold it, so it stays in the table, dead and pinned for good.
  resource.pendingDisposal = ending("was " + how);
  pinWithDependents(resource);
}

void Resources::pin(Resource &resource) {
  ++resource.pins;
  for (Resource *parent : resource.parents)
    pin(*parent);
}

void Resources::dropPin(Resource &resource) {
  --resource.pins;
  for (Resource *parent : resource.parents)
    dropPin(*parent);
}

void Resources::unpin(Resource &resource) {
  dropPin(resource);
  if (postponed.empty())
    return;
  for (auto &[id, how] : std::exchange(postponed, {})) {
    Resource *waiting = find(id);
    if (waiting && canEnd(*waiting))
      end(*waiting, Teardown::Freed, how);
    else if (waiting)
      postponed.emplace_back(id, how);
  }
}

void Resources::lock(Resource &resource, const char *operation) {
  pin(resource);
  resource.busyWith = operation;
  if (resource.kind == &contextKind)
    resource.context->setOffThread(true);
}

void Resources::unlock(Resource &resource, const std::string &deletionReason) {
  advanceEpoch();
  resource.busyWith = nullptr;
  if (resource.kind == &contextKind) {
    EndReason usualReason = std::exchange(resource.context->ending, ending(deletionReason));
    resource.context->setOffThread(false);
    resource.context->ending = usualReason;
  }
  unpin(resource);
}

void Resources::watchNewValues() {
  for (auto entry = byPointer.lower_bound({&contextKind, nullptr});
       entry != byPointer.end() && entry->first.first == &contextKind; ++entry)
    if (!entry->second->busyWith && !entry->second->pendingDisposal)
      entry->second->context->watchNewValues();
}

uint64_t *Resources::revisions() {
  for (unsigned aspect = 0; aspect < LLVMNativeAspectCount; ++aspect)
    countedRevisions[aspect] += (changedAspects >> aspect) & 1;
  changedAspects = 0;
  return countedRevisions.data();
}

void Resources::disposeAll() {
  std::vector<Id> ids;
  ids.reserve(byPointer.size());
  for (const auto &entry : byPointer)
    ids.push_back(entry.second->id);
  std::ranges::sort(ids);
  for (Id id : std::views::reverse(ids))
    if (Resource *resource = find(id))
      dispose(*resource, "disposed of");
}

} // namespace addon
