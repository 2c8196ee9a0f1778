// The record of a fault. It is plain data that includes no LLVM header, as the runner fills it in too.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace ext::jit {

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
    /// A callback failed, and its caller knows why.
    Callback,
  };

  /// Another place that the message mentions. "It was freed" becomes "It was freed in @f at a.c:3".
  struct Note {
    std::array<char, 128> text;
    Trace trace;
  };

  Cause cause;
  /// The address of a bad access, an exit status, or a timeout in microseconds.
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

} // namespace ext::jit
