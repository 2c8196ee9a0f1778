// Emulated thread-locals. libgcc frees a thread's copies when the thread ends, which suits all threads but the one that
// goes on loading and unloading code.
#include "jit/in-process/executor.h"
#include "jit/runtime/support.h"

#include <llvm/Support/MemAlloc.h>

#include <cstring>

using namespace llvm;
using namespace ext::jit;

namespace {

using Control = ThreadLocalControl;

struct Variable {
  ~Variable() {
    if (ownCopy)
      deallocate_buffer(ownCopy, forLibgcc.size, forLibgcc.align);
  }

  Control forLibgcc = {};
  std::thread::id ownThread = {};
  void *ownCopy = nullptr;
};

Variable *adopt(Control &control) {
  static std::mutex mutex;
  std::shared_ptr<Image> image = thisProcess().images.find(reinterpret_cast<uintptr_t>(&control));
  std::scoped_lock lock(mutex);
  if (control.state || !image)
    return static_cast<Variable *>(control.state);
  auto variable = std::make_shared<Variable>();
  variable->forLibgcc = control;
  variable->ownThread = image->thread;
  image->threadLocals.push_back(variable);
  std::atomic_ref(control.state).store(variable.get(), std::memory_order_release);
  return variable.get();
}

} // namespace

void *ext::jit::locateThreadLocal(void *pointer) {
  auto &control = *static_cast<Control *>(pointer);
  if (!control.align)
    return locateNativeThreadLocal(control);
  auto *variable = static_cast<Variable *>(std::atomic_ref(control.state).load(std::memory_order_acquire));
  if (!variable)
    variable = adopt(control);
  if (variable->ownThread != std::this_thread::get_id()) {
    static auto *locate = runtimeFunction<void *(Control *)>("__emutls_get_address");
    return locate(&variable->forLibgcc);
  }
  if (!variable->ownCopy) {
    variable->ownCopy = allocate_buffer(control.size, control.align);
    if (control.initialValue)
      std::memcpy(variable->ownCopy, control.initialValue, control.size);
    else
      std::memset(variable->ownCopy, 0, control.size);
  }
  return variable->ownCopy;
}

void ext::jit::listThreadLocals(const Image &image, std::vector<Range> &ranges) {
  for (const std::shared_ptr<void> &entry : image.threadLocals) {
    const auto &variable = *static_cast<Variable *>(entry.get());
    if (const auto start = reinterpret_cast<uintptr_t>(variable.ownCopy))
      ranges.push_back({start, start + variable.forLibgcc.size});
  }
}
