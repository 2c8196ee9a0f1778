#include "system/posix/posix.h"

#include <libkern/OSCacheControl.h>
#include <mach/mach.h>
#include <sys/sysctl.h>

namespace ext::system {
namespace {

template <class T> T askKernel(const char *name, T otherwise) {
  T value{};
  size_t size = sizeof value;
  return sysctlbyname(name, &value, &size, nullptr, 0) == 0 ? value : otherwise;
}

} // namespace

void flushInstructions(char *start, size_t size) { sys_icache_invalidate(start, size); }

uintptr_t addressAboveStacks() {
  // The stacks of other threads lie after the main thread's on arm64, and from 0x700000000000 on x64.
  return 0x7100'0000'0000;
}

void clearMemory(uintptr_t start, size_t size) {
  // Here, no advice makes pages read as zero on every version.
  mmap(reinterpret_cast<void *>(start), size, PROT_READ | PROT_WRITE, reservation | MAP_FIXED, -1, 0);
}

uintptr_t reserveSparseMemory(size_t size) {
  void *start = mmap(nullptr, size, PROT_READ | PROT_WRITE, reservation, -1, 0);
  return start == MAP_FAILED ? 0 : reinterpret_cast<uintptr_t>(start);
}

bool canRead(uintptr_t start, size_t size) {
  auto probe = [](uintptr_t address) {
    char byte = 0;
    vm_size_t count = 0;
    return vm_read_overwrite(mach_task_self(), address, 1, reinterpret_cast<vm_address_t>(&byte), &count) ==
           KERN_SUCCESS;
  };
  const uintptr_t last = start + size - 1;
  return probe(start) && ((start ^ last) < pageSize() || probe(last));
}

size_t totalMemory() {
  return askKernel<size_t>("hw.memsize", SIZE_MAX / 2) + askKernel<xsw_usage>("vm.swapusage", {}).xsu_total;
}

} // namespace ext::system
