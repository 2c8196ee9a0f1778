#include "system/system.h"

#include <pthread.h>
#include <sched.h>

// NOLINTBEGIN(bugprone-reserved-identifier): glibc's
extern "C" int __register_atfork(void (*)(), void (*)(), void (*)(), void *);
extern "C" void __cxa_finalize(void *);
// NOLINTEND(bugprone-reserved-identifier)

namespace ext::system {

int addForkHandlers(void (*before)(), void (*inParent)(), void (*inChild)(), void *owner) {
  return __register_atfork(before, inParent, inChild, owner);
}

void removeForkHandlers(void *owner) { __cxa_finalize(owner); }

int startThread(void *thread, const void *attributes, ThreadRoutine routine, void *argument) {
  return pthread_create(static_cast<pthread_t *>(thread), static_cast<const pthread_attr_t *>(attributes), routine,
                        argument);
}

size_t threadStackSize(const void *attributes) {
  size_t size = 0;
  if (attributes)
    pthread_attr_getstacksize(static_cast<const pthread_attr_t *>(attributes), &size);
  return size;
}

void yieldProcessor() { sched_yield(); }

} // namespace ext::system
