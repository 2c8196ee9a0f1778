#include "checks.h"

#include <cstdlib>

namespace checks {
namespace {

volatile char &byteAt(uintptr_t address) { return *reinterpret_cast<volatile char *>(address); }

bool canWrite(uintptr_t address) {
  return !guarded([&] { byteAt(address) = 1; });
}

} // namespace

CHECK(protection) {
  const size_t page = system::pageSize();
  const uintptr_t start = system::reserveMemory(size_t{1536} << 20);
  EXPECT(start && !system::canRead(start, 1) && !canWrite(start));
  EXPECT(system::protectMemory(start, 2 * page, system::Readable | system::Writable));
  EXPECT(canWrite(start) && canWrite(start + page) && !canWrite(start + 2 * page));
  EXPECT(system::canRead(start + 2 * page - 8, 8) && !system::canRead(start + 2 * page - 8, 9));
  system::clearMemory(start, page);
  EXPECT(byteAt(start) == 0 && byteAt(start + page) == 1);
  EXPECT(system::protectMemory(start + page, page, system::Readable));
  EXPECT(byteAt(start + page) == 1 && !canWrite(start + page));
  system::decommitMemory(start, 2 * page);
  EXPECT(!system::canRead(start + page, 1));
  EXPECT(system::protectMemory(start + page, page, system::Readable) && byteAt(start + page) == 0);
  system::releaseMemory(start, size_t{1536} << 20);
  EXPECT(!system::canRead(start + page, 1) && !system::canRead(0, 1));
}

CHECK(sparseMemory) {
  constexpr size_t size = size_t{64} << 30, step = size / 64;
  const uintptr_t start = system::reserveSparseMemory(size);
  for (size_t offset = 0; offset < size; offset += step)
    EXPECT(byteAt(start + offset) == 0 && canWrite(start + offset + step - 1));
  EXPECT(byteAt(start + step - 1) == 1);
  system::clearMemory(start, step);
  EXPECT(byteAt(start + step - 1) == 0 && byteAt(start + 2 * step - 1) == 1);
  system::releaseMemory(start, size);
  EXPECT(system::totalMemory() > 256 << 20 && system::totalMemory() < size_t{1} << 48);
}

CHECK(mallocBlocks) {
  auto *allocate = fromRuntime<void *(size_t)>("malloc");
  for (size_t size : {1, 24, 100, 5000, 1 << 20}) {
    void *block = allocate(size);
    const size_t usable = system::sizeOfMallocBlock(addressOf(block));
    EXPECT(usable >= size && usable < size + 2 * system::pageSize());
    EXPECT(system::sizeOfMallocBlock(addressOf(block) + 1) == 0);
    fromRuntime<void(void *)>("free")(block);
  }
  alignas(16) static char variable[64];
  EXPECT(system::sizeOfMallocBlock(addressOf(variable + 32)) == 0 && system::sizeOfMallocBlock(4096) == 0);
}

} // namespace checks
