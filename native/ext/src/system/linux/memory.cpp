#include "system/system.h"

#include <cerrno>

#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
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

uintptr_t reserveSparseMemory(size_t size) {
  void *start = mmap(nullptr, size, PROT_READ | PROT_WRITE, reservation, -1, 0);
  if (start == MAP_FAILED)
    return 0;
  // A core dump would walk terabytes, and a huge page would be cleared for each byte that is used.
  madvise(start, size, MADV_DONTDUMP);
  madvise(start, size, MADV_NOHUGEPAGE);
  return reinterpret_cast<uintptr_t>(start);
}

bool canRead(uintptr_t start, size_t size) {
  constexpr size_t word = sizeof(uint64_t);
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

} // namespace ext::system
