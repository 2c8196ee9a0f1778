#include "support/fork.h"
#include "support/guard.h"

#include <csignal>

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

using namespace llvm;
using ext::childChannel;

namespace {

constexpr size_t stackSize = size_t{8} << 20;

/// The parent's files and connections must close when the parent closes them.
void closeAllBut(int channel) {
  dup2(channel, childChannel);
  for (int descriptor = 0; descriptor < childChannel; ++descriptor)
    close(descriptor);
#ifdef __GLIBC__
  closefrom(childChannel + 1);
#else
  for (int descriptor = getdtablesize(); --descriptor > childChannel;)
    close(descriptor);
#endif
}

[[noreturn]] void becomeChild(int channel, function_ref<void()> body) {
  closeAllBut(channel);
  const rlimit noCore{};
  setrlimit(RLIMIT_CORE, &noCore);

  // On a thread of its own, neither a C++ exception nor a guard can lead back into the copy of the caller.
  const auto run = [](void *payload) -> void * {
    (*static_cast<function_ref<void()> *>(payload))();
    _exit(EXIT_SUCCESS);
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackSize);
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, run, &body) == 0)
    pthread_join(thread, nullptr);
  _exit(EXIT_FAILURE);
}

} // namespace

pid_t ext::forkChild(int channel, function_ref<void()> body) {
  consumeError(runGuarded([] {})); // Its first use takes locks.
  // The host's signal handlers, run in the child, would report to the parent.
  sigset_t all;
  sigset_t usual;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &usual);
  const pid_t process = fork();
  if (process == 0)
    becomeChild(channel, body);
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  return process;
}
