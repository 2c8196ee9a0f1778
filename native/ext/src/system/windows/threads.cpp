#include "system/windows/win32.h"

#include <cerrno>

#include <process.h>

namespace ext::system {

int startThread(void *thread, const void *attributes, ThreadRoutine routine, void *argument) {
  const WindowsThreadOptions options =
      attributes ? *static_cast<const WindowsThreadOptions *>(attributes) : WindowsThreadOptions{};
  // The thread's exit code is the low half of the routine's result.
  const auto start = reinterpret_cast<_beginthreadex_proc_type>(reinterpret_cast<void *>(routine));
  const uintptr_t handle = _beginthreadex(options.security, static_cast<unsigned>(options.stackSize), start, argument,
                                          options.flags, options.id);
  *static_cast<HANDLE *>(thread) = at(handle);
  return handle ? 0 : errno;
}

size_t threadStackSize(const void *attributes) {
  return attributes ? static_cast<const WindowsThreadOptions *>(attributes)->stackSize : 0;
}

void yieldProcessor() { SwitchToThread(); }

// Nothing forks here, so there is never a handler to call.
int addForkHandlers(void (*)(), void (*)(), void (*)(), void *) { return 0; }
void removeForkHandlers(void *) {}

} // namespace ext::system
