// Nothing can interrupt a thread on Windows. So a watchdog suspends it, and runs the handler on its registers.
#include "system/windows/win32.h"

#include <algorithm>

namespace ext::system {
namespace {

/// The system sets a thread's registers only once it has stopped waiting.
void wake(HANDLE thread) {
  static auto *const alertById = importFromKernel<LONG(uintptr_t)>("NtAlertThreadByThreadId");
  QueueUserAPC([](ULONG_PTR) {}, thread, 0);
  CancelSynchronousIo(thread);
  if (alertById)
    alertById(GetThreadId(thread));
}

void interrupt(PreparedThread &thread) {
  if (SuspendThread(thread.self) == MAXDWORD)
    return;
  CONTEXT context{.ContextFlags = CONTEXT_CONTROL | CONTEXT_INTEGER | CONTEXT_EXCEPTION_REQUEST};
  // Only once its registers have been read is the thread certain to have stopped.
  const bool isStopped = GetThreadContext(thread.self, &context);
  const bool isInFault = thread.isHandlingFault || ((context.ContextFlags & CONTEXT_EXCEPTION_REPORTING) &&
                                                    (context.ContextFlags & CONTEXT_EXCEPTION_ACTIVE));
  bool mustWake = false;
  if (isStopped && thread.isArmed && !isInFault) {
    const Interruption interruption(Interruption::Kind::Timer, 0, &context);
    const DWORD64 before = context.Rip;
    const bool wasBlocked = interruption.wasBlocked();
    interruptionHandler(interruption);
    context.ContextFlags = CONTEXT_CONTROL | CONTEXT_INTEGER;
    mustWake = context.Rip != before && SetThreadContext(thread.self, &context) && wasBlocked;
  } else if (thread.isArmed) {
    startTimerOf(thread, now(), millisecond);
  }
  ResumeThread(thread.self);
  if (mustWake)
    wake(thread.self);
}

DWORD WINAPI watch(void *payload) {
  const std::unique_ptr<PreparedThread> thread(preparedThread = static_cast<PreparedThread *>(payload));
  while (WaitForSingleObject(thread->timer, INFINITE) == WAIT_OBJECT_0 && !thread->hasEnded)
    interrupt(*thread);
  preparedThread = nullptr;
  return 0;
}

bool startWatchdog(PreparedThread &thread) {
  constexpr DWORD highResolution = 2; // Without it, a timer is up to 16 ms late.
  for (DWORD flags : {highResolution, DWORD{0}})
    if (!thread.timer)
      thread.timer.reset(CreateWaitableTimerExW(nullptr, nullptr, flags, TIMER_ALL_ACCESS));
  constexpr size_t stackSize = size_t{512} << 10;
  return thread.hasWatchdog = thread.timer && Handle(CreateThread(nullptr, stackSize, watch, &thread,
                                                                  STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
}

} // namespace

int64_t now() {
  LARGE_INTEGER count, rate;
  QueryPerformanceCounter(&count);
  QueryPerformanceFrequency(&rate);
  return count.QuadPart / rate.QuadPart * second + count.QuadPart % rate.QuadPart * second / rate.QuadPart;
}

DWORD toMilliseconds(int64_t time) {
  return static_cast<DWORD>((std::clamp<int64_t>(time, 0, INT32_MAX * millisecond) + millisecond - 1) / millisecond);
}

bool startTimerOf(PreparedThread &thread, int64_t deadline, int64_t interval) {
  constexpr int64_t tick = 100;
  if (!thread.hasWatchdog && !startWatchdog(thread))
    return false;
  thread.isArmed = true;
  const LARGE_INTEGER delay{.QuadPart = -(std::max<int64_t>(deadline - now(), 0) / tick + 1)};
  return SetWaitableTimer(thread.timer, &delay, static_cast<LONG>(toMilliseconds(interval)), nullptr, nullptr, FALSE);
}

bool startTimer(int64_t deadline, int64_t interval) { return startTimerOf(*preparedThread, deadline, interval); }

void stopTimer() {
  if (preparedThread && preparedThread->isArmed.exchange(false))
    CancelWaitableTimer(preparedThread->timer);
}

} // namespace ext::system
