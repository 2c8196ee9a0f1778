#include "orc/memory-manager.h"

#include "marshal/strings.h"

namespace addon::orc {
namespace {

napi_value invoke(Invocation &js, const MemoryManager &manager, std::vector<napi_value> arguments = {}) {
  if (manager.opaque)
    arguments.insert(arguments.begin(), Int64::toJs(js.call, *manager.opaque));
  return js(arguments);
}

/// NULL, which a callback that throws gives, is a fatal error to LLVM.
uint8_t *allocate(const MemoryManager &manager, uintptr_t size, unsigned alignment, unsigned id, const char *name,
                  std::optional<bool> isReadOnly) {
  uint8_t *memory = nullptr;
  (isReadOnly ? manager.onAllocateData : manager.onAllocateCode)->run([&](Invocation &js) {
    std::vector arguments{Int::toJs(js.call, size), Int::toJs(js.call, alignment), Int::toJs(js.call, id),
                          CString::toJs(js.call, name)};
    if (isReadOnly)
      arguments.push_back(Bool::toJs(js.call, *isReadOnly));
    memory = Address::fromJs<uint8_t *>(js.call, invoke(js, manager, arguments));
  });
  return memory;
}

} // namespace

MemoryManager::MemoryManager(Call &call)
    : onAllocateCode(Callback::from(call, call.next())), onAllocateData(Callback::from(call, call.next())),
      onFinalize(Callback::from(call, call.next())), onDestroy(Callback::from(call, call.next())) {}

uint8_t *MemoryManager::allocateCode(void *self, uintptr_t size, unsigned alignment, unsigned id, const char *name) {
  return allocate(*static_cast<MemoryManager *>(self), size, alignment, id, name, std::nullopt);
}

uint8_t *MemoryManager::allocateData(void *self, uintptr_t size, unsigned alignment, unsigned id, const char *name,
                                     LLVMBool isReadOnly) {
  return allocate(*static_cast<MemoryManager *>(self), size, alignment, id, name, isReadOnly != 0);
}

LLVMBool MemoryManager::finalize(void *self, char **message) {
  const auto &manager = *static_cast<MemoryManager *>(self);
  if (manager.onFinalize->run([&](Invocation &js) { invoke(js, manager); }))
    return 0;
  *message = LLVMCreateMessage("a JavaScript callback failed");
  return 1;
}

void MemoryManager::destroy(void *self) {
  const std::unique_ptr<MemoryManager> manager(static_cast<MemoryManager *>(self));
  manager->onDestroy->run([&](Invocation &js) { invoke(js, *manager); });
}

} // namespace addon::orc
