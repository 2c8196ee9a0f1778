// What can be told about the blocks of the C library's allocator.
#include "system/system.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <malloc.h>

namespace ext::system {
namespace {

void *pointerTo(uintptr_t address) { return reinterpret_cast<void *>(address); }
size_t wordAt(uintptr_t address) { return *reinterpret_cast<const size_t *>(address); }

} // namespace

#ifdef __GLIBC__

namespace {

// glibc keeps a block's size in the word before it, with flags in the low bits. The size includes that word.
constexpr size_t word = sizeof(size_t), blockAlignment = 16, leastBlock = 32;
constexpr size_t previousIsInUse = 1, isMapped = 2, flags = 7;

/// Another allocator may have been preloaded, or be part of the main program.
bool isGlibcAllocator() {
  enum Answer : uint8_t { Unknown, Yes, No };
  static std::atomic<Answer> known;
  if (known == Unknown) {
    bool agrees = true;
    for (size_t size : {24, 200, 3000}) {
      void *volatile block = std::malloc(size);
      const uintptr_t header = reinterpret_cast<uintptr_t>(block) - word;
      agrees &= canRead(header, word) && (wordAt(header) & ~flags) == malloc_usable_size(block) + word;
      std::free(block);
    }
    known = agrees ? Yes : No;
  }
  return known == Yes;
}

} // namespace

size_t sizeOfMallocBlock(uintptr_t address) {
  if (!isGlibcAllocator())
    return address % word == 0 && canRead(address, 1) ? malloc_usable_size(pointerTo(address)) : 0;
  const uintptr_t chunk = address - 2 * word;
  if (address % blockAlignment != 0 || !canRead(chunk, 2 * word))
    return 0;
  const size_t header = wordAt(address - word), size = header & ~flags;
  if (size < leastBlock || size % blockAlignment != 0 || chunk + size < chunk)
    return 0;
  if (header & isMapped) {
    const size_t padding = wordAt(chunk);
    const bool isWholePages = (chunk - padding) % pageSize() == 0 && (chunk + size) % pageSize() == 0;
    return isWholePages && canRead(chunk + size - word, word) ? size - 2 * word : 0;
  }
  const uintptr_t nextHeader = chunk + size + word;
  const bool isInUse = canRead(nextHeader, word) && (wordAt(nextHeader) & previousIsInUse);
  return isInUse && wordAt(nextHeader) >> 40 == 0 ? size - word : 0;
}

Margins marginsOfMallocBlock(uintptr_t start, size_t size) {
  if (start % blockAlignment != 0 || start % pageSize() == 0 || !isGlibcAllocator())
    return {};
  const size_t header = wordAt(start - word), total = header & ~flags;
  if (total < size + word || total % blockAlignment != 0)
    return {};
  if (header & isMapped) {
    const size_t after = total - 2 * word - size;
    const bool fits = start % pageSize() == 2 * word && total % pageSize() == 0 && after < pageSize() + 2 * word;
    return fits ? Margins{2 * word, after} : Margins{};
  }
  // A block is rounded up, and takes in a remainder that is too small to be a block. The next header follows it.
  return total - size <= leastBlock + blockAlignment ? Margins{word, total - size} : Margins{};
}

#else

/// musl's `malloc_usable_size` ends the process for any other address, so its checks are made here first. A block lies
/// in a slot of a group, and the four bytes before it say in which. The group starts with the address of its record.
size_t sizeOfMallocBlock(uintptr_t address) {
  constexpr size_t unit = 16;
  if (address % unit != 0 || !canRead(address - unit, unit + 1))
    return 0;
  const auto *bytes = static_cast<const uint8_t *>(pointerTo(address));
  const size_t offset =
      bytes[-4] ? reinterpret_cast<const uint32_t *>(bytes)[-2] : reinterpret_cast<const uint16_t *>(bytes)[-1];
  const uintptr_t group = address - unit * offset - unit;
  struct Record {
    void *previous, *next;
    uintptr_t group;
    uint32_t availableSlots, freedSlots;
  };
  if (bytes[-3] == UINT8_MAX || !canRead(group, unit) || wordAt(group) % alignof(Record) != 0 ||
      !canRead(wordAt(group), sizeof(Record)))
    return 0;
  const auto &record = *static_cast<const Record *>(pointerTo(wordAt(group)));
  const bool isInUse = !((record.availableSlots | record.freedSlots) >> (bytes[-3] & 31) & 1);
  return record.group == group && isInUse ? std::max<size_t>(malloc_usable_size(pointerTo(address)), 1) : 0;
}

Margins marginsOfMallocBlock(uintptr_t start, size_t size) {
  // The next slot's four bytes follow it, and end at a multiple of 16.
  return size && sizeOfMallocBlock(start) == size ? Margins{0, (size + 4 + 15) / 16 * 16 - size} : Margins{};
}

#endif

} // namespace ext::system
