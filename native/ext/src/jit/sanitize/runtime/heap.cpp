// The heap is cut into spans. A run of spans holds slots of one size class, and a slot holds a block with its redzones.
#include "jit/sanitize/runtime/heap.h"
#include "jit/sanitize/runtime/lock.h"
#include "jit/sanitize/runtime/shadow.h"

#include <algorithm>
#include <bit>

namespace ext::jit::sanitizer {
namespace {

constexpr size_t kibibyte = 1024, mebibyte = 1024 * kibibyte;
constexpr size_t spanSize = 32 * kibibyte, leastSlot = 96, leastAlignment = 16;

/// Addresses are opened and marked in steps of this size. Those beyond fault.
constexpr size_t openingStep = 256 * kibibyte;
/// At least this much is open beyond the newest block, so that a long stride past it can be explained.
constexpr size_t markedMargin = 2 * spanSize;
/// A freed block is not used again until this much has been freed after it.
constexpr size_t quarantineSize = 64 * mebibyte;
/// A slot of this size gives its pages back when it is freed.
constexpr size_t largeSlot = mebibyte;
/// Programs allocate far more than they touch, so only this much of a block is filled, or marked when it is freed.
constexpr size_t maxFilled = 16 * mebibyte, maxMarked = 128 * mebibyte;
/// Moving a block exposes stale pointers, but would take quadratic time for one that grows in small steps.
constexpr uint8_t maxMoves = 32;

struct Span {
  /// Those of the run. Null if the span is in none.
  Block *blocks;
  uint32_t firstSpan;
  uint32_t sizeClass;
};

struct SizeClass {
  Block *reusable;
  /// What is left of the newest run.
  Block *nextBlock;
  uintptr_t nextSlot;
  size_t slotsLeft;
};

Span *spans;
Block *blocks;
size_t blockCount;
size_t largestBlock;
uintptr_t usedEnd, openEnd;
std::array<SizeClass, 4 * 42> sizeClasses;

struct {
  Block *oldest;
  Block *newest;
  size_t size;
} quarantine;

/// There are four classes for each power of two.
unsigned classOf(size_t size) {
  const unsigned shift = std::bit_width(size - 1) - 3;
  return 4 * shift + ((size - 1) >> shift) - 4;
}
size_t slotSizeOf(unsigned sizeClass) { return size_t{sizeClass % 4 + 5} << (sizeClass / 4); }

size_t redzoneBefore(size_t size) { return std::clamp<size_t>(std::bit_ceil(size / 4), 32, 2048); }
size_t redzoneAfter(size_t size) { return std::max<size_t>(redzoneBefore(size), 64); }

Span &spanAt(uintptr_t address) { return spans[(address - heapStart) / spanSize]; }
uintptr_t startOfRun(const Span &span) { return heapStart + span.firstSpan * spanSize; }

Range slotOf(const Block &block) {
  const Span &span = spanAt(block.start);
  const size_t size = slotSizeOf(span.sizeClass);
  const uintptr_t start = startOfRun(span) + (&block - span.blocks) * size;
  return {start, start + size};
}

bool addRun(unsigned sizeClass) {
  const size_t slotSize = slotSizeOf(sizeClass), runSize = roundUp(slotSize, spanSize);
  const uintptr_t start = usedEnd, end = start + runSize;
  if (end + markedMargin > heapStart + heapSize)
    return false;
  if (end + markedMargin > openEnd) {
    const size_t more = roundUp(end + markedMargin - openEnd, openingStep);
    if (!system::protectMemory(openEnd, more, system::Readable | system::Writable))
      return false;
    // Most of a large slot would be unmarked again at once.
    const uintptr_t unmarked = slotSize < largeSlot ? openEnd : std::max(openEnd, end);
    openEnd += more;
    mark(unmarked, openEnd - unmarked, BesideBlock);
  }

  Span *first = &spanAt(start);
  std::fill_n(first, runSize / spanSize, Span{blocks + blockCount, static_cast<uint32_t>(first - spans), sizeClass});
  sizeClasses[sizeClass] = {nullptr, blocks + blockCount, start, runSize / slotSize};
  // One more stands for the end of the run, where no slot fits.
  blockCount += runSize / slotSize + 1;
  usedEnd = end;
  return true;
}

Block *takeSlot(unsigned index) {
  SizeClass &sizeClass = sizeClasses[index];
  if (Block *block = sizeClass.reusable) {
    sizeClass.reusable = block->next;
    return block;
  }
  if (sizeClass.slotsLeft == 0 && !addRun(index))
    return nullptr;
  --sizeClass.slotsLeft;
  sizeClass.nextBlock->start = sizeClass.nextSlot;
  sizeClass.nextSlot += slotSizeOf(index);
  return sizeClass.nextBlock++;
}

size_t weightOf(const Block &block) { return std::min(slotSizeOf(spanAt(block.start).sizeClass), quarantineSize / 8); }

void putInQuarantine(Block &block) {
  block.next = nullptr;
  (quarantine.newest ? quarantine.newest->next : quarantine.oldest) = &block;
  quarantine.newest = &block;
  quarantine.size += weightOf(block);
  while (quarantine.size > quarantineSize) {
    Block &oldest = *quarantine.oldest;
    quarantine.oldest = oldest.next;
    quarantine.size -= weightOf(oldest);
    Block *&reusable = sizeClasses[spanAt(oldest.start).sizeClass].reusable;
    oldest.next = reusable;
    reusable = &oldest;
  }
}

Block *liveBlockAt(uintptr_t start) {
  Block *block = blockAround(start);
  return block && block->start == start && block->state == Block::State::Live ? block : nullptr;
}

void fill(uintptr_t start, size_t from, size_t to) {
  if (from < maxFilled)
    std::memset(reinterpret_cast<void *>(start + from), fillByte, std::min(to, maxFilled) - from);
}

/// Returns false if the block should move.
bool growInPlace(Block &block, size_t size) {
  if (block.moves < maxMoves || size < block.size || size < kibibyte ||
      block.start + size + redzoneAfter(size) > slotOf(block).end)
    return false;
  const size_t kept = block.size & -granule;
  unmark(block.start + kept, size - kept);
  markEnd(block.start + size, redzoneAfter(size), BesideBlock);
  fill(block.start, block.size, size);
  block.size = size;
  return true;
}

} // namespace

bool reserveHeap() {
  constexpr size_t spanBytes = heapSize / spanSize * sizeof(Span), blockBytes = heapSize / leastSlot * sizeof(Block);
  if (heapStart != noHeap)
    return true;
  const uintptr_t records = system::reserveSparseMemory(spanBytes + blockBytes);
  const uintptr_t start = records ? system::reserveMemory(heapSize + openingStep) : 0;
  if (!start) {
    if (records)
      system::releaseMemory(records, spanBytes + blockBytes);
    return false;
  }
  spans = reinterpret_cast<Span *>(records);
  blocks = reinterpret_cast<Block *>(records + spanBytes);
  largestBlock = std::min(system::totalMemory(), heapSize / 4);
  openEnd = start;
  usedEnd = start + spanSize;
  heapStart = start;
  return true;
}

uintptr_t allocateBlock(size_t size, size_t alignment, Contents contents, uintptr_t caller) {
  if (size > largestBlock || alignment > largestBlock)
    return 0;
  alignment = std::max(alignment, leastAlignment);
  const size_t before = redzoneBefore(size);
  const size_t needed = before + (alignment - leastAlignment) + roundUp(size, granule) + redzoneAfter(size);
  uintptr_t start = 0;
  Range slot{};
  {
    const Lock lock;
    Block *block = takeSlot(classOf(needed));
    if (!block)
      return 0;
    slot = slotOf(*block);
    start = roundUp(slot.start + before, alignment);
    *block = {.start = start, .size = size, .allocatedAt = siteAt(caller), .state = Block::State::Live};
  }
  mark(slot.start, start - slot.start, BesideBlock);
  unmark(start, size);
  markEnd(start + size, std::min(slot.end - roundUp(start + size, granule), largeSlot), BesideBlock);
  if (contents == Contents::Pattern)
    fill(start, 0, size);
  else if (slot.end - slot.start < largeSlot)
    std::memset(reinterpret_cast<void *>(start), 0, size);
  return start;
}

bool freeBlock(uintptr_t start, uintptr_t caller) {
  const Lock lock;
  Block *block = liveBlockAt(start);
  if (!block)
    return false;
  block->state = Block::State::Freed;
  block->freedAt = siteAt(caller);
  mark(start, std::min(block->size, maxMarked), FreedBlock);
  if (const Range slot = slotOf(*block); slot.end - slot.start >= largeSlot)
    zeroSparse(slot.start, slot.end - slot.start);
  putInQuarantine(*block);
  return true;
}

std::optional<size_t> sizeOfBlock(uintptr_t start) {
  const Lock lock;
  const Block *block = liveBlockAt(start);
  return block ? std::optional(block->size) : std::nullopt;
}

bool isLibrarysOwn(uintptr_t start) {
  const Lock lock;
  const Block *block = liveBlockAt(start);
  return block && block->allocatedAt == 0;
}

uintptr_t resizeBlock(uintptr_t start, size_t size, uintptr_t caller) {
  Block old{};
  {
    const Lock lock;
    Block *block = liveBlockAt(start);
    if (!block || size > largestBlock)
      return 0;
    if (growInPlace(*block, size))
      return start;
    old = *block;
  }
  const uintptr_t moved = allocateBlock(size, leastAlignment, Contents::Pattern, caller);
  if (!moved)
    return 0;
  std::memcpy(reinterpret_cast<void *>(moved), reinterpret_cast<void *>(start), std::min(size, old.size));
  freeBlock(start, caller);
  const Lock lock;
  blockAround(moved)->moves = std::min<uint8_t>(old.moves + 1, maxMoves);
  return moved;
}

std::optional<Object> findBlock(uintptr_t address) {
  const Lock lock;
  const Block *nearest = nullptr;
  size_t least = largeSlot + markedMargin;
  auto consider = [&](const Block *block) {
    if (!block || block->state == Block::State::Unused)
      return;
    // Code more often runs off the end of a block than off its start, and off a live block than a freed one.
    size_t distance = address < block->start                 ? 4 * (block->start - address)
                      : address < block->start + block->size ? 0
                                                             : address - (block->start + block->size);
    distance *= block->state == Block::State::Freed ? 4 : 1;
    if (distance < least) {
      least = distance;
      nearest = block;
    }
  };
  for (size_t distance = 0; distance <= least; distance += leastAlignment) {
    consider(blockAround(address - distance));
    consider(blockAround(address + distance));
  }
  if (!nearest)
    return std::nullopt;
  return Object{.kind = Object::Kind::Block,
                .start = nearest->start,
                .size = nearest->size,
                .isFreed = nearest->state == Block::State::Freed,
                .allocatedAt = addressOf(nearest->allocatedAt),
                .freedAt = addressOf(nearest->freedAt)};
}

Block *blockAround(uintptr_t address) {
  if (address < heapStart || address >= usedEnd)
    return nullptr;
  const Span &span = spanAt(address);
  return span.blocks ? span.blocks + (address - startOfRun(span)) / slotSizeOf(span.sizeClass) : nullptr;
}

std::span<Block> allBlocks() { return {blocks, blockCount}; }

} // namespace ext::jit::sanitizer
