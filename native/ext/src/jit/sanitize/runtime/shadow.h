// The shadow says which memory may be used, in AddressSanitizer's encoding: a byte is 0 if its whole granule may be,
// 1 to 7 if that many bytes at its start may be, and otherwise a Mark.
#pragma once

#include "jit/sanitize/runtime/abi.h"
#include "system/system.h"

#include <cstring>

namespace ext::jit::sanitizer {

enum Mark : uint8_t {
  BeforeVariable = 0xf1,
  AfterVariable,
  AfterGlobal,
  BesideLoan,
  BesideBlock,
  FreedBlock,
  FreedLibraryBlock,
};

/// 0 until the runtime has started.
inline uintptr_t shadowStart = 0;

inline uint8_t *shadowOf(uintptr_t address) {
  return reinterpret_cast<uint8_t *>(shadowStart + ((address >> granuleBits) & (shadowSize - 1)));
}

/// `start` is that of a granule, and the size is rounded up.
inline void mark(uintptr_t start, size_t size, Mark value) {
  std::memset(shadowOf(start), value, roundUp(size, granule) / granule);
}

/// Zeroes memory, and gives its whole pages back to the system.
void zeroSparse(uintptr_t start, size_t size);

inline void unmark(uintptr_t start, size_t size) {
  const size_t count = roundUp(size, granule) / granule;
  if (count >= size_t{64} * 1024)
    zeroSparse(reinterpret_cast<uintptr_t>(shadowOf(start)), count);
  else
    std::memset(shadowOf(start), 0, count);
}

/// Marks the rest of an object's last granule, and the redzone that follows.
inline void markEnd(uintptr_t end, size_t redzone, Mark value) {
  if (end % granule != 0)
    *shadowOf(end) = end % granule;
  mark(roundUp(end, granule), redzone, value);
}

} // namespace ext::jit::sanitizer
