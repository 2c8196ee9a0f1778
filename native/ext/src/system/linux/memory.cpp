#include "system/system.h"

#include <sys/mman.h>
#include <unistd.h>

namespace ext::system {
namespace {

constexpr int reservation = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;

void *at(uintptr_t address) { return reinterpret_cast<void *>(address); }

} // namespace

size_t pageSize() { return getpagesize(); }

uintptr_t reserveMemory(size_t size, uintptr_t hint) {
  void *start = mmap(at(hint), size, PROT_NONE, reservation, -1, 0);
  return start == MAP_FAILED ? 0 : reinterpret_cast<uintptr_t>(start);
}

bool protectMemory(uintptr_t start, size_t size, unsigned protection) {
  static_assert(Readable == PROT_READ && Writable == PROT_WRITE && Executable == PROT_EXEC);
  if (mprotect(at(start), size, static_cast<int>(protection)) != 0)
    return false;
  if (protection & Executable)
    __builtin___clear_cache(static_cast<char *>(at(start)), static_cast<char *>(at(start + size)));
  return true;
}

void decommitMemory(uintptr_t start, size_t size) {
  // Unlike mprotect and madvise, a new mapping also frees the page tables.
  if (mmap(at(start), size, PROT_NONE, reservation | MAP_FIXED, -1, 0) == MAP_FAILED)
    clearMemory(start, size);
}

void clearMemory(uintptr_t start, size_t size) { madvise(at(start), size, MADV_DONTNEED); }

void releaseMemory(uintptr_t start, size_t size) { munmap(at(start), size); }

} // namespace ext::system
