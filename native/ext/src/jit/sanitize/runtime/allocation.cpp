// `malloc`, `new` and their kin. A block may come from the C library's allocator or from the heap of checked code, and
// either side may free or resize the blocks of the other.
#include "jit/sanitize/runtime/allocation.h"
#include "jit/sanitize/runtime/access.h"
#include "jit/sanitize/runtime/exports.h"
#include "jit/sanitize/runtime/heap.h"
#include "jit/sanitize/runtime/lock.h"
#include "jit/sanitize/runtime/objects.h"

#include <bit>
#include <cerrno>
#include <cstdlib>

namespace ext::jit::sanitizer {
namespace {

uintptr_t orOutOfMemory(uintptr_t block) {
  if (!block)
    errno = ENOMEM;
  return block;
}

std::optional<Object> findAnyObject(uintptr_t address) {
  for (auto *find : {findFreedLibraryBlock, findLoan, findGlobal})
    if (std::optional<Object> object = find(address))
      return object;
  std::optional<Object> variable = findVariable(address);
  return variable || !isInHeap(address) ? variable : findBlock(address);
}

[[noreturn, gnu::noinline]] void reportBadFree(const char *function, uintptr_t address) {
  const std::optional<Object> object = findAnyObject(address);
  const bool isDouble = object && object->isFreed && object->start == address;
  Fault fault;
  Report report(fault, Fault::Cause::Memory, isDouble ? "double-free" : "invalid-free");
  fault.number = address;
  report.append(isDouble ? "double free: %s of " : "invalid free: %s of ", function);
  if (object && object->start != address)
    report.append("offset %td of ", static_cast<ptrdiff_t>(address - object->start));
  if (object)
    report.appendObject(*object);
  else
    report.append("the address 0x%zx, which was never allocated", address);
  raiseFinding(fault);
}

/// The size of the live block of either allocator that starts at an address. Anything else is a finding.
size_t checkBlock(const char *function, uintptr_t address) {
  if (isInHeap(address)) {
    if (const std::optional<size_t> size = sizeOfBlock(address))
      return *size;
  } else if (*shadowOf(address) != FreedLibraryBlock && !findLoan(address)) {
    needStack<4096>();
    if (const size_t size = system::sizeOfMallocBlock(address))
      return size;
  }
  reportBadFree(function, address);
}

} // namespace

uintptr_t allocate(size_t size, uintptr_t caller, size_t alignment, Contents contents) {
  return orOutOfMemory(allocateBlock(size, alignment, contents, caller));
}

size_t product(size_t count, size_t size) {
  size_t total = 0;
  return __builtin_mul_overflow(count, size, &total) ? SIZE_MAX : total;
}

void release(const char *function, uintptr_t address, uintptr_t caller) {
  if (address && !(isInHeap(address) && freeBlock(address, caller)))
    freeLibraryBlock(address, checkBlock(function, address), caller);
}

uintptr_t reallocate(uintptr_t address, size_t size, uintptr_t caller) {
  if (!address)
    return allocate(size, caller);
  const size_t oldSize = checkBlock("realloc", address);
  if (size != 0 && isInHeap(address))
    return orOutOfMemory(resizeBlock(address, size, caller));
  const uintptr_t moved = size == 0 ? 0 : allocate(size, caller);
  if (moved)
    std::memcpy(reinterpret_cast<void *>(moved), reinterpret_cast<void *>(address), std::min(size, oldSize));
  if (moved || size == 0)
    release("realloc", address, caller);
  return moved;
}

namespace {

uintptr_t checkedMalloc(size_t size) { return allocate(size, CALLER); }
uintptr_t checkedCalloc(size_t count, size_t size) { return allocate(product(count, size), CALLER, 1, Contents::Zero); }
uintptr_t checkedRealloc(uintptr_t address, size_t size) { return reallocate(address, size, CALLER); }
uintptr_t checkedReallocArray(uintptr_t address, size_t count, size_t size) {
  return reallocate(address, product(count, size), CALLER);
}
void checkedFree(uintptr_t address) { release("free", address, CALLER); }

void checkedDelete(uintptr_t address) {
  if (!isInHeap(address) && isAllocatorReplaced())
    return originalAs<"_ZdlPv", void(uintptr_t)>()(address);
  release("delete", address, CALLER);
}

uintptr_t checkedMemalign(size_t alignment, size_t size) {
  if (alignment <= SIZE_MAX / 2)
    return allocate(size, CALLER, std::bit_ceil(alignment));
  errno = EINVAL;
  return 0;
}

int checkedPosixMemalign(uintptr_t *result, size_t alignment, size_t size) {
  if (!std::has_single_bit(alignment) || alignment < sizeof(void *))
    return EINVAL;
  checkWriteBy("posix_memalign", result, sizeof *result);
  const uintptr_t block = allocateBlock(size, alignment, Contents::Pattern, CALLER);
  if (block)
    *result = block;
  return block ? 0 : ENOMEM;
}

/// Without room, the library's operator runs the new-handler, and throws or returns null as it should.
template <Name name, bool isAligned> uintptr_t checkedNew(size_t size, size_t second, size_t third) {
  const uintptr_t block =
      isAllocatorReplaced() ? 0 : allocateBlock(size, isAligned ? second : 1, Contents::Pattern, CALLER);
  return block ? block : originalAs<name, uintptr_t(size_t, size_t, size_t)>()(size, second, third);
}

template <Name name, bool isAligned> void offerNew(Lookup &lookup) { lookup.wrap<name>(checkedNew<name, isAligned>); }

template <Name name, class Char> Char *duplicate(const Char *text, size_t limit, uintptr_t caller) {
  const size_t length = checkString(name.text, text, limit);
  if (isAllocatorReplaced())
    return originalAs<name, Char *(const Char *, size_t)>()(text, limit);
  auto *copy = reinterpret_cast<Char *>(allocate((length + 1) * sizeof(Char), caller));
  if (copy)
    *std::copy_n(text, length, copy) = 0;
  return copy;
}

char *checkedStrdup(const char *text) { return duplicate<"strdup">(text, SIZE_MAX, CALLER); }
char *checkedStrndup(const char *text, size_t limit) { return duplicate<"strndup">(text, limit, CALLER); }
wchar_t *checkedWcsdup(const wchar_t *text) { return duplicate<"wcsdup">(text, SIZE_MAX, CALLER); }

} // namespace

void adoptBlock(char *&block, size_t size, uintptr_t caller) {
  if (!block || isInHeap(reinterpret_cast<uintptr_t>(block)) || isAllocatorReplaced())
    return;
  if (auto *copy = reinterpret_cast<char *>(allocateBlock(size, 1, Contents::Pattern, caller))) {
    std::memcpy(copy, block, size);
    std::free(std::exchange(block, copy));
  }
}

void *findAllocationFunction(Lookup lookup) {
  // Every global `operator delete` starts with one of these, and takes the block first.
  for (const char *start : {"_ZdlPv", "_ZdaPv"})
    if (std::strncmp(lookup.wanted, start, std::strlen(start)) == 0)
      for (const char *rest :
           {"", "m", "RKSt9nothrow_t", "St11align_val_t", "mSt11align_val_t", "St11align_val_tRKSt9nothrow_t"})
        if (std::strcmp(lookup.wanted + std::strlen(start), rest) == 0)
          return Lookup{"_ZdlPv"}.wrap<"_ZdlPv">(checkedDelete).found;
  offerNew<"_Znwm", false>(lookup);
  offerNew<"_Znam", false>(lookup);
  offerNew<"_ZnwmRKSt9nothrow_t", false>(lookup);
  offerNew<"_ZnamRKSt9nothrow_t", false>(lookup);
  offerNew<"_ZnwmSt11align_val_t", true>(lookup);
  offerNew<"_ZnamSt11align_val_t", true>(lookup);
  offerNew<"_ZnwmSt11align_val_tRKSt9nothrow_t", true>(lookup);
  offerNew<"_ZnamSt11align_val_tRKSt9nothrow_t", true>(lookup);
  return lookup.offer("malloc", checkedMalloc)
      .offer("calloc", checkedCalloc)
      .offer("realloc", checkedRealloc)
      .offer("reallocarray", checkedReallocArray)
      .offer("free", checkedFree)
      .offer("memalign", checkedMemalign)
      .offer("aligned_alloc", checkedMemalign)
      .offer("posix_memalign", checkedPosixMemalign)
      .wrap<"strdup">(checkedStrdup)
      .wrap<"strndup">(checkedStrndup)
      .wrap<"wcsdup">(checkedWcsdup)
      .found;
}

} // namespace ext::jit::sanitizer
