// Checks of reads and writes.
#pragma once

#include "jit/sanitize/runtime/shadow.h"

namespace ext::jit::sanitizer {

struct Access {
  uintptr_t address;
  size_t size;
  bool isWrite;
  /// The library function that makes it, or null.
  const char *function;
};

/// Raises a finding if any of the bytes may not be used.
void checkAllBytes(const Access &access);

bool isUnmarked(uintptr_t start, size_t size);

/// No redzone fits between the ends of an access of this size.
constexpr size_t smallAccess = 32;

[[gnu::always_inline]] inline void checkAccess(uintptr_t address, size_t size, bool isWrite, const char *function) {
  if (size - 1 < smallAccess) {
    const uintptr_t last = address + size - 1;
    const auto atEnd = static_cast<int8_t>(*shadowOf(last));
    const bool isOneGranule = (address ^ last) < granule;
    if ((isOneGranule || *shadowOf(address) == 0) && (atEnd == 0 || static_cast<int8_t>(last % granule) < atEnd))
      return;
  }
  checkAllBytes({address, size, isWrite, function});
}

inline void checkReadBy(const char *function, const void *start, size_t size) {
  checkAccess(reinterpret_cast<uintptr_t>(start), size, false, function);
}

inline void checkWriteBy(const char *function, const void *start, size_t size) {
  checkAccess(reinterpret_cast<uintptr_t>(start), size, true, function);
}

/// Checks the read of a string, up to its NUL or `limit` characters, and returns its length.
size_t checkString(const char *function, const char *text, size_t limit = SIZE_MAX);
size_t checkString(const char *function, const wchar_t *text, size_t limit = SIZE_MAX);

} // namespace ext::jit::sanitizer
