// Results that are kept from one call to the next: see llvm-native-c/Caches.h.
#pragma once

#include "llvm-native-c/Caches.h"

#include <llvm/IR/Module.h>

#include <memory>

namespace ext {

/// The aspect's revision, or 0 if nothing counts changes.
uint64_t revisionOf(LLVMNativeAspect aspect);

/// For a call that the binding trusts to report its own changes to the aspect.
void noteChange(LLVMNativeAspect aspect);

struct CacheEntry {
  virtual ~CacheEntry() = default;

  /// Reports a change to the aspect that leaves this entry, and no other, valid.
  void outlive(LLVMNativeAspect aspect) {
    noteChange(aspect);
    revision = revisionOf(aspect);
  }

  const void *subject = nullptr;
  const llvm::Module *module = nullptr;
  uint64_t revision = 0;
};

/// Where the cache in use has its entry of one kind, or null without a cache.
std::shared_ptr<CacheEntry> *findCacheSlot(const void *kind);

/// The `Entry` for `subject`, which is in `module`. It is made from `subject` unless the cache has it from this
/// revision of `Entry::aspect`. A cache holds one entry of each class, whose destructor must not touch the module.
template <class Entry, class Subject> std::shared_ptr<Entry> cached(Subject &subject, const llvm::Module *module) {
  static char kind = 0;
  std::shared_ptr<CacheEntry> *slot = findCacheSlot(&kind);
  const uint64_t revision = revisionOf(Entry::aspect);
  if (slot && *slot && (*slot)->subject == &subject && (*slot)->revision == revision)
    return std::static_pointer_cast<Entry>(*slot);
  auto entry = std::make_shared<Entry>(subject);
  entry->subject = &subject;
  entry->module = module;
  entry->revision = revision;
  if (slot)
    *findCacheSlot(&kind) = entry;
  return entry;
}

} // namespace ext
