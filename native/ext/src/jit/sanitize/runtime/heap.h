// The heap of checked code. It is apart from the C library's, and keeps its records apart from its blocks, so that a
// stray write damages neither.
#pragma once

#include "jit/sanitize/runtime/report.h"
#include "jit/sanitize/runtime/sites.h"

#include <atomic>

namespace ext::jit::sanitizer {

struct Block {
  enum class State : uint8_t { Unused, Live, Freed };

  uintptr_t start;
  size_t size;
  /// In the quarantine, in a list of blocks to use again, or in the leak check's list of blocks to scan.
  Block *next;
  Site allocatedAt;
  Site freedAt;
  State state;
  /// How often `realloc` has moved these contents, up to a limit.
  uint8_t moves;
  bool isReached;
};

constexpr size_t heapSize = size_t{1} << 40;

/// Until the runtime has started, this lies beyond all memory.
constexpr uintptr_t noHeap = uintptr_t{1} << 62;
inline std::atomic<uintptr_t> heapStart = noHeap;

inline bool isInHeap(uintptr_t address) { return address - heapStart.load(std::memory_order_relaxed) < heapSize; }

bool reserveHeap();

enum class Contents : uint8_t { Pattern, Zero };

/// `alignment` is a power of two. Returns 0 if there is no room.
uintptr_t allocateBlock(size_t size, size_t alignment, Contents contents, uintptr_t caller);

/// Returns false, and does nothing, unless a live block starts at the address.
bool freeBlock(uintptr_t start, uintptr_t caller);

/// The size of the live block that starts at the address.
std::optional<size_t> sizeOfBlock(uintptr_t start);

/// Whether a live block starts at the address, and no checked code asked for it.
bool isLibrarysOwn(uintptr_t start);

/// Gives the contents of a live block a new size, as `realloc` does. Returns 0 if there is no room.
uintptr_t resizeBlock(uintptr_t start, size_t size, uintptr_t caller);

/// The block, live or freed, that an address lies in or is nearest to.
std::optional<Object> findBlock(uintptr_t address);

/// These two need the lock. The first gives the block whose memory or redzones hold an address, or null.
Block *blockAround(uintptr_t address);
std::span<Block> allBlocks();

} // namespace ext::jit::sanitizer
