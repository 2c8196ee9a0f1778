#include "system/posix/posix.h"

#include <atomic>

#include <sys/mman.h>
#include <unistd.h>

namespace ext::system {
namespace {

constexpr size_t stackGap = size_t{1} << 20;

void *at(uintptr_t address) { return reinterpret_cast<void *>(address); }

uintptr_t reserveNear(uintptr_t hint, size_t size) {
  void *start = mmap(at(hint), size, PROT_NONE, reservation, -1, 0);
  return start == MAP_FAILED ? 0 : reinterpret_cast<uintptr_t>(start);
}

} // namespace

size_t pageSize() { return getpagesize(); }

uintptr_t reserveMemory(size_t size) { return reserveNear(0, size); }

bool protectMemory(uintptr_t start, size_t size, unsigned protection) {
  static_assert(Readable == PROT_READ && Writable == PROT_WRITE && Executable == PROT_EXEC);
  if (mprotect(at(start), size, static_cast<int>(protection)) != 0)
    return false;
  if (protection & Executable)
    flushInstructions(static_cast<char *>(at(start)), size);
  return true;
}

void decommitMemory(uintptr_t start, size_t size) {
  // Unlike mprotect and madvise, a new mapping also frees the page tables.
  if (mmap(at(start), size, PROT_NONE, reservation | MAP_FIXED, -1, 0) == MAP_FAILED)
    clearMemory(start, size);
}

void releaseMemory(uintptr_t start, size_t size) { munmap(at(start), size); }

bool redirect(const Reference &reference, uintptr_t address) {
  // The page stays writable, which only loses the loader's hardening.
  if (!protectMemory(reinterpret_cast<uintptr_t>(reference.slot) & -pageSize(), pageSize(), Readable | Writable))
    return false;
  std::atomic_ref(*reference.slot).store(address + reference.addend, std::memory_order_release);
  return true;
}

uintptr_t createStack(size_t size) {
  static std::atomic<size_t> count = 0;
  constexpr size_t places = 32;
  const size_t total = stackGap + size + stackGap;
  const uintptr_t mapping = reserveNear(addressAboveStacks() + count++ % places * total, total);
  if (mapping && protectMemory(mapping + stackGap, size, Readable | Writable))
    return mapping + stackGap;
  if (mapping)
    releaseMemory(mapping, total);
  return 0;
}

void destroyStack(uintptr_t start, size_t size) { releaseMemory(start - stackGap, stackGap + size + stackGap); }

bool openStackReserve(uintptr_t start) {
  return protectMemory(start - stackReserve, stackReserve, Readable | Writable);
}

void closeStackReserve(uintptr_t start) { decommitMemory(start - stackReserve, stackReserve); }

} // namespace ext::system
