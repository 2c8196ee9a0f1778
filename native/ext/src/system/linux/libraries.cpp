#include "system/system.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <cstring>

#include <dlfcn.h>
#include <link.h>
#include <sys/auxv.h>
#include <unistd.h>

// An executable gets these from static archives, so no shared library has them.
// NOLINTBEGIN(bugprone-reserved-identifier)
#ifdef __x86_64__
extern "C" [[gnu::visibility("hidden")]] char __cpu_model[], __cpu_features2[];
extern "C" [[gnu::visibility("hidden")]] int __cpu_indicator_init();
#endif
#ifndef __GLIBC__
extern "C" int __cxa_thread_atexit(void (*)(void *), void *, void *) noexcept;
#endif
// NOLINTEND(bugprone-reserved-identifier)

namespace ext::system {
namespace {

/// Each is loaded when a name is first looked for in it.
struct RuntimeLibrary {
  void *open() {
    if (!isTried.load(std::memory_order_acquire)) {
      handle = dlopen(file, RTLD_LAZY);
      isTried.store(true, std::memory_order_release);
    }
    return handle;
  }

  const char *file;
  /// The start of all its names, if they share one.
  std::string_view prefix = "";
  std::atomic<void *> handle = nullptr;
  std::atomic<bool> isTried = false;
};

/// musl takes the first two for names of itself.
constinit RuntimeLibrary runtime[] = {
    {"libc.so.6"}, {"libm.so.6"}, {"libgcc_s.so.1", "_"}, {"libatomic.so.1", "__atomic_"}, {"libstdc++.so.6", "_"}};

void *findInStaticRuntime(std::string_view name) {
  static const int stdinUsed = 0x20001;
  if (name == "_IO_stdin_used")
    return const_cast<int *>(&stdinUsed);
#ifndef __GLIBC__
  if (name == "__cxa_thread_atexit_impl")
    return reinterpret_cast<void *>(__cxa_thread_atexit);
#endif
#ifdef __x86_64__
  if (name == "__cpu_model" || name == "__cpu_features2")
    return name == "__cpu_model" ? __cpu_model : __cpu_features2;
  if (name == "__cpu_indicator_init")
    return reinterpret_cast<void *>(__cpu_indicator_init);
#endif
  return nullptr;
}

void *findOriginal(const char *name) {
  for (RuntimeLibrary &library : runtime) {
    void *handle = std::string_view(name).starts_with(library.prefix) ? library.open() : nullptr;
    if (void *address = handle ? dlsym(handle, name) : nullptr)
      return address;
  }
  return nullptr;
}

using Header = ElfW(Phdr);

/// Calls `visit(library, header)` for each segment of each loaded binary, until it returns true.
template <class Visit> bool anySegment(Visit visit) {
  return dl_iterate_phdr(
      [](dl_phdr_info *library, size_t, void *payload) -> int {
        return std::any_of(library->dlpi_phdr, library->dlpi_phdr + library->dlpi_phnum,
                           [&](const Header &header) { return (*static_cast<Visit *>(payload))(*library, header); });
      },
      &visit);
}

bool holds(const dl_phdr_info &library, const Header &header, uintptr_t address) {
  return header.p_type == PT_LOAD && address - library.dlpi_addr - header.p_vaddr < header.p_memsz;
}

bool holds(const dl_phdr_info &library, uintptr_t address) {
  return std::any_of(library.dlpi_phdr, library.dlpi_phdr + library.dlpi_phnum,
                     [&](const Header &header) { return holds(library, header, address); });
}

/// Only glibc leaves it without a name.
bool isProgram(const dl_phdr_info &library) {
#ifdef __GLIBC__
  return !library.dlpi_name[0];
#else
  return library.dlpi_addr == static_cast<const link_map *>(dlopen(nullptr, RTLD_LAZY))->l_addr;
#endif
}

bool isOtherLibrary(const dl_phdr_info &library) {
  return !isProgram(library) && !holds(library, reinterpret_cast<uintptr_t>(isOtherLibrary)) &&
         !holds(library, getauxval(AT_SYSINFO_EHDR));
}

#ifdef __x86_64__
constexpr unsigned pointerInData = R_X86_64_64;
#else
constexpr unsigned pointerInData = R_AARCH64_ABS64;
#endif

void visitReferences(void *library, void (*visit)(void *, const Reference &), void *payload) {
  const link_map *map = nullptr;
  if (dlinfo(library, RTLD_DI_LINKMAP, &map) != 0)
    return;
  auto entry = [&](int tag) -> uintptr_t {
    const ElfW(Dyn) *next = map->l_ld;
    while (next->d_tag != DT_NULL && next->d_tag != tag)
      ++next;
    return next->d_un.d_val;
  };
  // Only some loaders relocate these entries.
  auto table = [&](int tag) { return entry(tag) < map->l_addr ? entry(tag) + map->l_addr : entry(tag); };
  const auto *symbols = reinterpret_cast<const ElfW(Sym) *>(table(DT_SYMTAB));
  const auto *names = reinterpret_cast<const char *>(table(DT_STRTAB));
  for (auto [start, size] : {std::pair(DT_RELA, DT_RELASZ), std::pair(DT_JMPREL, DT_PLTRELSZ)})
    for (const ElfW(Rela) &relocation :
         std::span(reinterpret_cast<const ElfW(Rela) *>(table(start)), entry(size) / sizeof(ElfW(Rela)))) {
      const ElfW(Sym) &symbol = symbols[ELF64_R_SYM(relocation.r_info)];
      if (symbol.st_name && ELF64_ST_TYPE(symbol.st_info) != STT_TLS)
        visit(payload, {names + symbol.st_name, reinterpret_cast<uintptr_t *>(map->l_addr + relocation.r_offset),
                        static_cast<uintptr_t>(relocation.r_addend), ELF64_R_TYPE(relocation.r_info) == pointerInData});
    }
}

} // namespace

void *loadLibrary(const char *path, std::string &problem) {
  void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (!library)
    problem = dlerror();
  return library;
}

void *findInLibrary(void *library, const char *name) {
  void *address = dlsym(library, name);
  return address && address != findOriginal(name) ? address : nullptr;
}

void *findInRuntime(const char *name) {
  void *original = findOriginal(name);
  // The libraries use the host's own definition, if it has one: another `malloc`, or its copy of `stdout`.
  void *inUse = original ? dlsym(RTLD_DEFAULT, name) : findInStaticRuntime(name);
  return inUse ? inUse : original;
}

std::string_view plainName(std::string_view name) { return name; }

bool isInCLibrary(const void *address) {
  struct Bounds {
    uintptr_t start = UINTPTR_MAX;
    uintptr_t end = 0;
  };
  static const std::array<Bounds, 2> libraries = [] {
    std::array<Bounds, 2> found;
    // musl's file has the name of the loader.
    const auto inMusl = host == Name::Musl ? reinterpret_cast<uintptr_t>(findOriginal("fflush")) : 0;
    anySegment([&](const dl_phdr_info &library, const Header &header) {
      for (size_t i = 0; i < found.size(); ++i)
        if (header.p_type == PT_LOAD &&
            (inMusl ? holds(library, inMusl) : std::string_view(library.dlpi_name).ends_with(runtime[i].file))) {
          found[i].start = std::min(found[i].start, library.dlpi_addr + header.p_vaddr);
          found[i].end = std::max(found[i].end, library.dlpi_addr + header.p_vaddr + header.p_memsz);
        }
      return false;
    });
    return found;
  }();
  const auto number = reinterpret_cast<uintptr_t>(address);
  return std::ranges::any_of(libraries, [&](Bounds bounds) { return bounds.start <= number && number < bounds.end; });
}

bool isInLoadedBinary(uintptr_t address) {
  return anySegment([&](const dl_phdr_info &library, const Header &header) { return holds(library, header, address); });
}

bool isMainProgram() {
  return anySegment([](const dl_phdr_info &library, const Header &header) {
    return isProgram(library) && holds(library, header, reinterpret_cast<uintptr_t>(isMainProgram));
  });
}

bool isThreadLocal(const void *address) {
  return anySegment([&](const dl_phdr_info &library, const Header &header) {
    const uintptr_t offset = reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(library.dlpi_tls_data);
    return header.p_type == PT_TLS && library.dlpi_tls_data && offset < header.p_memsz;
  });
}

void forEachReference(void *library, void (*visit)(void *, const Reference &), void *payload) {
  if (library)
    return visitReferences(library, visit, payload);
  // The unwinder is left out, as it also serves the code that calls this.
  for (RuntimeLibrary &loaded : runtime)
    if (void *handle = loaded.handle; handle && !std::strstr(loaded.file, "libgcc"))
      visitReferences(handle, visit, payload);
}

uint64_t countLibraryLoads() {
  uint64_t count = 0;
  anySegment([&](const dl_phdr_info &library, const Header &) {
    count = library.dlpi_adds;
    return true;
  });
  return count;
}

void forEachLibrary(void (*visit)(void *, void *), void *payload) {
  std::vector<std::string> paths;
  anySegment([&](const dl_phdr_info &library, const Header &header) {
    if (header.p_type == PT_DYNAMIC && isOtherLibrary(library))
      paths.emplace_back(library.dlpi_name);
    return false;
  });
  // Opening one waits for a thread that is still relocating it, and keeps it from being unloaded.
  for (const std::string &path : paths)
    if (void *library = dlopen(path.c_str(), RTLD_LAZY | RTLD_NOLOAD)) {
      visit(payload, library);
      dlclose(library);
    }
}

void forEachLibraryData(void (*visit)(void *, uintptr_t, uintptr_t), void *payload) {
  anySegment([&](const dl_phdr_info &library, const Header &header) {
    if (header.p_type == PT_LOAD && (header.p_flags & PF_W) && isOtherLibrary(library))
      visit(payload, library.dlpi_addr + header.p_vaddr, library.dlpi_addr + header.p_vaddr + header.p_memsz);
    return false;
  });
}

bool locatesStack(std::string_view name) { return name == "pthread_getattr_np" || name == "__libc_stack_end"; }

char **environment() { return environ; }

uint64_t processorCapabilities() { return getauxval(AT_HWCAP); }

} // namespace ext::system
