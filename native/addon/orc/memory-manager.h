// What MCJIT shares with ORC's RTDyld layer: memory managers written in JS, and event listeners.
#pragma once

#include "core/callback.h"
#include "marshal/handles.h"

#include <llvm-c/ExecutionEngine.h>

#include <optional>

namespace addon::orc {

struct MemoryManager {
  /// Reads the four callbacks from the call's next arguments.
  explicit MemoryManager(Call &call);

  // C's callbacks. Their `self` is a manager from `new`, which `destroy` deletes.
  static uint8_t *allocateCode(void *self, uintptr_t size, unsigned alignment, unsigned id, const char *name);
  static uint8_t *allocateData(void *self, uintptr_t size, unsigned alignment, unsigned id, const char *name,
                               LLVMBool isReadOnly);
  static LLVMBool finalize(void *self, char **message);
  static void destroy(void *self);

  std::shared_ptr<Callback> onAllocateCode, onAllocateData, onFinalize, onDestroy;
  /// In ORC there is a manager for each object file, and this first argument tells JS which one calls.
  std::optional<uint64_t> opaque;
};

using MCJITMemoryManager = Handle<LLVMMCJITMemoryManagerRef, "memory manager", LLVMDisposeMCJITMemoryManager>;
using Listener = Handle<LLVMJITEventListenerRef, "JIT event listener", nullptr, Lifetime::Static>;

} // namespace addon::orc
