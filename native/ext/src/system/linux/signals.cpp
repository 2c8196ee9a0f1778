// Faults and timers, as signals.
#include "system/linux/signals.h"
#include "system/system.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <ctime>
#include <mutex>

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
  bool hasTimer = false;
  timer_t timer = {};
};

Thread *thisThread() { return static_cast<Thread *>(pthread_getspecific(threadKey)); }

void endThread(void *pointer) {
  const std::unique_ptr<Thread> thread(static_cast<Thread *>(pointer));
  if (thread->hasTimer)
    timer_delete(thread->timer);
  if (thread->handlerStack && sigaltstack(&thread->previousStack, nullptr) == 0)
    releaseMemory(thread->handlerStack, handlerStackSize);
}

int timerSignal() { return SIGRTMIN + 7; }
std::array<int, 7> handledSignals() { return {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, timerSignal()}; }

/// Tells our timers from others that use the same signal.
sigval timerMark() { return {.sival_ptr = &previousActions}; }

void passOn(int signal, siginfo_t *info, ucontext_t *context) {
  const Action &previous = previousActions[signal];
  if (previous.sa_handler == SIG_IGN && info->si_code <= 0)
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

bool isOurs(int signal, const siginfo_t &info) {
  if (signal == timerSignal())
    return (info.si_code == SI_TIMER || info.si_code == SI_QUEUE) && info.si_ptr == timerMark().sival_ptr;
  // `abort` and `raise` signal their own thread. What `kill` sends is meant for the process.
  return info.si_code > 0 || (info.si_code == SI_TKILL && info.si_pid == getpid());
}

void onSignal(int signal, siginfo_t *info, void *machine) {
  const int savedErrno = errno;
  auto *context = static_cast<ucontext_t *>(machine);
  const Kind kind = signal == SIGSEGV || signal == SIGBUS   ? Kind::Memory
                    : signal == SIGFPE                      ? Kind::Arithmetic
                    : signal == SIGABRT                     ? Kind::Abort
                    : signal == SIGILL || signal == SIGTRAP ? Kind::Trap
                                                            : Kind::Timer;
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

mcontext_t &machineOf(void *context) { return static_cast<ucontext_t *>(context)->uc_mcontext; }

template <class T> T read(uintptr_t address) {
  T value;
  std::memcpy(&value, reinterpret_cast<const void *>(address), sizeof value);
  return value;
}

} // namespace

#if defined(__x86_64__)

Registers Interruption::registers() const {
  auto get = [&](int index) { return static_cast<uintptr_t>(machineOf(context).gregs[index]); };
  return {
      get(REG_RIP), get(REG_RSP), {get(REG_RBP), get(REG_RBX), get(REG_R12), get(REG_R13), get(REG_R14), get(REG_R15)}};
}

bool Interruption::wasBlocked() const {
  return machineOf(context).gregs[REG_RAX] == -EINTR && read<uint16_t>(registers().pc - 2) == 0x050F;
}

uintptr_t *Interruption::linkRegister() const { return nullptr; }

void Interruption::returnToCaller() const {
  greg_t *all = machineOf(context).gregs;
  all[REG_RIP] = read<greg_t>(all[REG_RSP]) - 1;
  all[REG_RSP] += sizeof(greg_t);
}

void Interruption::abandonCall(const Continuation &from) const {
  constexpr greg_t trapAndAlignmentFlags = 0x40100;
  mcontext_t &machine = machineOf(context);
  machine.fpregs->swd = 0; // A pending x87 exception would be raised again.
  machine.gregs[REG_EFL] &= ~trapAndAlignmentFlags;
  machine.gregs[REG_RIP] = reinterpret_cast<greg_t>(system::abandonCall);
  machine.gregs[REG_RSP] = static_cast<greg_t>(from.sp);
  machine.gregs[REG_RDI] = reinterpret_cast<greg_t>(&from);
}

#elif defined(__aarch64__)

Registers Interruption::registers() const {
  const mcontext_t &machine = machineOf(context);
  Registers registers{machine.pc, machine.sp};
  std::copy_n(&machine.regs[19], registers.others.size(), registers.others.begin());
  return registers;
}

bool Interruption::wasBlocked() const {
  return static_cast<int64_t>(machineOf(context).regs[0]) == -EINTR && read<uint32_t>(registers().pc - 4) == 0xD4000001;
}

uintptr_t *Interruption::linkRegister() const { return reinterpret_cast<uintptr_t *>(&machineOf(context).regs[30]); }

void Interruption::returnToCaller() const { machineOf(context).pc = *linkRegister() - 4; }

void Interruption::abandonCall(const Continuation &from) const {
  constexpr uint64_t branchType = 0xC00;
  mcontext_t &machine = machineOf(context);
  machine.pstate &= ~branchType;
  machine.pc = reinterpret_cast<uintptr_t>(system::abandonCall);
  machine.sp = from.sp;
  machine.regs[0] = reinterpret_cast<uintptr_t>(&from);
}

#endif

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

bool startTimer(int64_t deadline, int64_t interval) {
  Thread &thread = *thisThread();
  if (!thread.hasTimer) {
    sigevent event{.sigev_value = timerMark(), .sigev_signo = timerSignal(), .sigev_notify = SIGEV_THREAD_ID};
    event._sigev_un._tid = gettid();
    thread.hasTimer = timer_create(CLOCK_MONOTONIC, &event, &thread.timer) == 0;
  }
  const itimerspec setting{{interval / second, interval % second}, {deadline / second, deadline % second}};
  return thread.hasTimer && timer_settime(thread.timer, TIMER_ABSTIME, &setting, nullptr) == 0;
}

void stopTimer() {
  const itimerspec never{};
  if (const Thread *thread = thisThread(); thread && thread->hasTimer)
    timer_settime(thread->timer, 0, &never, nullptr);
}

void interruptCopy(pid_t process) { sigqueue(process, timerSignal(), timerMark()); }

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

void limitRemainingTime() {
  sigevent event{.sigev_signo = SIGKILL, .sigev_notify = SIGEV_SIGNAL};
  timer_t timer{};
  const itimerspec once{{}, {1, 0}};
  if (timer_create(CLOCK_MONOTONIC, &event, &timer) == 0)
    timer_settime(timer, 0, &once, nullptr);
}

void writeError(std::string_view text) { std::ignore = write(STDERR_FILENO, text.data(), text.size()); }

void abortProcess() {
  std::signal(SIGABRT, SIG_DFL);
  std::abort();
}

} // namespace ext::system
