#include "ir/modules/cache.h"

#include <llvm/ADT/DenseMap.h>

using namespace llvm;
using ext::CacheEntry;

struct LLVMNativeOpaqueCache {
  SmallDenseMap<const void *, std::shared_ptr<CacheEntry>, 8> entries;
};

namespace {

thread_local LLVMNativeCacheRef cacheInUse = nullptr;
thread_local uint64_t *revisionsInUse = nullptr;

} // namespace

uint64_t ext::revisionOf(LLVMNativeAspect aspect) { return cacheInUse ? revisionsInUse[aspect] : 0; }

void ext::noteChange(LLVMNativeAspect aspect) {
  if (cacheInUse)
    ++revisionsInUse[aspect];
}

std::shared_ptr<CacheEntry> *ext::findCacheSlot(const void *kind) {
  return cacheInUse ? &cacheInUse->entries[kind] : nullptr;
}

LLVMNativeCacheRef LLVMNativeCreateCache() { return new LLVMNativeOpaqueCache; }

void LLVMNativeDisposeCache(LLVMNativeCacheRef cache) { delete cache; }

void LLVMNativeUseCache(LLVMNativeCacheRef cache, uint64_t *revisions) {
  cacheInUse = cache;
  revisionsInUse = revisions;
}

void LLVMNativeForgetModule(LLVMNativeCacheRef cache, LLVMModuleRef module) {
  for (auto &[kind, entry] : cache->entries)
    if (entry && entry->module == unwrap(module))
      entry.reset();
}
