#include "llvm-native-c/Watcher.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/IR/BasicBlock.h>
#include <llvm/IR/TrackingMDRef.h>
#include <llvm/IR/ValueHandle.h>

#include <memory>

using namespace llvm;

namespace {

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

} // namespace

struct LLVMNativeOpaqueWatcher {
  LLVMNativeDeletionCallback onDeletion;
  void *payload;
  DenseMap<Value *, std::unique_ptr<ValueWatch>> values;
  DenseMap<Metadata *, MetadataWatch> metadata;
};

void ValueWatch::deleted() {
  // LLVM leaves behind the debug records at the end of an unfinished block, for the next block at that address.
  if (auto *block = dyn_cast<BasicBlock>(getValPtr()); block && block->getTrailingDbgRecords()) {
    block->getTrailingDbgRecords()->eraseFromParent();
    block->deleteTrailingDbgRecords();
  }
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

uint64_t LLVMNativeFindWatchedValue(LLVMNativeWatcherRef watcher, LLVMValueRef value) {
  auto found = watcher->values.find(unwrap(value));
  return found == watcher->values.end() ? 0 : found->second->id;
}

void LLVMNativeWatchMetadata(LLVMNativeWatcherRef watcher, LLVMMetadataRef metadata, uint64_t id) {
  watcher->metadata[unwrap(metadata)] = {TrackingMDRef(unwrap(metadata)), id};
}

uint64_t LLVMNativeFindWatchedMetadata(LLVMNativeWatcherRef watcher, LLVMMetadataRef metadata) {
  // LLVM replaces every use of a node before it frees it, so the tracking reference has moved on by then.
  auto found = watcher->metadata.find(unwrap(metadata));
  return found != watcher->metadata.end() && found->second.current.get() == found->first ? found->second.id : 0;
}
