#include "system/posix/posix.h"

#include <cerrno>

#include <sys/auxv.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#include <unistd.h>

namespace ext::system {

void flushInstructions(char *start, size_t size) { __builtin___clear_cache(start, start + size); }

uintptr_t addressAboveStacks() {
  // The program's file name lies at the very top of the main thread's stack.
  constexpr uintptr_t step = uintptr_t{2} << 20;
  return (getauxval(AT_EXECFN) + 2 * step) & -step;
}

void clearMemory(uintptr_t start, size_t size) { madvise(reinterpret_cast<void *>(start), size, MADV_DONTNEED); }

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
