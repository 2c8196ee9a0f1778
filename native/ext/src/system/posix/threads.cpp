#include "system/system.h"

#include <mutex>

#include <pthread.h>
#include <sched.h>

#ifdef __GLIBC__
// NOLINTBEGIN(bugprone-reserved-identifier): glibc's
extern "C" int __register_atfork(void (*)(), void (*)(), void (*)(), void *);
extern "C" void __cxa_finalize(void *);
// NOLINTEND(bugprone-reserved-identifier)
#endif

namespace ext::system {

#ifdef __GLIBC__

int addForkHandlers(void (*before)(), void (*inParent)(), void (*inChild)(), void *owner) {
  return __register_atfork(before, inParent, inChild, owner);
}

void removeForkHandlers(void *owner) { __cxa_finalize(owner); }

#else

namespace {

/// Other C libraries cannot remove a handler, so they get one set that calls these.
struct ForkHandlers {
  void (*before)();
  void (*inParent)();
  void (*inChild)();
  void *owner;
};

std::mutex forkMutex;
std::vector<ForkHandlers> *forkHandlers;

void beforeFork() {
  forkMutex.lock();
  for (size_t i = forkHandlers->size(); i-- > 0;)
    if (auto *handler = (*forkHandlers)[i].before)
      handler();
}

template <auto which> void afterFork() {
  for (const ForkHandlers &handlers : *forkHandlers)
    if (auto *handler = handlers.*which)
      handler();
  forkMutex.unlock();
}

} // namespace

int addForkHandlers(void (*before)(), void (*inParent)(), void (*inChild)(), void *owner) {
  static const int error = [] {
    forkHandlers = new std::vector<ForkHandlers>;
    return pthread_atfork(beforeFork, afterFork<&ForkHandlers::inParent>, afterFork<&ForkHandlers::inChild>);
  }();
  const std::scoped_lock lock(forkMutex);
  forkHandlers->push_back({before, inParent, inChild, owner});
  return error;
}

void removeForkHandlers(void *owner) {
  const std::scoped_lock lock(forkMutex);
  if (forkHandlers)
    std::erase_if(*forkHandlers, [&](const ForkHandlers &handlers) { return handlers.owner == owner; });
}

#endif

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
