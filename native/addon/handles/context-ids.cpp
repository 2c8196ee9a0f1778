#include "handles/context-ids.h"

#include <llvm-c/Core.h>
#include <llvm-native-c/Classes.h>

#include <utility>

namespace addon {
namespace {

bool isWatchedLate(LLVMValueRef value) { return LLVMIsAInstruction(value) || LLVMValueIsBasicBlock(value); }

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

Id ContextIds::idOfValue(LLVMValueRef value) {
  if (value == newestValue)
    return newestId; // Spares a builder that keeps asking for its block's terminator.
  if (Id id = LLVMNativeFindWatchedValue(watcher, value))
    return id;
  const unsigned valueClass = LLVMNativeGetValueClassID(value);
  if (auto unwatched = unwatchedPages.extract(valueClass)) {
    watchPages(unwatched.mapped(), nullptr);
    return idOfValue(value);
  }
  Id id = add(valuePages.at(valueClass), Family::Value, value);
  ++table.pageOf(id)->watched;
  LLVMNativeWatchValue(watcher, value, id);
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

void ContextIds::watchNewValuesOutside(LLVMModuleRef dying) {
  newestValue = nullptr;
  if (unwatchedPages.empty())
    return;
  for (const auto &entry : std::exchange(unwatchedPages, {}))
    watchPages(entry.second, dying);
}

void ContextIds::endNewValues(EndReason how) {
  newestValue = nullptr;
  for (const auto &entry : std::exchange(unwatchedPages, {}))
    for (Page *page : entry.second)
      for (; page->watched < page->used; ++page->watched, --page->live)
        page->slots[page->watched].end(how);
}

void ContextIds::watchPages(const std::vector<Page *> &unwatched, LLVMModuleRef dying) {
  for (Page *page : unwatched) {
    // Ending the last slot may free the page, so the bounds are read first.
    const Id firstId = page->firstId;
    const unsigned used = page->used;
    for (unsigned i = std::exchange(page->watched, used); i < used; ++i) {
      auto *value = static_cast<LLVMValueRef>(page->slots[i].get());
      if (dying && LLVMNativeGetValueModule(value) == dying)
        end(firstId + i, ending);
      else
        LLVMNativeWatchValue(watcher, value, firstId + i);
    }
  }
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
  if (offThread)
    watchNewValues();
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

void ContextIds::forget(LLVMModuleRef module) {
  if (knownCache)
    LLVMNativeForgetModule(knownCache, module);
}

std::vector<Id> ContextIds::takeFreedPages() { return std::exchange(freedPages, {}); }

} // namespace addon
