// Lets code that is not checked free and resize the blocks of checked code. A binary that is loaded late cannot replace
// `free` by defining it, so the addresses that the loader stored in each library are rewritten. The replacements run
// for every block that a library frees, in any thread of the process.
#include "jit/sanitize/runtime/allocation.h"
#include "jit/sanitize/runtime/exports.h"
#include "jit/sanitize/runtime/lock.h"

namespace ext::jit::sanitizer {
namespace {

/// What the unwinder and the loader may need while they hold a lock.
constexpr size_t libraryStack = 8192;

/// Where the C library keeps the address of `free`.
std::atomic<const uintptr_t *> slotOfFree;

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

struct Replacement {
  const char *name;
  void *function;
  /// The C library's own blocks stay its own, as the loader and the main program free some with no redirection.
  bool sparesCLibrary;
};

struct Redirection {
  std::span<const Replacement> replacements;
  bool hasFailed = false;

  void visit(const system::Reference &reference) {
    for (const auto &[name, function, sparesCLibrary] : replacements) {
      if (reference.name[0] != name[0] || std::strcmp(reference.name, name) != 0)
        continue;
      const bool isInCLibrary = system::isInCLibrary(reference.slot);
      const auto *current = reinterpret_cast<void *>(*reference.slot);
      if (current == function || (sparesCLibrary && isInCLibrary) ||
          (reference.isVariable && current != system::findInRuntime(name)))
        return;
      hasFailed |= !system::redirect(reference, reinterpret_cast<uintptr_t>(function));
      if (isInCLibrary && function == reinterpret_cast<void *>(sharedFree))
        slotOfFree = reference.slot;
    }
  }
};

} // namespace

bool isAllocatorReplaced() {
  const uintptr_t *slot = slotOfFree.load(std::memory_order_relaxed);
  return slot && *slot != reinterpret_cast<uintptr_t>(sharedFree);
}

void shareHeapWithSystem() {
  if constexpr (system::host == system::Name::MacOS)
    system::addForeignHeap({[](uintptr_t address) -> size_t {
                              return isInHeap(address) ? std::max<size_t>(sizeOfBlock(address).value_or(0), 1) : 0;
                            },
                            sharedFree, sharedRealloc});
}

bool shareHeapWithLibraries() {
  static std::atomic<uint64_t> loadsSeen;
  const uint64_t loads = system::countLibraryLoads();
  if (loads == loadsSeen || isAllocatorReplaced())
    return true;
  auto shared = [](const char *name) { return Replacement{name, findSharedFunction({name}), false}; };
  // The C library's `reallocarray` and the C++ library's `new` and `delete` call these.
  const std::array all{shared("free"), shared("realloc"), shared("malloc_usable_size"),
                       Replacement{"malloc", reinterpret_cast<void *>(libraryMalloc), true},
                       Replacement{"calloc", reinterpret_cast<void *>(libraryCalloc), true}};
  // In a process that is not the program's own, the libraries also allocate for others.
  Redirection redirection{std::span(all).first(system::isMainProgram() ? all.size() : all.size() - 2)};
  auto visitLibrary = [](void *payload, void *library) {
    auto visit = [](void *self, const system::Reference &reference) {
      static_cast<Redirection *>(self)->visit(reference);
    };
    system::forEachReference(library, visit, payload);
  };
  system::forEachLibrary(visitLibrary, &redirection);
  if (!redirection.hasFailed)
    loadsSeen = loads;
  return !redirection.hasFailed;
}

void *findSharedFunction(Lookup lookup) {
  if (std::strcmp(lookup.wanted, "reallocarray") == 0 && findSharedFunction({"realloc"}))
    return reinterpret_cast<void *>(sharedReallocArray);
  return lookup.wrap<"free">(sharedFree)
      .wrap<"realloc">(sharedRealloc)
      .wrap<"malloc_usable_size">(sharedUsableSize)
      .found;
}

void *findLoaderFunction(Lookup lookup) {
  return lookup.wrap<"dlopen">(checkedDlopen).wrap<"dlsym">(checkedDlsym).found;
}

} // namespace ext::jit::sanitizer
