#include "support/guard.h"
#include "jit/faults.h"
#include "jit/sanitize/runtime/runtime.h"
#include "llvm-native-c/Guard.h"
#include "support/signal-context.h"

#include <llvm/Support/ErrorHandling.h>

#include <csetjmp>
#include <cstdio>
#include <ctime>
#include <memory>
#include <mutex>
#include <new>
#include <unistd.h>
#include <unwind.h>

using namespace llvm;
using ext::SignalContext;
using ext::jit::Fault;
using ext::jit::ThreadState;
using Cause = Fault::Cause;

struct LLVMNativeOpaqueGuard {
  sigjmp_buf exit;
  bool runsJitCode;
  /// In nanoseconds. The deadline is set only if there is a timeout.
  int64_t timeout;
  int64_t deadline;
  Fault fault;
};

/// Plain data in one place, so that a guard costs one lookup of thread-local storage.
struct ext::jit::ThreadState {
  LLVMNativeOpaqueGuard *guard;
  bool isPrepared;
  bool hasTimer;
  timer_t timer;
  /// Where a fault in the unwinder goes.
  sigjmp_buf *traceExit;
};

namespace {

using Guard = LLVMNativeOpaqueGuard;

constexpr std::array faultSignals{SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
std::array<struct sigaction, NSIG> previousActions;

constexpr int64_t second = 1'000'000'000;
/// Past its deadline, a call is interrupted this often until it is somewhere safe to leave, or the grace runs out.
constexpr int64_t retryInterval = second / 10'000;
constexpr int64_t grace = 2 * second;

thread_local constinit ThreadState thisThread{};

/// Gives a thread a stack on which the handler can run after its own has overflowed, and cleans up after it.
class ThreadSupport {
public:
  ThreadSupport() {
    stack_t current;
    if (sigaltstack(nullptr, &current) != 0 || (!(current.ss_flags & SS_DISABLE) && current.ss_size >= size / 4))
      return;
    memory.reset(new char[size]);
    stack_t stack{};
    stack.ss_sp = memory.get();
    stack.ss_size = size;
    sigaltstack(&stack, &previous);
  }

  ~ThreadSupport() {
    if (memory)
      sigaltstack(&previous, nullptr);
    if (std::exchange(thisThread.hasTimer, false))
      timer_delete(thisThread.timer);
  }

private:
  static constexpr size_t size = size_t{256} * 1024;
  std::unique_ptr<char[]> memory;
  stack_t previous{};
};

void collectTrace(Guard &guard) {
  auto step = [](_Unwind_Context *frame, void *payload) {
    auto &guard = *static_cast<Guard *>(payload);
    int isExact = 0;
    const uintptr_t address = _Unwind_GetIPInfo(frame, &isExact);
    const uintptr_t beyondGuard = _Unwind_GetCFA(frame) - reinterpret_cast<uintptr_t>(&guard);
    // The alternate stack may lie on either side of the guard, but not just above it.
    if (guard.fault.trace.depth == guard.fault.trace.addresses.size() || beyondGuard < sizeof(Guard) + 1024)
      return _URC_END_OF_STACK;
    guard.fault.trace.addresses[guard.fault.trace.depth++] = isExact ? address : address - 1;
    return _URC_NO_REASON;
  };
  sigjmp_buf exit;
  thisThread.traceExit = &exit;
  if (sigsetjmp(exit, 0) == 0)
    _Unwind_Backtrace(step, &guard);
  thisThread.traceExit = nullptr;
}

void record(Guard &guard, Cause cause, const char *reason, uint64_t number = 0) {
  Fault &fault = guard.fault;
  fault.cause = cause;
  fault.number = number;
  fault.trace.depth = fault.noteCount = 0;
  fault.reason[0] = '\0';
  std::strncpy(fault.text.data(), reason, fault.text.size() - 1);
  fault.text.back() = '\0';
  if (guard.runsJitCode && cause != Cause::Callback)
    collectTrace(guard);
}

[[noreturn]] void jumpToGuard() { siglongjmp(thisThread.guard->exit, 1); }

/// A jump out of a handler would keep the handler's signal mask and memory protection keys, and V8 relies on those
/// keys. So the handler returns, and the jump is made from there, on the stack below the handler's frames.
void leaveAfterHandler(SignalContext &context) {
  context.divert(jumpToGuard, reinterpret_cast<uintptr_t>(__builtin_frame_address(0)));
}

void passOn(int signal, siginfo_t *info, void *machine) {
  const struct sigaction &previous = previousActions[signal];
  if (previous.sa_handler == SIG_IGN && info->si_code <= 0)
    return;
  if (previous.sa_handler == SIG_DFL || previous.sa_handler == SIG_IGN) {
    std::signal(signal, SIG_DFL);
    raise(signal);
  } else if (previous.sa_flags & SA_SIGINFO) {
    previous.sa_sigaction(signal, info, machine);
  } else {
    previous.sa_handler(signal);
  }
}

void recordJitFault(Guard &guard, int signal, uintptr_t address, SignalContext &context) {
  if (signal == SIGFPE)
    return record(guard, Cause::Arithmetic, "");
  if (signal == SIGABRT)
    return record(guard, Cause::Trap, "the C or C++ runtime aborted");
  if (signal != SIGSEGV && signal != SIGBUS)
    return record(guard, Cause::Trap, "reached a trap, an unreachable or an illegal instruction");

  // All from just below the stack pointer up to the guard would be sound stack, had the stack not run out.
  constexpr uintptr_t reach = 4096;
  if (address + reach >= context.sp() && address < reinterpret_cast<uintptr_t>(&guard) && address != context.pc())
    return record(guard, Cause::StackOverflow, "");
  const bool isBadCall = address == context.pc() && context.sp() < reinterpret_cast<uintptr_t>(&guard);
  if (isBadCall)
    context.returnToCaller();
  record(guard, Cause::Memory, isBadCall ? "call of an invalid function pointer" : "invalid memory access", address);
}

void onFault(int signal, siginfo_t *info, void *machine) {
  // `abort` and `raise` signal their own thread. What `kill` sends is meant for the process.
  const bool isSent = info->si_code <= 0 && (info->si_code != SI_TKILL || info->si_pid != getpid());
  Guard *guard = isSent ? nullptr : thisThread.guard;
  if (!guard)
    return passOn(signal, info, machine);
  if (thisThread.traceExit)
    siglongjmp(*thisThread.traceExit, 1);

  SignalContext context(machine);
  if (guard->runsJitCode)
    recordJitFault(*guard, signal, reinterpret_cast<uintptr_t>(info->si_addr), context);
  else
    record(*guard, Cause::Trap,
           signal == SIGSEGV || signal == SIGBUS ? "LLVM made an invalid memory access, or ran out of stack"
                                                 : "LLVM reached a state that it cannot handle");
  leaveAfterHandler(context);
}

void onFatalError(void *, const char *reason, bool) {
  if (thisThread.guard) {
    record(*thisThread.guard, Cause::Trap, reason);
    jumpToGuard();
  }
  std::fprintf(stderr, "LLVM ERROR: %s\n", reason); // LLVM is about to end the process, and would have said why.
}

/// An exception would unwind through the guard, and leave it set.
void onFailedAllocation() {
  if (thisThread.guard)
    onFatalError(nullptr, "it needs far more memory than its size can explain", false);
  std::__throw_bad_alloc();
}

int timerSignal() { return SIGRTMIN + 7; }

int64_t now() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * second + time.tv_nsec;
}

/// 0 stops the timer.
void setTimer(int64_t deadline) {
  const itimerspec setting{{0, deadline ? retryInterval : 0}, {deadline / second, deadline % second}};
  timer_settime(thisThread.timer, TIMER_ABSTIME, &setting, nullptr);
}

void onTimer(int signal, siginfo_t *info, void *machine) {
  if (info->si_code != SI_TIMER || info->si_value.sival_ptr != &previousActions)
    return passOn(signal, info, machine);
  const int savedErrno = errno;
  Guard *guard = thisThread.guard;
  SignalContext context(machine);
  if (!guard || !guard->timeout) {
    setTimer(0); // A callback is running, and checkDeadline follows it.
  } else if (const int64_t overdue = now() - guard->deadline; overdue >= 0 && !thisThread.traceExit) {
    // Elsewhere, as in malloc, the code may hold a lock that the process needs.
    if (ext::jit::isJitCode(context.pc()) || context.wasBlocked() || overdue > grace) {
      setTimer(0);
      record(*guard, Cause::Timeout, "", guard->timeout / 1000);
      leaveAfterHandler(context);
    }
  }
  errno = savedErrno;
}

void handle(int signal, void (*handler)(int, siginfo_t *, void *), int flags) {
  struct sigaction action{};
  action.sa_sigaction = handler;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | flags;
  sigaction(signal, &action, &previousActions[signal]);
}

void prepareThread() {
  static std::once_flag installed;
  std::call_once(installed, [] {
    install_fatal_error_handler(onFatalError);
    install_bad_alloc_error_handler(onFatalError);
    std::set_new_handler(onFailedAllocation);
    for (int signal : faultSignals)
      handle(signal, onFault, SA_NODEFER); // The unwinder may fault within the handler.
  });
  thread_local ThreadSupport support;
  thisThread.isPrepared = true;
}

bool createTimer() {
  static std::once_flag installed;
  std::call_once(installed, [] { handle(timerSignal(), onTimer, 0); });
  sigevent event{};
  event.sigev_notify = SIGEV_THREAD_ID;
  event.sigev_signo = timerSignal();
  event.sigev_value.sival_ptr = &previousActions;
  event._sigev_un._tid = gettid();
  thisThread.hasTimer = timer_create(CLOCK_MONOTONIC, &event, &thisThread.timer) == 0;
  return thisThread.hasTimer;
}

/// Runs `work` under a new guard. It is one frame, as it lies on the path of every call.
template <bool runsJitCode>
LLVMErrorRef enter(ThreadState &thread, LLVMNativeJITThunk work, void *target, void *frame) {
  Guard guard;
  guard.runsJitCode = runsJitCode;
  guard.timeout = 0;
  Guard *const outer = thread.guard;
  if (sigsetjmp(guard.exit, 0) == 0) {
    thread.guard = &guard;
    work(target, frame);
    thread.guard = outer;
    return nullptr;
  }
  thread.guard = outer;
  if constexpr (runsJitCode) {
    pthread_attr_t attributes;
    void *low = nullptr;
    size_t size = 0;
    pthread_getattr_np(pthread_self(), &attributes);
    pthread_attr_getstack(&attributes, &low, &size);
    pthread_attr_destroy(&attributes);
    ext::jit::sanitizer::forgetStack({reinterpret_cast<uintptr_t>(low), reinterpret_cast<uintptr_t>(&guard)});
  }
  if constexpr (runsJitCode)
    return wrap(describe(guard.fault));
  else
    return wrap(ext::failure(LLVMNativeErrorFatal, StringRef(guard.fault.text.data()).rtrim()));
}

} // namespace

