// Address space, and what can be told about the blocks of the C library's allocator.
#include "system/heap.h"

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#include <unistd.h>

namespace ext::system {
namespace {

void *pointerTo(uintptr_t address) { return reinterpret_cast<void *>(address); }
size_t wordAt(uintptr_t address) { return *reinterpret_cast<const size_t *>(address); }
size_t pageSize() { return static_cast<size_t>(getpagesize()); }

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

uintptr_t reserveAddresses(size_t size, bool isUsable) {
  const int protection = isUsable ? PROT_READ | PROT_WRITE : PROT_NONE;
  void *start = mmap(nullptr, size, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (start == MAP_FAILED)
    return 0;
  // A core dump would walk terabytes, and a huge page would be cleared for each byte that is used.
  madvise(start, size, MADV_DONTDUMP);
  madvise(start, size, MADV_NOHUGEPAGE);
  return reinterpret_cast<uintptr_t>(start);
}

bool openAddresses(uintptr_t start, size_t size) {
  return mprotect(pointerTo(start), size, PROT_READ | PROT_WRITE) == 0;
}

void releaseAddresses(uintptr_t start, size_t size) { munmap(pointerTo(start), size); }

void discardMemory(uintptr_t start, size_t size) {
  const uintptr_t end = start + size, first = (start + pageSize() - 1) & -pageSize(), last = end & -pageSize();
  if (first >= last || madvise(pointerTo(first), last - first, MADV_DONTNEED) != 0) {
    std::memset(pointerTo(start), 0, size);
    return;
  }
  std::memset(pointerTo(start), 0, first - start);
  std::memset(pointerTo(last), 0, end - last);
}

bool canRead(uintptr_t start, size_t size) {
  // The kernel reads the new signal mask before it finds that the operation is invalid.
  auto probe = [](uintptr_t address) {
    return address >= word && (syscall(SYS_rt_sigprocmask, -1, address & -word, nullptr, word) == 0 || errno != EFAULT);
  };
  const int savedErrno = errno;
  const uintptr_t last = start + size - 1;
  const bool isReadable = probe(start) && ((start ^ last) < pageSize() || probe(last));
  errno = savedErrno;
  return isReadable;
}

size_t totalMemory() {
  struct sysinfo info{};
  return sysinfo(&info) == 0 ? (info.totalram + info.totalswap) * info.mem_unit : SIZE_MAX;
}

void yieldProcessor() { sched_yield(); }

void surroundForks(void (*before)(), void (*after)()) { pthread_atfork(before, after, after); }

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

} // namespace ext::system
