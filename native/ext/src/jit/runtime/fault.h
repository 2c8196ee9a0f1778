// The record of a fault. It is plain data that includes no LLVM header, as the runner fills it in too.
#pragma once

#include "system/system.h"

#include <array>
#include <cstddef>
#include <cstdint>

namespace ext::jit {

struct Range {
  bool contains(uintptr_t address) const { return start <= address && address < end; }

  uintptr_t start;
  uintptr_t end;
};

/// An address within each active call, innermost first.
struct Trace {
  std::array<uintptr_t, 64> addresses;
  size_t depth;
};

struct Fault {
  enum class Cause : uint8_t {
    Memory,
    Arithmetic,
    Trap,
    StackOverflow,
    Timeout,
    Exit,
    /// `_exit` and its like, which run no exit handlers.
    QuickExit,
    /// The program wrote more than `maxBuffer` allows.
    MaxBuffer,
    /// A callback failed, and its caller knows why.
    Callback,
  };

  /// Another place that the message mentions. "It was freed" becomes "It was freed in @f at a.c:3".
  struct Note {
    std::array<char, 128> text;
    Trace trace;
  };

  /// Starts a fault that has no reason, trace or notes yet.
  void reset(Cause newCause, std::string_view newText = "", uint64_t newNumber = 0);

  /// Records a hardware fault or an abort, and returns where its trace starts. It is safe in a handler. The start of
  /// `stack` may be 0, if it is not known.
  system::Registers classify(const system::Interruption &interruption, Range stack);

  /// Traces the calls that were active when the registers were saved.
  void collectTrace(const system::Registers &registers);

  Cause cause;
  /// The address of a bad access, an exit status, a timeout in microseconds, or a limit in bytes.
  uint64_t number;
  /// What happened. With a `reason`, it is the whole of the message but for the places.
  std::array<char, 2048> text;
  /// The `reason` of the error, or empty.
  std::array<char, 32> reason;
  Trace trace;
  std::array<Note, 4> notes;
  size_t noteCount;
};

/// Adds the caller's trace to a sanitizer's finding, and ends the running call or program with it.
[[noreturn]] void raiseFinding(const Fault &finding);

/// Frames are several times as large when their memory is checked.
constexpr size_t checkedStackSize = size_t{32} << 20;

/// The stack that this thread's JIT code runs on, as far as it is known.
Range currentStack();

/// Whether an address lies where this process keeps JIT code. It is safe in a handler.
bool isJitCode(uintptr_t address);

} // namespace ext::jit
