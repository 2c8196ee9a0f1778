// What the sources for Windows share. Only x64 is written.
#pragma once

#include "system/portable/portable.h"

#include <atomic>
#include <cstring>
#include <utility>

#ifndef NOMINMAX
#define NOMINMAX
#endif
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <windows.h>

#ifndef __x86_64__
#error "Switching and tracing stacks needs code for this processor"
#endif

namespace ext::system {

inline void *at(uintptr_t address) { return reinterpret_cast<void *>(address); }

template <class T> T readAt(uintptr_t address) {
  T value;
  std::memcpy(&value, at(address), sizeof value);
  return value;
}

class Handle {
public:
  Handle(HANDLE handle = nullptr) { reset(handle); }
  Handle(const Handle &) = delete;
  ~Handle() { reset(); }

  operator HANDLE() const { return value; }
  HANDLE release() { return std::exchange(value, nullptr); }

  void reset(HANDLE other = nullptr) {
    if (HANDLE old = std::exchange(value, other == INVALID_HANDLE_VALUE ? nullptr : other))
      CloseHandle(old);
  }

private:
  HANDLE value = nullptr;
};

// ---- Text, which is UTF-8 everywhere else.

std::wstring toWide(std::string_view text);
std::string toNarrow(std::wstring_view text);
std::string describeError(DWORD code);

// ---- Faults and timers

/// The handler that `handleInterruptions` set.
inline InterruptionHandler interruptionHandler;

struct PreparedThread {
  void *data;
  Handle self;
  /// A watchdog thread waits for it, once it has been started.
  Handle timer = {};
  std::atomic<bool> hasWatchdog = false;
  std::atomic<bool> isArmed = false;
  std::atomic<bool> isHandlingFault = false;
  std::atomic<bool> hasEnded = false;
};

/// On a watchdog, the thread that it watches.
inline thread_local constinit PreparedThread *preparedThread = nullptr;
inline std::atomic<PreparedThread *> firstPreparedThread;

bool startTimerOf(PreparedThread &thread, int64_t deadline, int64_t interval);

/// While it is set, faults go to the system's own code, which expects them.
inline thread_local constinit bool isProbing = false;

/// Installs the one vectored handler, unless it is there.
void catchExceptions();
/// Returns false if the address is not in sparse memory.
bool commitSparseMemory(uintptr_t address);

// ---- Stacks

/// Notes that the current stack has lost its guard page. Returns true if it is one of `createStack`.
bool noteOverflow();

extern "C" {
/// The part of `callOnStack` that is in assembly, and the places in it that a stopped thread may be at or be sent to.
bool llvm_native_switch_stack(Continuation &from, uintptr_t top, void (*function)(void *, void *), void *a, void *b);
void llvm_native_damaged_return();
/// Takes `Continuation::sp` in rbp. The kernel sets no other kind of register of a thread that is in a system call.
void llvm_native_resume_abandoned();
void llvm_native_probe_stack();
}

/// Where a context has each of `Registers::others`.
constexpr std::array preservedRegisters{&CONTEXT::Rbp, &CONTEXT::Rbx, &CONTEXT::R12, &CONTEXT::R13,
                                        &CONTEXT::R14, &CONTEXT::R15, &CONTEXT::Rsi, &CONTEXT::Rdi};

/// The start of the registered function that has an address, or 0.
uintptr_t findGeneratedFunction(uintptr_t address);
/// Changes a context at that address into its caller's. Returns false if the rules are of a kind that is not known.
bool leaveGeneratedFunction(uintptr_t address, CONTEXT &context);

// ---- Libraries

/// The Universal C Runtime, which generated code uses whichever one the host has.
HMODULE cRuntime();

/// For a function that not every set of headers declares. Null if the library lacks it.
template <class Signature> Signature *importFrom(HMODULE library, const char *name) {
  return reinterpret_cast<Signature *>(reinterpret_cast<void *>(GetProcAddress(library, name)));
}

template <class Signature> Signature *importFromKernel(const char *name) {
  return importFrom<Signature>(GetModuleHandleW(L"ntdll.dll"), name);
}

// ---- Pipes

/// Our end is for overlapped use. So is theirs if the pipe is PIPE_ACCESS_DUPLEX. Returns false if the system refuses.
bool openPipe(DWORD access, Handle &ours, Handle &theirs);

/// An overlapped read or write.
class Transfer {
public:
  Transfer() = default;
  Transfer(const Transfer &) = delete;
  ~Transfer() { cancel(); }

  /// A read of no bytes finishes once there are some.
  void read(HANDLE pipe, void *bytes, size_t size);
  void write(HANDLE pipe, const void *bytes, size_t size);

  bool isStarted() const { return pipe; }
  /// It is set once the transfer has finished.
  HANDLE event() const { return done; }
  /// Waits for the transfer. Returns the count of bytes, or -1 if the pipe is broken.
  ptrdiff_t finish();
  void cancel();

private:
  void begin(HANDLE newPipe);
  void check(BOOL hasSucceeded);

  HANDLE pipe = nullptr;
  Handle done = CreateEventW(nullptr, TRUE, FALSE, nullptr);
  OVERLAPPED state = {};
  bool hasFailed = false;
};

/// A channel holds the complement of its pipe's handle, which no descriptor of the C library can be mistaken for.
inline Channel channelOf(HANDLE pipe, int64_t patience = 0) { return {~reinterpret_cast<intptr_t>(pipe), patience}; }
inline HANDLE pipeOf(const Channel &channel) { return reinterpret_cast<HANDLE>(~channel.handle); }

/// Rounds up, and never gives INFINITE.
DWORD toMilliseconds(int64_t time);

/// The members of the start-up information that carry handles to the runner. Without a flag, the system ignores them.
constexpr auto channelMember = &STARTUPINFOW::dwX;
constexpr auto recordMember = &STARTUPINFOW::dwY;
constexpr auto interruptMember = &STARTUPINFOW::dwXSize;

} // namespace ext::system
