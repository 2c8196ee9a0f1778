#include "llvm-native-c/Watcher.h"
#include "ir/values/values.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/TrackingMDRef.h>
#include <llvm/IR/ValueHandle.h>

#include <memory>

using namespace llvm;

namespace ext {

class ValueWatch final : public CallbackVH {
public:
  ValueWatch(LLVMNativeWatcherRef watcher, Value *value, uint64_t id) : CallbackVH(value), id(id), watcher(watcher) {}

  void deleted() override;

  uint64_t id;

private:
  LLVMNativeWatcherRef watcher;
};

struct MetadataWatch {
  TrackingMDRef current;
  uint64_t id = 0;
};

} // namespace ext

using ext::MetadataWatch;
using ext::ValueWatch;

namespace {

using Ids = SmallDenseMap<Value *, uint64_t, 8>;

/// LLVM leaves behind the debug records at the end of an unfinished block, for the next block at that address.
void freeTrailingRecords(BasicBlock &block) {
  if (DbgMarker *records = block.getTrailingDbgRecords()) {
    records->eraseFromParent();
    block.deleteTrailingDbgRecords();
  }
}

} // namespace

struct LLVMNativeOpaqueWatcher {
  LLVMNativeDeletionCallback onDeletion;
  void *payload;
  DenseMap<Value *, std::unique_ptr<ValueWatch>> values;
  DenseMap<Metadata *, MetadataWatch> metadata;
  DenseSet<const Module *> deferringModules;
  /// A small table for each function stays in the processor's cache, and lets an edit pay for its own function alone.
  DenseMap<const Function *, std::unique_ptr<Ids>> deferred;

  Ids *deferredIn(const Function *function) {
    if (function != latest.first) {
      const auto found = deferred.find(function);
      latest = {function, found == deferred.end() ? nullptr : found->second.get()};
    }
    return latest.second;
  }

  Ids &startDeferring(const Function *function) {
    latest = {function, (deferred[function] = std::make_unique<Ids>()).get()};
    return *latest.second;
  }

  Ids takeDeferred(const Function *function) {
    Ids *found = deferredIn(function);
    if (!found)
      return Ids();
    Ids ids = std::move(*found);
    deferred.erase(function);
    latest = {};
    return ids;
  }

  std::pair<const Function *, Ids *> latest;
};

void ValueWatch::deleted() {
  if (auto *block = dyn_cast<BasicBlock>(getValPtr()))
    freeTrailingRecords(*block);
  watcher->onDeletion(watcher->payload, id);
  watcher->values.erase(getValPtr());
}

LLVMNativeWatcherRef LLVMNativeCreateWatcher(LLVMNativeDeletionCallback onDeletion, void *payload) {
  auto *watcher = new LLVMNativeOpaqueWatcher;
  watcher->onDeletion = onDeletion;
  watcher->payload = payload;
  return watcher;
}

void LLVMNativeDisposeWatcher(LLVMNativeWatcherRef watcher) { delete watcher; }

void LLVMNativeWatchValue(LLVMNativeWatcherRef watcher, LLVMValueRef value, uint64_t id) {
  watcher->values[unwrap(value)] = std::make_unique<ValueWatch>(watcher, unwrap(value), id);
}

void LLVMNativeSetDefersWatching(LLVMNativeWatcherRef watcher, LLVMModuleRef module, LLVMBool defers) {
  if (defers)
    watcher->deferringModules.insert(unwrap(module));
  else
    watcher->deferringModules.erase(unwrap(module));
}

void LLVMNativeWatchValueLater(LLVMNativeWatcherRef watcher, LLVMValueRef value, uint64_t id) {
  // One that the extension holds a handle to may be erased without notice, as a builder's provisional terminator is.
  const bool mustWatch = isa<Argument>(unwrap(value)) || unwrap(value)->hasValueHandle();
  const Function *function = mustWatch ? nullptr : ext::functionOf(unwrap(value));
  Ids *ids = watcher->deferredIn(function);
  if (!ids && function && watcher->deferringModules.contains(function->getParent()))
    ids = &watcher->startDeferring(function);
  if (ids)
    (*ids)[unwrap(value)] = id;
  else
    LLVMNativeWatchValue(watcher, value, id);
}

void LLVMNativeWatchDeferredValues(LLVMNativeWatcherRef watcher, LLVMValueRef scope) {
  if (watcher->deferred.empty())
    return;
  const auto watch = [&](const Ids &ids) {
    for (const auto &[value, id] : ids)
      LLVMNativeWatchValue(watcher, wrap(value), id);
  };
  if (Value *value = unwrap(scope))
    return watch(watcher->takeDeferred(isa<Function>(value) ? cast<Function>(value) : ext::functionOf(value)));
  watcher->latest = {};
  for (const auto &entry : std::exchange(watcher->deferred, decltype(watcher->deferred)()))
    watch(*entry.second);
}

void LLVMNativeEndDeferredValues(LLVMNativeWatcherRef watcher, LLVMModuleRef module) {
  // No record can have been made without metadata.
  if (!watcher->metadata.empty())
    for (Function &function : *unwrap(module))
      for_each(function, freeTrailingRecords);
  if (watcher->deferred.empty())
    return;
  for (const Function &function : *unwrap(module))
    for (const auto &entry : watcher->takeDeferred(&function))
      watcher->onDeletion(watcher->payload, entry.second);
}

uint64_t LLVMNativeFindWatchedValue(LLVMNativeWatcherRef watcher, LLVMValueRef valueRef) {
  Value *value = unwrap(valueRef);
  if (value->hasValueHandle())
    if (const auto found = watcher->values.find(value); found != watcher->values.end())
      return found->second->id;
  const Ids *ids = watcher->deferredIn(ext::functionOf(value));
  return ids ? ids->lookup(value) : 0;
}

void LLVMNativeWatchMetadata(LLVMNativeWatcherRef watcher, LLVMMetadataRef metadata, uint64_t id) {
  watcher->metadata[unwrap(metadata)] = {TrackingMDRef(unwrap(metadata)), id};
}

uint64_t LLVMNativeFindWatchedMetadata(LLVMNativeWatcherRef watcher, LLVMMetadataRef metadata) {
  // LLVM replaces every use of a node before it frees it, so the tracking reference has moved on by then.
  auto found = watcher->metadata.find(unwrap(metadata));
  return found != watcher->metadata.end() && found->second.current.get() == found->first ? found->second.id : 0;
}
