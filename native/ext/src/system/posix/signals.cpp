// Faults and timers, as signals.
#include "system/posix/posix.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <mutex>
#include <tuple>

#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

extern "C" [[gnu::visibility("hidden")]] const char llvm_native_damaged_return[];

namespace ext::system {
namespace {

using Action = struct sigaction;
using Kind = Interruption::Kind;

constexpr size_t handlerStackSize = size_t{256} << 10;

InterruptionHandler handler;
pthread_key_t threadKey;
/// For each signal, the action that ours replaced.
std::array<Action, NSIG> previousActions;
/// glibc sets this before it aborts with a message.
void *const *abortMessage;

struct Thread {
  void *data;
  uintptr_t handlerStack = 0;
  stack_t previousStack = {};
  Timer timer = {};
};

Thread *thisThread() { return static_cast<Thread *>(pthread_getspecific(threadKey)); }

void endThread(void *pointer) {
  const std::unique_ptr<Thread> thread(static_cast<Thread *>(pointer));
  deleteTimer(thread->timer);
  // macOS checks the size even of a stack that is switched off.
  if (thread->previousStack.ss_flags & SS_DISABLE)
    thread->previousStack.ss_size = handlerStackSize;
  if (thread->handlerStack && sigaltstack(&thread->previousStack, nullptr) == 0)
    releaseMemory(thread->handlerStack, handlerStackSize);
}

std::array<int, 7> handledSignals() { return {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, timerSignal()}; }

void passOn(int signal, siginfo_t *info, ucontext_t *context) {
  const Action &previous = previousActions[signal];
  if (previous.sa_handler == SIG_IGN && !isFault(*info))
    return;
  if (previous.sa_handler == SIG_DFL || previous.sa_handler == SIG_IGN) {
    std::signal(signal, SIG_DFL);
    raise(signal);
  } else if (previous.sa_flags & SA_SIGINFO) {
    previous.sa_sigaction(signal, info, context);
  } else {
    previous.sa_handler(signal);
  }
}

void onSignal(int signal, siginfo_t *info, void *machine) {
  const int savedErrno = errno;
  auto *context = static_cast<ucontext_t *>(machine);
  const Kind kind = signal == SIGSEGV || signal == SIGBUS   ? Kind::Memory
                    : signal == SIGFPE                      ? Kind::Arithmetic
                    : signal == SIGABRT                     ? Kind::Abort
                    : signal == SIGILL || signal == SIGTRAP ? Kind::Trap
                                                            : Kind::Timer;
  if constexpr (!isLinux)
    if (Thread *thread = kind == Kind::Timer ? thisThread() : nullptr)
      repeatTimer(thread->timer);
  if (!isOurs(signal, *info) || !handler({kind, reinterpret_cast<uintptr_t>(info->si_addr), context}))
    passOn(signal, info, context);
  errno = savedErrno;
}

void claim(int signal) {
  Action action{};
  action.sa_sigaction = onSignal;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | (signal == timerSignal() ? 0 : SA_NODEFER);
  sigaddset(&action.sa_mask, timerSignal());
  sigaction(signal, &action, &previousActions[signal]);
}

/// A handler that looks at a fault is meant to come first, as is one of generated code. A listener only counts signals.
bool isDefaultOrListener(int signal) {
  Action current{};
  sigaction(signal, nullptr, &current);
  return current.sa_handler == SIG_DFL ||
         (!(current.sa_flags & SA_SIGINFO) && isInLoadedBinary(reinterpret_cast<uintptr_t>(current.sa_handler)));
}

} // namespace

bool Interruption::isFailureOfCLibrary() const {
  if (kind == Kind::Abort)
    return abortMessage && *abortMessage;
  return kind == Kind::Memory && isInCLibrary(reinterpret_cast<void *>(registers().pc));
}

bool Interruption::isDamagedReturn() const {
  return registers().pc == reinterpret_cast<uintptr_t>(llvm_native_damaged_return);
}

void handleInterruptions(InterruptionHandler newHandler) {
  handler = newHandler;
  pthread_key_create(&threadKey, endThread);
  abortMessage = static_cast<void **>(dlsym(RTLD_DEFAULT, "__abort_msg"));
  isInCLibrary(nullptr); // The handler must not be the first to ask.
  std::ranges::for_each(handledSignals(), claim);
}

void reclaimInterruptions() {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  for (int signal : handledSignals())
    if (handler && isDefaultOrListener(signal))
      claim(signal);
}

void prepareThread(void *data) {
  auto *thread = new Thread{data};
  pthread_setspecific(threadKey, thread);
  stack_t current{};
  if (sigaltstack(nullptr, &current) != 0 ||
      (!(current.ss_flags & SS_DISABLE) && current.ss_size >= handlerStackSize / 4))
    return;
  thread->handlerStack = reserveMemory(handlerStackSize);
  const stack_t stack{.ss_sp = reinterpret_cast<void *>(thread->handlerStack), .ss_size = handlerStackSize};
  if (thread->handlerStack && protectMemory(thread->handlerStack, handlerStackSize, Readable | Writable))
    sigaltstack(&stack, nullptr);
  thread->previousStack = current;
}

void *threadData() {
  const Thread *thread = thisThread();
  return thread ? thread->data : nullptr;
}

int64_t now() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * second + time.tv_nsec;
}

bool startTimer(int64_t deadline, int64_t interval) { return setTimer(thisThread()->timer, deadline, interval); }

void stopTimer() {
  if (Thread *thread = thisThread())
    clearTimer(thread->timer);
}

void withoutSignals(void (*function)(void *), void *payload) {
  sigset_t blocked;
  sigset_t usual;
  sigfillset(&blocked);
  for (int signal : handledSignals())
    sigdelset(&blocked, signal);
  pthread_sigmask(SIG_BLOCK, &blocked, &usual);
  function(payload);
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
}

void writeError(std::string_view text) { std::ignore = write(STDERR_FILENO, text.data(), text.size()); }

void abortProcess() {
  std::signal(SIGABRT, SIG_DFL);
  std::abort();
}

} // namespace ext::system
