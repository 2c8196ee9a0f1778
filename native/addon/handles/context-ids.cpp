#include "handles/context-ids.h"

#include "handles/resources.h"

#include <llvm-c/Core.h>
#include <llvm-native-c/Classes.h>

#include <ranges>
#include <utility>

namespace addon {
namespace {

bool isWatchedLate(LLVMValueRef value) { return LLVMIsAInstruction(value) || LLVMValueIsBasicBlock(value); }

/// A compiler mostly asks for what it has just built. Finding that here saves indexing all the other new values.
Id findAmongNewest(const std::vector<Page *> &unwatched, LLVMValueRef value) {
  for (const Page *page : unwatched | std::views::reverse | std::views::take(2))
    for (unsigned i = page->used; i > page->watched; --i)
      if (page->slots[i - 1].get() == value)
        return page->firstId + i - 1;
  return 0;
}

} // namespace

ContextIds::ContextIds(IdTable &table, Resource &resource)
    : resource(resource), ending(table.intern("was deleted by LLVM")), table(table) {
  auto onDeletion = [](void *payload, Id id) {
    auto *self = static_cast<ContextIds *>(payload);
    if (self->isOffThread)
      self->deletedOffThread.push_back(id);
    else
      self->end(id, self->ending);
  };
  watcher = LLVMNativeCreateWatcher(onDeletion, this);
}

Id ContextIds::add(Page *&open, Family family, void *pointer) {
  if (!open) {
    open = table.addPage(family, this);
    pages.insert(open->firstId);
    wasUsed |= family != Family::Type;
  }
  Id id = open->add(pointer);
  if (open->isFull())
    open = nullptr;
  return id;
}

void ContextIds::end(Id id, EndReason how) {
  if (!table.end(id, how))
    return;
  Id firstId = id - id % Page::size;
  pages.erase(firstId);
  freedPages.push_back(firstId);
}

Id ContextIds::idOfPermanent(Page *&open, Family family, void *pointer) {
  Id &id = permanent[pointer];
  if (!id)
    id = add(open, family, pointer);
  return id;
}

Id ContextIds::idOfType(LLVMTypeRef type) {
  return idOfPermanent(typePages.at(LLVMGetTypeKind(type)), Family::Type, type);
}

Id ContextIds::idOfAttribute(LLVMAttributeRef attribute) {
  return idOfPermanent(attributePage, Family::Attribute, attribute);
}

template <class Watch> void ContextIds::watchPages(const std::vector<Page *> &unwatched, Watch watch) {
  for (Page *page : unwatched) {
    // Ending the last slot may free the page, so the bounds are read first.
    const Id firstId = page->firstId;
    const unsigned used = page->used;
    for (unsigned i = std::exchange(page->watched, used); i < used; ++i)
      watch(static_cast<LLVMValueRef>(page->slots[i].get()), firstId + i);
  }
}

template <class Watch> void ContextIds::watchAllPages(Watch watch) {
  newestValue = nullptr;
  if (unwatchedPages.empty())
    return;
  for (const auto &entry : std::exchange(unwatchedPages, {}))
    watchPages(entry.second, watch);
}

Id ContextIds::idOfValue(LLVMValueRef value) {
  if (value == newestValue)
    return newestId; // Spares a builder that keeps asking for its block's terminator.
  if (Id id = LLVMNativeFindWatchedValue(watcher, value))
    return id;
  const unsigned valueClass = LLVMNativeGetValueClassID(value);
  if (const auto unwatched = unwatchedPages.find(valueClass); unwatched != unwatchedPages.end()) {
    if (Id id = findAmongNewest(unwatched->second, value))
      return id;
    watchPages(unwatchedPages.extract(unwatched).mapped(),
               [&](LLVMValueRef noted, Id id) { LLVMNativeWatchValueLater(watcher, noted, id); });
    return idOfValue(value);
  }
  Id id = add(valuePages.at(valueClass), Family::Value, value);
  ++table.pageOf(id)->watched;
  LLVMNativeWatchValueLater(watcher, value, id);
  return id;
}

Id ContextIds::idOfNewValue(LLVMValueRef value) {
  if (!isWatchedLate(value))
    return idOfValue(value);
  newestValue = value;
  const unsigned valueClass = LLVMNativeGetValueClassID(value);
  newestId = add(valuePages.at(valueClass), Family::Value, value);
  Page *page = table.pageOf(newestId);
  if (page->used == page->watched + 1)
    unwatchedPages[valueClass].push_back(page);
  return newestId;
}

void ContextIds::watchNewValues(LLVMValueRef scope) {
  watchAllPages([&](LLVMValueRef value, Id id) { LLVMNativeWatchValue(watcher, value, id); });
  LLVMNativeWatchDeferredValues(watcher, scope);
}

void ContextIds::watchNewValuesOutside(LLVMModuleRef dying) {
  watchAllPages([&](LLVMValueRef value, Id id) {
    if (LLVMNativeGetValueModule(value) == dying)
      end(id, ending);
    else
      LLVMNativeWatchValueLater(watcher, value, id);
  });
  LLVMNativeEndDeferredValues(watcher, dying);
}

void ContextIds::endNewValues(EndReason how) {
  newestValue = nullptr;
  for (const auto &entry : std::exchange(unwatchedPages, {}))
    for (Page *page : entry.second)
      for (; page->watched < page->used; ++page->watched, --page->live)
        page->slots[page->watched].end(how);
}

Id ContextIds::idOfMetadata(LLVMMetadataRef metadata) {
  if (Id id = LLVMNativeFindWatchedMetadata(watcher, metadata))
    return id;
  Id id = add(metadataPages.at(LLVMNativeGetMetadataClassID(metadata)), Family::Metadata, metadata);
  LLVMNativeWatchMetadata(watcher, metadata, id);
  return id;
}

bool ContextIds::confirmMetadata(Id id, LLVMMetadataRef metadata) {
  if (LLVMNativeFindWatchedMetadata(watcher, metadata) == id)
    return true;
  end(id, table.intern("was replaced or deleted"));
  return false;
}

void ContextIds::setOffThread(bool offThread) {
  isOffThread = offThread;
  for (Id id : std::exchange(deletedOffThread, {}))
    end(id, ending);
}

void ContextIds::close(EndReason how, bool abandoned) {
  if (!abandoned) {
    LLVMNativeDisposeCache(knownCache);
    LLVMNativeDisposeWatcher(watcher);
  }
  for (Id firstId : pages)
    table.endPage(table.pageOf(firstId), how);
}

LLVMNativeCacheRef ContextIds::cache() { return knownCache ? knownCache : knownCache = LLVMNativeCreateCache(); }

void ContextIds::noteDependent(const Resource &dependent) {
  wasUsed = true;
  // A module that C owns may be freed without notice.
  if (dependent.kind == &moduleKind && dependent.owned)
    LLVMNativeSetDefersWatching(watcher, static_cast<LLVMModuleRef>(dependent.pointer), true);
}

void ContextIds::forget(LLVMModuleRef module) {
  LLVMNativeSetDefersWatching(watcher, module, false);
  if (knownCache)
    LLVMNativeForgetModule(knownCache, module);
}

bool ContextIds::isUnused() const { return !wasUsed && resource.owned; }

std::vector<LLVMTypeRef> ContextIds::types() const {
  std::vector<LLVMTypeRef> types;
  types.reserve(permanent.size());
  for (const auto &entry : permanent)
    types.push_back(static_cast<LLVMTypeRef>(entry.first));
  return types;
}

void ContextIds::replaceTypes(const std::vector<LLVMTypeRef> &oldTypes, const std::vector<LLVMTypeRef> &newTypes) {
  const auto oldIds = std::exchange(permanent, {});
  for (size_t i = 0; i < oldTypes.size(); ++i) {
    const Id id = permanent[newTypes[i]] = oldIds.at(oldTypes[i]);
    table.pageOf(id)->slots[id % Page::size] = Slot<void>(newTypes[i]);
  }
}

std::vector<Id> ContextIds::takeFreedPages() { return std::exchange(freedPages, {}); }

} // namespace addon
