// No timer of macOS signals one thread. So a watchdog waits for the timers of a kqueue, and signals for them.
#include "system/posix/posix.h"

#include <algorithm>
#include <cerrno>

#include <pthread.h>
#include <sys/event.h>
#include <unistd.h>

namespace ext::system {
namespace {

void *watch(void *queue) {
  for (struct kevent event{};;) {
    const int count = kevent(static_cast<int>(reinterpret_cast<intptr_t>(queue)), nullptr, 0, &event, 1, nullptr);
    if (count < 0 && errno != EINTR)
      return nullptr;
    if (count > 0)
      pthread_kill(reinterpret_cast<pthread_t>(event.ident), timerSignal()); // It refuses a thread that has ended.
  }
}

/// -1 if the system refuses.
int timerQueue() {
  static const int queue = [] {
    const int made = kqueue();
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    pthread_t thread{};
    const bool isWatched =
        made >= 0 && pthread_create(&thread, nullptr, watch, reinterpret_cast<void *>(intptr_t{made})) == 0;
    pthread_sigmask(SIG_SETMASK, &usual, nullptr);
    return isWatched ? made : -1;
  }();
  return queue;
}

bool changeTimer(uint16_t action, int64_t delay) {
  struct kevent change{};
  EV_SET(&change, reinterpret_cast<uintptr_t>(pthread_self()), EVFILT_TIMER, action, NOTE_NSECONDS | NOTE_CRITICAL,
         delay, nullptr);
  return kevent(timerQueue(), &change, 1, nullptr, 0, nullptr) == 0;
}

} // namespace

/// macOS has no real-time signals, and nothing raises this one.
int timerSignal() { return SIGEMT; }

bool isFault(const siginfo_t &info) { return info.si_code > 0 && info.si_code < SI_USER; }

bool isOurs(int signal, const siginfo_t &info) {
  // The kernel does not tell a signal for one thread from one for the process.
  return signal == timerSignal() || isFault(info) || info.si_pid == 0 || info.si_pid == getpid();
}

void interruptCopy(pid_t process) { kill(process, timerSignal()); }

bool setTimer(Timer &timer, int64_t deadline, int64_t interval) {
  timer.exists = true;
  timer.interval = interval;
  return changeTimer(EV_ADD | EV_ONESHOT, std::max<int64_t>(deadline - now(), 1));
}

void repeatTimer(Timer &timer) {
  if (timer.interval)
    changeTimer(EV_ADD | EV_ONESHOT, timer.interval);
}

void clearTimer(Timer &timer) {
  timer.interval = 0;
  if (timer.exists)
    changeTimer(EV_DELETE, 0);
}

void deleteTimer(Timer &timer) { clearTimer(timer); }

void limitRemainingTime() {
  std::signal(SIGALRM, SIG_DFL);
  sigset_t alarms;
  sigemptyset(&alarms);
  sigaddset(&alarms, SIGALRM);
  pthread_sigmask(SIG_UNBLOCK, &alarms, nullptr);
  alarm(1);
}

} // namespace ext::system
