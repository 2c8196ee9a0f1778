#include "support/guard.h"
#include "llvm-native-c/Guard.h"

#include <llvm/Support/ErrorHandling.h>

#include <array>
#include <csetjmp>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <memory>
#include <mutex>

using namespace llvm;

struct LLVMNativeOpaqueGuard {
  sigjmp_buf exit;
  std::array<char, 2048> reason;
};

namespace {

constexpr std::array caughtSignals{SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
std::array<struct sigaction, NSIG> previousActions;

thread_local LLVMNativeGuardRef activeGuard = nullptr;

/// Lets the handler run after the thread's own stack has overflowed.
class AlternateStack {
public:
  AlternateStack() {
    stack_t current;
    if (sigaltstack(nullptr, &current) != 0 || !(current.ss_flags & SS_DISABLE))
      return;
    memory.reset(new char[size]);
    stack_t stack{};
    stack.ss_sp = memory.get();
    stack.ss_size = size;
    sigaltstack(&stack, nullptr);
  }

  ~AlternateStack() {
    stack_t none{};
    none.ss_flags = SS_DISABLE;
    if (memory)
      sigaltstack(&none, nullptr);
  }

private:
  static constexpr size_t size = size_t{256} * 1024;
  std::unique_ptr<char[]> memory;
};

[[noreturn]] void leave(const char *reason) {
  std::strncpy(activeGuard->reason.data(), reason, activeGuard->reason.size() - 1);
  activeGuard->reason.back() = '\0';
  siglongjmp(activeGuard->exit, 1);
}

void passOn(int signal, siginfo_t *info, void *machine) {
  const struct sigaction &previous = previousActions[signal];
  if (previous.sa_handler == SIG_DFL || previous.sa_handler == SIG_IGN) {
    sigaction(signal, &previous, nullptr);
    raise(signal);
  } else if (previous.sa_flags & SA_SIGINFO) {
    previous.sa_sigaction(signal, info, machine);
  } else {
    previous.sa_handler(signal);
  }
}

void onSignal(int signal, siginfo_t *info, void *machine) {
  if (!activeGuard)
    return passOn(signal, info, machine);
  leave(signal == SIGSEGV || signal == SIGBUS ? "LLVM made an invalid memory access, or ran out of stack"
                                              : "LLVM reached a state that it cannot handle");
}

void onFatalError(void *, const char *reason, bool) {
  if (activeGuard)
    leave(reason);
  std::fprintf(stderr, "LLVM ERROR: %s\n", reason); // LLVM is about to end the process, and would have said why.
}

void installHandlers() {
  install_fatal_error_handler(onFatalError);
  install_bad_alloc_error_handler(onFatalError);
  struct sigaction action{};
  action.sa_sigaction = onSignal;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER; // NODEFER spares each guard from saving the signal mask.
  for (int signal : caughtSignals)
    sigaction(signal, &action, &previousActions[signal]);
}

} // namespace

Error ext::runGuarded(function_ref<void()> work) {
  static std::once_flag installed;
  std::call_once(installed, installHandlers);
  thread_local AlternateStack alternateStack;

  LLVMNativeOpaqueGuard guard;
  LLVMNativeGuardRef outer = activeGuard;
  if (sigsetjmp(guard.exit, 0) != 0) {
    activeGuard = outer;
    return failure(LLVMNativeErrorFatal, StringRef(guard.reason.data()).rtrim());
  }
  activeGuard = &guard;
  work();
  activeGuard = outer;
  return Error::success();
}

LLVMErrorRef LLVMNativeRunGuarded(LLVMNativeGuardedCallback callback, void *payload) {
  return wrap(ext::runGuarded([&] { callback(payload); }));
}

LLVMNativeGuardRef LLVMNativeSuspendGuard() { return std::exchange(activeGuard, nullptr); }

void LLVMNativeResumeGuard(LLVMNativeGuardRef guard) { activeGuard = guard; }
