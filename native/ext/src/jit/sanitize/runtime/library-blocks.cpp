// Blocks that a library allocated and checked code has freed. The runtime owns them until it passes them on, so no
// other code can be given their addresses while they are marked.
#include "jit/sanitize/runtime/lock.h"
#include "jit/sanitize/runtime/objects.h"
#include "jit/sanitize/runtime/shadow.h"
#include "jit/sanitize/runtime/sites.h"

#include <cstdlib>
#include <utility>

namespace ext::jit::sanitizer {
namespace {

struct Freed {
  uintptr_t start;
  size_t size;
  Site freedAt;
};

constexpr size_t largestKept = size_t{256} * 1024;
std::array<Freed, 256> kept;
size_t oldest;

} // namespace

void freeLibraryBlock(uintptr_t start, size_t size, uintptr_t caller) {
  needStack<4096>();
  if (size <= largestKept) {
    const Lock lock;
    const Freed evicted = std::exchange(kept[oldest], {start, size, siteAt(caller)});
    oldest = (oldest + 1) % kept.size();
    unmark(evicted.start, evicted.size);
    mark(start, size, FreedLibraryBlock);
    start = evicted.start;
  }
  std::free(reinterpret_cast<void *>(start));
}

std::optional<Object> findFreedLibraryBlock(uintptr_t address) {
  const Lock lock;
  for (const Freed &block : kept)
    if (address - block.start < block.size)
      return Object{.kind = Object::Kind::LibraryBlock,
                    .start = block.start,
                    .size = block.size,
                    .isFreed = true,
                    .freedAt = addressOf(block.freedAt)};
  return std::nullopt;
}

} // namespace ext::jit::sanitizer