ThreadState &ext::jit::currentThread() {
  if (!thisThread.isPrepared)
    prepareThread();
  return thisThread;
}

Error ext::runGuarded(function_ref<void()> work) {
  auto run = [](void *payload, void *) { (*static_cast<function_ref<void()> *>(payload))(); };
  return unwrap(enter<false>(jit::currentThread(), run, &work, nullptr));
}

LLVMErrorRef ext::jit::callGuarded(ThreadState &thread, LLVMNativeJITThunk thunk, void *target, void *frame) {
  return enter<true>(thread, thunk, target, frame);
}

LLVMErrorRef ext::jit::callWithTimeout(LLVMNativeJITThunk thunk, void *target, void *frame, int64_t timeout) {
  if (!thisThread.hasTimer && !createTimer())
    return wrap(misuse("the system has no timer left for the timeout"));
  auto timed = [&] {
    Guard &guard = *thisThread.guard;
    guard.deadline = now() + timeout;
    guard.timeout = timeout;
    setTimer(guard.deadline);
    thunk(target, frame);
  };
  auto run = [](void *payload, void *) { (*static_cast<decltype(timed) *>(payload))(); };
  LLVMErrorRef trap = enter<true>(currentThread(), run, &timed, nullptr);
  setTimer(0);
  return trap;
}

