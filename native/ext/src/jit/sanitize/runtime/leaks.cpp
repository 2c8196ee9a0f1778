// Finds the blocks that nothing reaches. Any aligned word that holds an address in a block counts as a pointer to it.
#include "jit/sanitize/runtime/heap.h"
#include "jit/sanitize/runtime/lock.h"
#include "jit/sanitize/runtime/shadow.h"

#include <algorithm>

namespace ext::jit::sanitizer {
namespace {

/// An array that grows, outside both heaps.
template <class Item> class List {
public:
  explicit List(size_t capacity)
      : items(reinterpret_cast<Item *>(system::reserveSparseMemory(capacity * sizeof(Item)))),
        capacity(items ? capacity : 0) {}
  ~List() {
    if (items)
      system::releaseMemory(reinterpret_cast<uintptr_t>(items), capacity * sizeof(Item));
  }
  List(const List &) = delete;
  List &operator=(const List &) = delete;

  void add(const Item &item) {
    if (count < capacity)
      items[count++] = item;
  }
  std::span<Item> all() const { return {items, count}; }
  std::span<Item> room() const { return {items, capacity}; }

private:
  Item *items;
  size_t capacity;
  size_t count = 0;
};

/// It needs the lock for as long as it lives.
class Marker {
public:
  explicit Marker(std::span<const Range> images) : images(images) {
    for (Block &block : allBlocks())
      if (block.state == Block::State::Live)
        block.isReached = false;
  }

  bool isLeaked(const Block &block) const {
    if (block.state != Block::State::Live || block.isReached)
      return false;
    const uintptr_t place = addressOf(block.allocatedAt);
    return std::ranges::any_of(images, [&](Range image) { return image.start <= place && place < image.end; });
  }

  bool hasLeaks() const {
    return std::ranges::any_of(allBlocks(), [&](const Block &block) { return isLeaked(block); });
  }

  void markFrom(Range root) {
    scan(root);
    while (Block *block = unscanned) {
      unscanned = block->next;
      scan({block->start, block->start + block->size});
    }
  }

  /// A library's container may hold the only pointer to a block. Following such blocks is slow, so it comes last.
  void markThroughLibraryBlocks() {
    for (size_t i = 0; i < outside.all().size(); ++i)
      if (const uintptr_t start = outside.all()[i]; *shadowOf(start) != FreedLibraryBlock)
        if (const size_t size = system::sizeOfMallocBlock(start))
          markReadable({start, start + std::min(size, maxScanned)});
  }

  /// Whether the scan keeps the addresses that may be those of a library's blocks.
  bool keepsOutside = true;

private:
  static constexpr size_t maxOutside = size_t{1} << 17, maxScanned = size_t{1} << 20, page = 4096;

  void markReadable(Range range) {
    for (uintptr_t at = range.start; at < range.end && system::canRead(at, 1); at = roundUp(at + 1, page))
      markFrom({at, std::min(roundUp(at + 1, page), range.end)});
  }

  void scan(Range range) {
    for (uintptr_t at = roundUp(range.start, sizeof at); at + sizeof at <= range.end; at += sizeof at) {
      const uintptr_t word = *reinterpret_cast<const uintptr_t *>(at);
      // A language may keep a tag in the high bits, as with NaN-boxing.
      if (const uintptr_t untagged = word % (uintptr_t{1} << addressBits); isInHeap(untagged))
        reach(untagged);
      else if (keepsOutside && word % 16 == 0 && word >= 16 * page && word >> addressBits == 0)
        keepOutside(word);
    }
  }

  void reach(uintptr_t address) {
    Block *block = blockAround(address);
    // A pointer just past the end counts too: that of an empty payload after its header, for one.
    if (!block || block->state != Block::State::Live || block->isReached || address - block->start > block->size)
      return;
    block->isReached = true;
    block->next = unscanned;
    unscanned = block;
  }

  void keepOutside(uintptr_t address) {
    const std::span<uintptr_t> table = seen.room();
    if (table.empty() || outside.all().size() == outside.room().size())
      return;
    size_t index = (address / 16) % table.size();
    while (table[index] && table[index] != address)
      index = (index + 1) % table.size();
    if (!table[index])
      outside.add(table[index] = address);
  }

  std::span<const Range> images;
  Block *unscanned = nullptr;
  List<uintptr_t> outside{maxOutside};
  List<uintptr_t> seen{2 * maxOutside - 1};
};

/// The leaked blocks of one place.
struct Leak {
  uintptr_t place;
  size_t blocks;
  size_t bytes;
};

void collectLeaks(std::span<const Range> images, std::span<const Range> roots, std::span<const Range> libraries,
                  List<Leak> &leaks) {
  system::sizeOfMallocBlock(0); // Its first call allocates.
  const Lock lock;
  Marker marker(images);
  for (Range root : roots)
    marker.markFrom(root);
  if (!marker.hasLeaks())
    return;
  marker.markThroughLibraryBlocks();
  // Through their own blocks, the libraries' variables would lead to all the memory of the process.
  marker.keepsOutside = false;
  for (Range variables : libraries)
    marker.markFrom(variables);

  for (const Block &block : allBlocks()) {
    if (!marker.isLeaked(block))
      continue;
    const uintptr_t place = addressOf(block.allocatedAt);
    const std::span<Leak> known = leaks.all();
    if (auto same = std::ranges::find(known, place, &Leak::place); same != known.end())
      *same = {place, same->blocks + 1, same->bytes + block.size};
    else
      leaks.add({place, 1, block.size});
  }
}

} // namespace

bool findLeaks(std::span<const Range> images, std::span<const Range> roots, Fault &finding) {
  if (heapStart == noHeap)
    return false;
  List<Range> libraries(4096);
  system::forEachLibraryData(
      [](void *list, uintptr_t start, uintptr_t end) { static_cast<List<Range> *>(list)->add({start, end}); },
      &libraries);
  List<Leak> list(size_t{1} << 20);
  collectLeaks(images, roots, libraries.all(), list);
  const std::span<Leak> leaks = list.all();
  if (leaks.empty())
    return false;

  std::ranges::sort(
      leaks, [](const Leak &a, const Leak &b) { return a.bytes != b.bytes ? a.bytes > b.bytes : a.place < b.place; });
  Report report(finding, Fault::Cause::Memory, "leak");
  Leak total{};
  for (const Leak &leak : leaks) {
    total = {0, total.blocks + leak.blocks, total.bytes + leak.bytes};
    report.addNote(leak.place, "%zu byte%s in %zu block%s %s allocated", leak.bytes, plural(leak.bytes), leak.blocks,
                   plural(leak.blocks), leak.bytes == 1 ? "was" : "were");
  }
  report.append("leak: no global reaches %zu byte%s in %zu heap block%s", total.bytes, plural(total.bytes),
                total.blocks, plural(total.blocks));
  if (leaks.size() > 1)
    report.append(" from %zu places, of which the largest is", leaks.size());
  else
    report.append(", allocated");
  finding.trace.addresses[0] = leaks.front().place;
  finding.trace.depth = 1;
  if (leaks.size() == 1)
    finding.noteCount = 0;
  return true;
}

} // namespace ext::jit::sanitizer
