#include "jit/sanitize/runtime/shadow.h"

#include <algorithm>

void ext::jit::sanitizer::zeroSparse(uintptr_t start, size_t size) {
  const uintptr_t end = start + size;
  const uintptr_t first = std::min(roundUp(start, system::pageSize()), end);
  const uintptr_t last = std::max(end & -system::pageSize(), first);
  std::memset(reinterpret_cast<void *>(start), 0, first - start);
  if (first < last)
    system::clearMemory(first, last - first);
  std::memset(reinterpret_cast<void *>(last), 0, end - last);
}
