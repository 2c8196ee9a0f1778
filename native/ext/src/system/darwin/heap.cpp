// The C library's allocator is a list of zones, each of which knows its own blocks.
#include "system/system.h"

#include <algorithm>
#include <cstdlib>

#include <malloc/malloc.h>

namespace ext::system {
namespace {

ForeignHeap foreignHeap;
malloc_zone_t foreignZone;
malloc_introspection_t foreignIntrospection;

uintptr_t addressOf(const void *block) { return reinterpret_cast<uintptr_t>(block); }

} // namespace

size_t sizeOfMallocBlock(uintptr_t address) {
  const auto *block = reinterpret_cast<void *>(address);
  return foreignHeap.sizeOf && foreignHeap.sizeOf(address) ? 0 : malloc_size(block);
}

Margins marginsOfMallocBlock(uintptr_t start, size_t size) {
  // Blocks have no headers, so only what a size was rounded up by is certain to be unused.
  constexpr size_t leastStep = 16;
  const size_t total = sizeOfMallocBlock(start);
  return total >= size && total - size < leastStep ? Margins{0, total - size} : Margins{};
}

void addForeignHeap(const ForeignHeap &heap) {
  using Zone = malloc_zone_t;
  foreignHeap = heap;
  // The C library calls these of every zone, around a fork and for statistics.
  foreignIntrospection.good_size = [](Zone *, size_t size) { return size; };
  foreignIntrospection.check = [](Zone *) -> boolean_t { return true; };
  foreignIntrospection.force_lock = foreignIntrospection.force_unlock = [](Zone *) {};
  foreignIntrospection.statistics = [](Zone *, malloc_statistics_t *statistics) { *statistics = {}; };
  foreignIntrospection.zone_locked = [](Zone *) -> boolean_t { return false; };

  foreignZone.zone_name = "llvm-native";
  foreignZone.version = 4;
  foreignZone.introspect = &foreignIntrospection;
  foreignZone.size = [](Zone *, const void *block) { return foreignHeap.sizeOf(addressOf(block)); };
  foreignZone.free = [](Zone *, void *block) { foreignHeap.free(addressOf(block)); };
  foreignZone.realloc = [](Zone *, void *block, size_t size) {
    return reinterpret_cast<void *>(foreignHeap.reallocate(addressOf(block), size));
  };
  foreignZone.malloc = [](Zone *, size_t size) { return std::malloc(size); };
  foreignZone.calloc = [](Zone *, size_t count, size_t size) { return std::calloc(count, size); };
  foreignZone.valloc = [](Zone *, size_t size) { return valloc(size); };
  malloc_zone_register(&foreignZone);
}

} // namespace ext::system
