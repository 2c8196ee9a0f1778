// How a finding is put into words.
#pragma once

#include "jit/runtime/fault.h"

#include <optional>

namespace ext::jit::sanitizer {

/// A piece of memory, as a message describes it.
struct Object {
  enum class Kind : uint8_t { Block, LibraryBlock, Variable, Global, Loan };

  Kind kind;
  uintptr_t start;
  size_t size;
  /// As IR spells it, or empty.
  std::array<char, 96> name;
  bool isFreed;
  /// Addresses in code, or 0.
  uintptr_t allocatedAt;
  uintptr_t freedAt;

  /// Copies a name out of an image that may be gone.
  void setName(const char *text);
};

class Report {
public:
  /// Starts `fault` anew.
  Report(Fault &fault, Fault::Cause cause, const char *reason);

  [[gnu::format(printf, 2, 3)]] void append(const char *format, ...);
  /// "1 byte", "24 bytes"
  void appendBytes(size_t count);
  /// "a heap block of 24 bytes", with notes on where it was allocated and freed.
  void appendObject(const Object &object);
  /// `place` may be 0. A note that does not fit is left out.
  [[gnu::format(printf, 3, 4)]] void addNote(uintptr_t place, const char *format, ...);

private:
  Fault &fault;
};

inline const char *plural(size_t count) { return count == 1 ? "" : "s"; }

} // namespace ext::jit::sanitizer

/// An address within the call of the current function.
#define CALLER (reinterpret_cast<uintptr_t>(__builtin_return_address(0)) - 1)