void ext::jit::leaveCall(Cause cause, const char *reason, uint64_t number) {
  Guard *guard = thisThread.guard;
  if (!guard || !guard->runsJitCode)
    return;
  record(*guard, cause, reason, number);
  jumpToGuard();
}

void ext::jit::raiseFinding(const Fault &finding) {
  Guard *guard = thisThread.guard;
  if (!guard || !guard->runsJitCode)
    std::abort();
  guard->fault = finding;
  guard->fault.trace.depth = 0;
  collectTrace(*guard);
  jumpToGuard();
}

void ext::jit::checkDeadline() {
  const Guard *guard = thisThread.guard;
  if (!guard || !guard->timeout)
    return;
  if (now() >= guard->deadline)
    leaveCall(Cause::Timeout, "", guard->timeout / 1000);
  setTimer(guard->deadline); // The callback may have made a call with a deadline of its own.
}

LLVMErrorRef LLVMNativeRunGuarded(LLVMNativeGuardedCallback callback, void *payload) {
  return wrap(ext::runGuarded([&] { callback(payload); }));
}

LLVMNativeGuardRef LLVMNativeSuspendGuard() { return std::exchange(thisThread.guard, nullptr); }

void LLVMNativeResumeGuard(LLVMNativeGuardRef guard) { thisThread.guard = guard; }
