// What the code that Linux and macOS share needs from each of them.
#pragma once

#include "system/system.h"

#include <csignal>
#include <cstring>
#include <ctime>

#include <sys/mman.h>
#include <sys/types.h>

namespace ext::system {

template <class T> T readAt(uintptr_t address) {
  T value;
  std::memcpy(&value, reinterpret_cast<const void *>(address), sizeof value);
  return value;
}

constexpr int reservation = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;

void flushInstructions(char *start, size_t size);
/// A place for a further stack that lies above those of all threads, if it is free.
uintptr_t addressAboveStacks();

int timerSignal();
/// Whether the processor raised a signal, and no program sent it.
bool isFault(const siginfo_t &info);
/// Whether a signal is an interruption: a fault, one that a thread raised for itself, or that of one of our timers.
bool isOurs(int signal, const siginfo_t &info);
/// Raises an interruption of the kind Timer in a copy of this process.
void interruptCopy(pid_t process);

/// A thread's timer. Only that thread calls these, perhaps in a handler.
struct Timer {
#ifdef __APPLE__
  volatile int64_t interval;
#else
  timer_t id;
#endif
  bool exists;
};

bool setTimer(Timer &timer, int64_t deadline, int64_t interval);
/// macOS needs this at each of the timer's signals.
void repeatTimer(Timer &timer);
void clearTimer(Timer &timer);
void deleteTimer(Timer &timer);

/// No program that this process starts inherits the ends. They return false, with errno set, if the system refuses.
bool openPipe(std::array<int, 2> &ends);
bool openSocketPair(std::array<int, 2> &ends);
void closeFrom(int first);

// Only Linux has these two.

/// The program that can run another which lacks the permission to execute, or null.
const char *systemLoader();
/// Kills this process's children, those that it has adopted too. Returns false if it found none.
bool killChildren();

/// The path of the binary that holds this code.
std::string ownPath();

} // namespace ext::system
