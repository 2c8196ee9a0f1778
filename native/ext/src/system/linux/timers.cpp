// The kernel's timers, which can signal one thread.
#include "system/posix/posix.h"

#include <sys/syscall.h>
#include <unistd.h>

// Before 2.41, glibc has no name for this member.
#ifndef sigev_notify_thread_id
#define sigev_notify_thread_id _sigev_un._tid
#endif

namespace ext::system {
namespace {

/// Tells our timers from others that use the same signal.
sigval timerMark() {
  static char mark;
  return {.sival_ptr = &mark};
}

} // namespace

int timerSignal() { return SIGRTMIN + 7; }

bool isFault(const siginfo_t &info) { return info.si_code > 0; }

bool isOurs(int signal, const siginfo_t &info) {
  if (signal == timerSignal())
    return (info.si_code == SI_TIMER || info.si_code == SI_QUEUE) && info.si_ptr == timerMark().sival_ptr;
  // `abort` and `raise` signal their own thread. What `kill` sends is meant for the process.
  return isFault(info) || (info.si_code == SI_TKILL && info.si_pid == getpid());
}

void interruptCopy(pid_t process) { sigqueue(process, timerSignal(), timerMark()); }

bool setTimer(Timer &timer, int64_t deadline, int64_t interval) {
  if (!timer.exists) {
    sigevent event{.sigev_value = timerMark(), .sigev_signo = timerSignal(), .sigev_notify = SIGEV_THREAD_ID};
    event.sigev_notify_thread_id = static_cast<pid_t>(syscall(SYS_gettid));
    timer.exists = timer_create(CLOCK_MONOTONIC, &event, &timer.id) == 0;
  }
  const itimerspec setting{{interval / second, interval % second}, {deadline / second, deadline % second}};
  return timer.exists && timer_settime(timer.id, TIMER_ABSTIME, &setting, nullptr) == 0;
}

void clearTimer(Timer &timer) {
  const itimerspec never{};
  if (timer.exists)
    timer_settime(timer.id, 0, &never, nullptr);
}

void deleteTimer(Timer &timer) {
  if (timer.exists)
    timer_delete(timer.id);
}

void limitRemainingTime() {
  sigevent event{.sigev_signo = SIGKILL, .sigev_notify = SIGEV_SIGNAL};
  timer_t timer{};
  const itimerspec once{{}, {1, 0}};
  if (timer_create(CLOCK_MONOTONIC, &event, &timer) == 0)
    timer_settime(timer, 0, &once, nullptr);
}

} // namespace ext::system
