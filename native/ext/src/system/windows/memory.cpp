#include "system/windows/win32.h"

#include <algorithm>

namespace ext::system {
namespace {

/// Windows counts every writable page against the memory that there is. So a page of these is made writable when it is
/// first used, by the handler of faults.
struct SparseRange {
  std::atomic<uintptr_t> start;
  std::atomic<size_t> size;
};

std::array<SparseRange, 32> sparseRanges;

SparseRange *sparseRangeAt(uintptr_t address) {
  const auto found =
      std::ranges::find_if(sparseRanges, [&](const SparseRange &range) { return address - range.start < range.size; });
  return found == sparseRanges.end() ? nullptr : &*found;
}

} // namespace

size_t pageSize() { return 4096; }

uintptr_t reserveMemory(size_t size) {
  return reinterpret_cast<uintptr_t>(VirtualAlloc(nullptr, size, MEM_RESERVE, PAGE_NOACCESS));
}

bool protectMemory(uintptr_t start, size_t size, unsigned protection) {
  const DWORD flags = protection & Executable ? (protection & Writable ? PAGE_EXECUTE_READWRITE : PAGE_EXECUTE_READ)
                      : protection & Writable ? PAGE_READWRITE
                      : protection & Readable ? PAGE_READONLY
                                              : PAGE_NOACCESS;
  DWORD before = 0;
  return size == 0 ||
         (VirtualAlloc(at(start), size, MEM_COMMIT, flags) && VirtualProtect(at(start), size, flags, &before) &&
          (!(protection & Executable) || FlushInstructionCache(GetCurrentProcess(), at(start), size)));
}

void decommitMemory(uintptr_t start, size_t size) {
  // One call cannot span two reservations.
  MEMORY_BASIC_INFORMATION region;
  for (const uintptr_t end = start + size; start < end && VirtualQuery(at(start), &region, sizeof region);
       start += region.RegionSize)
    if (region.State == MEM_COMMIT)
      VirtualFree(at(start), std::min<size_t>(region.RegionSize, end - start), MEM_DECOMMIT);
}

void clearMemory(uintptr_t start, size_t size) {
  decommitMemory(start, size);
  if (!sparseRangeAt(start))
    protectMemory(start, size, Readable | Writable);
}

void releaseMemory(uintptr_t start, size_t) {
  if (SparseRange *range = sparseRangeAt(start)) {
    range->size = 0;
    range->start = 0;
  }
  VirtualFree(at(start), 0, MEM_RELEASE);
}

uintptr_t reserveSparseMemory(size_t size) {
  catchExceptions();
  const uintptr_t start = reserveMemory(size);
  if (!start)
    return 0;
  for (SparseRange &range : sparseRanges)
    if (uintptr_t unused = 0; range.start.compare_exchange_strong(unused, start)) {
      range.size = size;
      return start;
    }
  releaseMemory(start, size);
  return 0;
}

bool commitSparseMemory(uintptr_t address) {
  constexpr size_t step = size_t{64} << 10; // Reservations start at multiples of this.
  const SparseRange *range = sparseRangeAt(address);
  const uintptr_t first = address & -step;
  return range &&
         VirtualAlloc(at(first), std::min(step, range->start + range->size - first), MEM_COMMIT, PAGE_READWRITE);
}

bool canRead(uintptr_t start, size_t size) {
  auto probe = [](uintptr_t address) {
    MEMORY_BASIC_INFORMATION region;
    return sparseRangeAt(address) || (VirtualQuery(at(address), &region, sizeof region) && region.State == MEM_COMMIT &&
                                      !(region.Protect & (PAGE_NOACCESS | PAGE_GUARD)));
  };
  const uintptr_t last = start + size - 1;
  return probe(start) && ((start ^ last) < pageSize() || probe(last));
}

size_t totalMemory() {
  MEMORYSTATUSEX status{.dwLength = sizeof status};
  return GlobalMemoryStatusEx(&status) ? status.ullTotalPageFile : SIZE_MAX;
}

} // namespace ext::system
