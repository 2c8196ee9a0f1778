// `malloc`, `new` and their kin. A block may come from the C library's allocator or from the heap of checked code, and
// either side may free or resize the blocks of the other.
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

/// What the unwinder and the loader may need while they hold a lock.
constexpr size_t libraryStack = 8192;

uintptr_t orOutOfMemory(uintptr_t block) {
  if (!block)
    errno = ENOMEM;
  return block;
}

uintptr_t allocate(size_t size, uintptr_t caller, size_t alignment = 1, Contents contents = Contents::Pattern) {
  return orOutOfMemory(allocateBlock(size, alignment, contents, caller));
}

size_t product(size_t count, size_t size) {
  size_t total = 0;
  return __builtin_mul_overflow(count, size, &total) ? SIZE_MAX : total;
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

// For checked code.

uintptr_t checkedMalloc(size_t size) { return allocate(size, CALLER); }
uintptr_t checkedCalloc(size_t count, size_t size) { return allocate(product(count, size), CALLER, 1, Contents::Zero); }
uintptr_t checkedRealloc(uintptr_t address, size_t size) { return reallocate(address, size, CALLER); }
uintptr_t checkedReallocArray(uintptr_t address, size_t count, size_t size) {
  return reallocate(address, product(count, size), CALLER);
}
void checkedFree(uintptr_t address) { release("free", address, CALLER); }
void checkedDelete(uintptr_t address) { release("delete", address, CALLER); }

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
  const uintptr_t block = allocateBlock(size, isAligned ? second : 1, Contents::Pattern, CALLER);
  return block ? block : originalAs<name, uintptr_t(size_t, size_t, size_t)>()(size, second, third);
}

template <Name name, bool isAligned> void offerNew(Lookup &lookup) { lookup.wrap<name>(checkedNew<name, isAligned>); }

template <class Char> Char *duplicate(const char *function, const Char *text, size_t limit, uintptr_t caller) {
  const size_t length = checkString(function, text, limit);
  auto *copy = reinterpret_cast<Char *>(allocate((length + 1) * sizeof(Char), caller));
  if (copy)
    *std::copy_n(text, length, copy) = 0;
  return copy;
}

char *checkedStrdup(const char *text) { return duplicate("strdup", text, SIZE_MAX, CALLER); }
char *checkedStrndup(const char *text, size_t limit) { return duplicate("strndup", text, limit, CALLER); }
wchar_t *checkedWcsdup(const wchar_t *text) { return duplicate("wcsdup", text, SIZE_MAX, CALLER); }

// For code that is not checked. These run for every block that a library frees, in any thread of the process.

/// Finding it takes many times as long as `free` does, so a library's work with its own blocks is given no place.
uintptr_t generatedCaller(uintptr_t block) {
  if (isLibrarysOwn(block))
    return 0;
  needStack<libraryStack>();
  return system::findGeneratedCaller();
}

uintptr_t libraryMalloc(size_t size) { return allocate(size, 0); }
uintptr_t libraryCalloc(size_t count, size_t size) { return allocate(product(count, size), 0, 1, Contents::Zero); }

void sharedFree(uintptr_t address) {
  if (isInHeap(address))
    release("free", address, generatedCaller(address));
  else
    originalAs<"free", void(uintptr_t)>()(address);
}

uintptr_t sharedRealloc(uintptr_t address, size_t size) {
  return isInHeap(address) ? reallocate(address, size, generatedCaller(address))
                           : originalAs<"realloc", uintptr_t(uintptr_t, size_t)>()(address, size);
}

uintptr_t sharedReallocArray(uintptr_t address, size_t count, size_t size) {
  return sharedRealloc(address, product(count, size));
}

size_t sharedUsableSize(uintptr_t address) {
  return isInHeap(address) ? sizeOfBlock(address).value_or(0)
                           : originalAs<"malloc_usable_size", size_t(uintptr_t)>()(address);
}

// What may bring a library, or a way around the stand-ins, into the process.

void *checkedDlopen(const char *path, int mode) {
  void *library = originalAs<"dlopen", void *(const char *, int)>()(path, mode);
  if (library)
    shareHeapWithLibraries();
  return library;
}

void *checkedDlsym(void *library, const char *name) {
  void *shared = findSharedFunction({name});
  void *address = originalAs<"dlsym", void *(void *, const char *)>()(library, name);
  return address && shared ? shared : address;
}

} // namespace

void adoptBlock(char *&block, size_t size, uintptr_t caller) {
  if (!block || isInHeap(reinterpret_cast<uintptr_t>(block)))
    return;
  if (auto *copy = reinterpret_cast<char *>(allocateBlock(size, 1, Contents::Pattern, caller))) {
    std::memcpy(copy, block, size);
    std::free(std::exchange(block, copy));
  }
}

void *findSharedFunction(Lookup lookup) {
  if (std::strcmp(lookup.wanted, "reallocarray") == 0 && findSharedFunction({"realloc"}))
    return reinterpret_cast<void *>(sharedReallocArray);
  return lookup.wrap<"free">(sharedFree)
      .wrap<"realloc">(sharedRealloc)
      .wrap<"malloc_usable_size">(sharedUsableSize)
      .found;
}

bool shareHeapWithLibraries() {
  auto freeing = [](const char *name, const std::atomic<void *> &original) {
    void *replacement = findSharedFunction({name});
    return system::Redirection{name, original, replacement, false};
  };
  // The C library's blocks stay its own, as the loader and the main program free some with no redirection.
  auto allocating = [](const char *name, auto *replacement) {
    return system::Redirection{name, nullptr, reinterpret_cast<void *>(replacement), true};
  };
  // The C library's `reallocarray` and the C++ library's `new` and `delete` call these.
  const std::array all{freeing("free", original<"free">), freeing("realloc", original<"realloc">),
                       freeing("malloc_usable_size", original<"malloc_usable_size">),
                       allocating("malloc", libraryMalloc), allocating("calloc", libraryCalloc)};
  // In a process that is not the program's own, the libraries also allocate for others.
  return system::redirectLibraryCalls(std::span(all).first(system::isMainProgram() ? all.size() : all.size() - 2));
}

void *findAllocationFunction(Lookup lookup) {
  // Every global `operator delete` starts with one of these, and takes the block first.
  for (const char *start : {"_ZdlPv", "_ZdaPv"})
    if (std::strncmp(lookup.wanted, start, std::strlen(start)) == 0)
      for (const char *rest :
           {"", "m", "RKSt9nothrow_t", "St11align_val_t", "mSt11align_val_t", "St11align_val_tRKSt9nothrow_t"})
        if (std::strcmp(lookup.wanted + std::strlen(start), rest) == 0)
          return reinterpret_cast<void *>(checkedDelete);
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
      .offer("strdup", checkedStrdup)
      .offer("__strdup", checkedStrdup)
      .offer("strndup", checkedStrndup)
      .offer("wcsdup", checkedWcsdup)
      .wrap<"malloc_usable_size">(sharedUsableSize)
      .wrap<"dlopen">(checkedDlopen)
      .wrap<"dlsym">(checkedDlsym)
      .found;
}

} // namespace ext::jit::sanitizer
