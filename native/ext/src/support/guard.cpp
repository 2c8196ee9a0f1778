#include "support/guard.h"
#include "llvm-native-c/Guard.h"
#include "support/guard-state.h"

#include <llvm/Support/ErrorHandling.h>

#include <cstdio>
#include <mutex>
#include <new>

using namespace llvm;
using namespace ext;
using system::Interruption;
using Kind = Interruption::Kind;

namespace {

thread_local constinit GuardedThread thisThread{};

bool onInterruption(const Interruption &interruption) {
  const auto *thread = static_cast<GuardedThread *>(system::threadData());
  Guard *guard = thread ? thread->guard : nullptr;
  if (guard) {
    if (guard->onInterruption(*guard, interruption))
      interruption.abandonCall(guard->exit);
    return true;
  }
  if (thread && thread->blameJitCode && interruption.isFailureOfCLibrary())
    thread->blameJitCode("the C library has failed, perhaps because its heap is damaged");
  return interruption.kind == Kind::Timer;
}

void onFatalError(void *, const char *reason, bool) {
  if (Guard *guard = thisThread.guard) {
    guard->onFatalError(*guard, reason);
    system::abandonCall(guard->exit);
  }
  std::fprintf(stderr, "LLVM ERROR: %s\n", reason); // LLVM is about to end the process, and would have said why.
}

/// An exception would unwind through the guard, and leave it set.
void onFailedAllocation() {
  if (thisThread.guard)
    onFatalError(nullptr, "it needs far more memory than its size can explain", false);
#ifdef _MSC_VER
  std::_Xbad_alloc();
#else
  std::__throw_bad_alloc();
#endif
}

/// The guard around the library's own work.
struct WorkGuard : Guard {
  WorkGuard() : Guard{interrupt, note} {}

  /// Returns true if the work was abandoned.
  bool run(function_ref<void()> work) {
    GuardedThread &thread = guardedThread();
    Guard *const outer = std::exchange(thread.guard, this);
    auto call = [](void *payload, void *) { (*static_cast<function_ref<void()> *>(payload))(); };
    const bool wasAbandoned = system::callOnStack(exit, 0, call, &work, nullptr);
    thread.guard = outer;
    return wasAbandoned;
  }

  static void note(Guard &guard, const char *text) {
    auto &reason = static_cast<WorkGuard &>(guard).reason;
    reason[std::string_view(text).copy(reason.data(), reason.size() - 1)] = '\0';
  }

  static bool interrupt(Guard &guard, const Interruption &interruption) {
    if (interruption.kind == Kind::Timer)
      return false;
    static_cast<WorkGuard &>(guard).wasInCLibrary = interruption.isFailureOfCLibrary();
    note(guard, interruption.kind == Kind::Memory ? "LLVM made an invalid memory access, or ran out of stack"
                                                  : "LLVM reached a state that it cannot handle");
    return true;
  }

  bool wasInCLibrary = false;
  std::array<char, 2048> reason;
};

bool allocatorWorks() {
  // Another thread that holds the lock lets go of it long before, and a busy machine alone makes no thread block.
  struct Probe : WorkGuard {
    int64_t lastChance = system::now() + 10 * system::second;
  } probe;
  probe.onInterruption = [](Guard &guard, const Interruption &interruption) {
    return interruption.kind != Kind::Timer || interruption.wasBlocked() ||
           system::now() > static_cast<Probe &>(guard).lastChance;
  };
  system::startTimer(system::now() + system::second, system::second);
  const bool hasFailed = probe.run([] {
    constexpr size_t beyondThreadCache = 4096;
    void *volatile block = std::malloc(beyondThreadCache);
    std::free(block);
  });
  system::stopTimer();
  return !hasFailed;
}

} // namespace

GuardedThread &ext::guardedThread() {
  if (thisThread.isPrepared)
    return thisThread;
  static std::once_flag installed;
  std::call_once(installed, [] {
    install_fatal_error_handler(onFatalError);
    install_bad_alloc_error_handler(onFatalError);
    std::set_new_handler(onFailedAllocation);
    system::handleInterruptions(onInterruption);
  });
  system::prepareThread(&thisThread);
  thisThread.isPrepared = true;
  return thisThread;
}

bool ext::runWithoutFault(function_ref<void()> work) { return !WorkGuard().run(work); }

void ext::abortIfUnrecoverable() {
  if (allocatorWorks())
    return;
  if (!thisThread.blameJitCode || !thisThread.blameJitCode("a fault has left the C library's heap unusable"))
    system::writeError("llvm-native: a fault has left the C library's heap unusable, so the process must end.\n");
  system::abortProcess();
}

Error ext::runGuarded(function_ref<void()> work) {
  WorkGuard guard;
  if (!guard.run(work))
    return Error::success();
  if (guard.wasInCLibrary)
    abortIfUnrecoverable();
  return failure(LLVMNativeErrorFatal, StringRef(guard.reason.data()).rtrim());
}

LLVMErrorRef LLVMNativeRunGuarded(LLVMNativeGuardedCallback callback, void *payload) {
  return wrap(runGuarded([&] { callback(payload); }));
}

void LLVMNativeRunOnLargeStack(LLVMNativeGuardedCallback callback, void *payload) {
  // glibc gives every thread as much as the main one has.
  constexpr size_t size = size_t{8} << 20;
  const uintptr_t stack = system::host == system::Name::Glibc ? 0 : system::createStack(size);
  if (!stack)
    return callback(payload);
  system::Continuation back;
  auto call = [](void *function, void *argument) { reinterpret_cast<LLVMNativeGuardedCallback>(function)(argument); };
  system::callOnStack(back, stack + size, call, reinterpret_cast<void *>(callback), payload);
  system::destroyStack(stack, size);
}

LLVMNativeGuardRef LLVMNativeSuspendGuard() { return std::exchange(thisThread.guard, nullptr); }

void LLVMNativeResumeGuard(LLVMNativeGuardRef guard) { thisThread.guard = guard; }

void LLVMNativeReclaimSignals() { system::reclaimInterruptions(); }
