// The C runtime's `malloc` takes its blocks straight from one of the system's heaps.
#include "system/windows/win32.h"

#include <algorithm>

#include <malloc.h>

namespace ext::system {

size_t sizeOfMallocBlock(uintptr_t address) {
  constexpr size_t header = 16;
  if (address % header != 0 || !canRead(address - header, header + 1))
    return 0;
  const auto heap = reinterpret_cast<HANDLE>(_get_heap_handle());
  isProbing = true;
  const bool isBlock = HeapValidate(heap, 0, at(address));
  isProbing = false;
  return isBlock ? std::max<size_t>(HeapSize(heap, 0, at(address)), 1) : 0;
}

Margins marginsOfMallocBlock(uintptr_t start, size_t size) {
  // Not every kind of heap has headers, but all round a size up.
  constexpr size_t step = 16;
  return size && sizeOfMallocBlock(start) == size ? Margins{0, -size % step} : Margins{};
}

} // namespace ext::system
