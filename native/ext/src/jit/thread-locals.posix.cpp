// Emulated thread-locals. libgcc frees a thread's copies when the thread ends, which suits all threads but the one that
// goes on loading and unloading code.
#include "jit/image.h"

#include <llvm/Support/MemAlloc.h>

#include <cstring>

using namespace llvm;
using namespace ext::jit;

namespace {

struct Variable;

/// What the code generator emits as `__emutls_v.NAME`.
struct Control {
  size_t size;
  size_t align;
  Variable *variable;
  const void *initialValue;
};

struct Variable {
  ~Variable() {
    if (ownCopy)
      deallocate_buffer(ownCopy, forLibgcc.size, forLibgcc.align);
  }

  Control forLibgcc = {};
  std::thread::id ownThread = {};
  void *ownCopy = nullptr;
  /// Set if it is a native thread-local of the system's.
  const char *systemName = nullptr;
};

Variable *adopt(Control &control) {
  static std::mutex mutex;
  std::shared_ptr<Image> image = imageAt(reinterpret_cast<uintptr_t>(&control));
  std::scoped_lock lock(mutex);
  if (control.variable || !image)
    return control.variable;
  auto variable = std::make_shared<Variable>();
  variable->forLibgcc = control;
  variable->ownThread = image->thread;
  image->threadLocals.push_back(variable);
  std::atomic_ref(control.variable).store(variable.get(), std::memory_order_release);
  return variable.get();
}

} // namespace

void *ext::jit::locateThreadLocal(void *pointer) {
  auto &control = *static_cast<Control *>(pointer);
  Variable *variable = std::atomic_ref(control.variable).load(std::memory_order_acquire);
  if (!variable)
    variable = adopt(control);
  if (variable->systemName)
    return findInSystem(variable->systemName);
  if (variable->ownThread != std::this_thread::get_id()) {
    static auto *locate = reinterpret_cast<void *(*)(Control *)>(findInSystem("__emutls_get_address"));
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

void ext::jit::listThreadLocals(const Image &image, std::vector<sanitizer::Range> &ranges) {
  for (const std::shared_ptr<void> &entry : image.threadLocals) {
    const auto &variable = *static_cast<Variable *>(entry.get());
    if (const auto start = reinterpret_cast<uintptr_t>(variable.ownCopy))
      ranges.push_back({start, start + variable.forLibgcc.size});
  }
}

void *ext::jit::findSystemThreadLocal(StringRef name) {
  // std::call_once, which is inline, hands its function to the library in these.
  static std::array<Variable, 2> variables{
      {{.systemName = "_ZSt11__once_call"}, {.systemName = "_ZSt15__once_callable"}}};
  static std::array<Control, 2> controls{{{.variable = &variables[0]}, {.variable = &variables[1]}}};
  if (name.consume_front("__emutls_v."))
    for (Control &control : controls)
      if (name == control.variable->systemName)
        return &control;
  return nullptr;
}
