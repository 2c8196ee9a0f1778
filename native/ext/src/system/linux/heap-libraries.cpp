// The loaded libraries. A binary that is loaded late cannot replace `free` by defining it, so the addresses that the
// loader stored in each library are rewritten.
#include "system/heap.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

namespace ext::system {
namespace {

#if defined(__x86_64__)
constexpr unsigned callSlot = R_X86_64_JUMP_SLOT, addressSlot = R_X86_64_GLOB_DAT, pointerInData = R_X86_64_64;
#else
constexpr unsigned callSlot = R_AARCH64_JUMP_SLOT, addressSlot = R_AARCH64_GLOB_DAT, pointerInData = R_AARCH64_ABS64;
#endif

std::span<const Elf64_Phdr> segmentsOf(const dl_phdr_info &library) { return {library.dlpi_phdr, library.dlpi_phnum}; }

const Elf64_Phdr *segmentAt(const dl_phdr_info &library, uintptr_t address) {
  for (const Elf64_Phdr &segment : segmentsOf(library))
    if (segment.p_type == PT_LOAD && address - library.dlpi_addr - segment.p_vaddr < segment.p_memsz)
      return &segment;
  return nullptr;
}

bool isOtherLibrary(const dl_phdr_info &library) {
  return library.dlpi_name[0] && !segmentAt(library, reinterpret_cast<uintptr_t>(&isOtherLibrary)) &&
         !segmentAt(library, getauxval(AT_SYSINFO_EHDR));
}

bool store(const dl_phdr_info &library, void **slot, void *value) {
  const auto address = reinterpret_cast<uintptr_t>(slot);
  const uintptr_t pageSize = getpagesize(), page = address & -pageSize;
  const Elf64_Phdr *home = segmentAt(library, address);
  if (!home || !(home->p_flags & PF_W))
    return false;
  // The loader has made the whole pages of this segment read-only.
  const bool isSealed = std::ranges::any_of(segmentsOf(library), [&](const Elf64_Phdr &segment) {
    const uintptr_t start = library.dlpi_addr + segment.p_vaddr;
    return segment.p_type == PT_GNU_RELRO && page >= (start & -pageSize) && page + pageSize <= start + segment.p_memsz;
  });
  if (isSealed && mprotect(reinterpret_cast<void *>(page), pageSize, PROT_READ | PROT_WRITE) != 0)
    return false;
  __atomic_store_n(slot, value, __ATOMIC_RELEASE);
  if (isSealed)
    mprotect(reinterpret_cast<void *>(page), pageSize, PROT_READ);
  return true;
}

bool redirect(const dl_phdr_info &library, const Elf64_Dyn *dynamic, std::span<const Redirection> redirections) {
  auto valueOf = [&](Elf64_Sxword tag) -> uintptr_t {
    for (const Elf64_Dyn *entry = dynamic; entry->d_tag != DT_NULL; ++entry)
      if (entry->d_tag == tag)
        return entry->d_un.d_val;
    return 0;
  };
  // The loader relocates these entries only if it can write to them.
  auto addressOf = [&](Elf64_Sxword tag) {
    return valueOf(tag) + (segmentAt(library, valueOf(tag)) ? 0 : library.dlpi_addr);
  };
  const auto *symbols = reinterpret_cast<const Elf64_Sym *>(addressOf(DT_SYMTAB));
  const auto *names = reinterpret_cast<const char *>(addressOf(DT_STRTAB));

  bool succeeded = true;
  auto rewrite = [&](Elf64_Sxword table, Elf64_Sxword size, size_t skipped) {
    const std::span all(reinterpret_cast<const Elf64_Rela *>(addressOf(table)), valueOf(size) / sizeof(Elf64_Rela));
    for (const Elf64_Rela &relocation : all.subspan(std::min(skipped, all.size()))) {
      const unsigned type = ELF64_R_TYPE(relocation.r_info);
      const Elf64_Sym &symbol = symbols[ELF64_R_SYM(relocation.r_info)];
      if ((type != callSlot && type != addressSlot && type != pointerInData) ||
          ELF64_ST_TYPE(symbol.st_info) == STT_OBJECT)
        continue;
      const char *name = names + symbol.st_name;
      auto **slot = reinterpret_cast<void **>(library.dlpi_addr + relocation.r_offset);
      for (const Redirection &wanted : redirections)
        if (name[0] == wanted.name[0] && std::strcmp(name, wanted.name) == 0 &&
            !(wanted.sparesDefiner && symbol.st_shndx != SHN_UNDEF) &&
            (type == pointerInData ? *slot == wanted.original : *slot != wanted.replacement))
          succeeded &= store(library, slot, wanted.replacement);
    }
  };
  rewrite(DT_RELA, DT_RELASZ, valueOf(DT_RELACOUNT));
  rewrite(DT_JMPREL, DT_PLTRELSZ, 0);
  return succeeded;
}

struct Listed {
  dl_phdr_info library;
  Listed *next;
};

Listed *listLibraries() {
  Listed *first = nullptr;
  auto add = [](dl_phdr_info *library, size_t, void *payload) {
    auto &first = *static_cast<Listed **>(payload);
    const size_t nameSize = std::strlen(library->dlpi_name) + 1;
    if (auto *entry = isOtherLibrary(*library) ? static_cast<Listed *>(malloc(sizeof(Listed) + nameSize)) : nullptr) {
      *entry = {*library, first};
      entry->library.dlpi_name = static_cast<char *>(std::memcpy(entry + 1, library->dlpi_name, nameSize));
      first = entry;
    }
    return 0;
  };
  dl_iterate_phdr(add, &first);
  return first;
}

unsigned long long countLoads() {
  unsigned long long count = 0;
  auto read = [](dl_phdr_info *library, size_t, void *count) {
    *static_cast<unsigned long long *>(count) = library->dlpi_adds;
    return 1;
  };
  dl_iterate_phdr(read, &count);
  return count;
}

} // namespace

void *findLibraryFunction(const char *name) {
  if (void *address = dlsym(RTLD_DEFAULT, name))
    return address;
  void *library = name[0] == '_' && name[1] == 'Z' ? dlopen("libstdc++.so.6", RTLD_LAZY) : nullptr;
  return library ? dlsym(library, name) : nullptr;
}

bool redirectLibraryCalls(std::span<const Redirection> redirections) {
  static std::atomic<unsigned long long> loadsSeen;
  static pthread_mutex_t writing = PTHREAD_MUTEX_INITIALIZER;
  const unsigned long long loads = countLoads();
  if (loads == loadsSeen)
    return true;
  bool succeeded = true;
  for (Listed *entry = listLibraries(), *next = nullptr; entry; entry = next) {
    // Opening it waits for a thread that is still relocating it, and keeps it from being unloaded.
    if (void *handle = dlopen(entry->library.dlpi_name, RTLD_LAZY | RTLD_NOLOAD)) {
      link_map *map = nullptr;
      if (dlinfo(handle, RTLD_DI_LINKMAP, &map) == 0 && map->l_addr == entry->library.dlpi_addr) {
        pthread_mutex_lock(&writing);
        succeeded &= redirect(entry->library, map->l_ld, redirections);
        pthread_mutex_unlock(&writing);
      }
      dlclose(handle);
    }
    next = entry->next;
    std::free(entry);
  }
  if (succeeded)
    loadsSeen = loads;
  return succeeded;
}

void visitLibraryVariables(void (*visit)(uintptr_t, uintptr_t, void *), void *payload) {
  auto visitOne = [&](const dl_phdr_info &library) {
    for (const Elf64_Phdr &segment : segmentsOf(library))
      if (segment.p_type == PT_LOAD && (segment.p_flags & PF_W))
        visit(library.dlpi_addr + segment.p_vaddr, library.dlpi_addr + segment.p_vaddr + segment.p_memsz, payload);
  };
  auto step = [](dl_phdr_info *library, size_t, void *action) {
    if (isOtherLibrary(*library))
      (*static_cast<decltype(visitOne) *>(action))(*library);
    return 0;
  };
  dl_iterate_phdr(step, &visitOne);
}

bool isMainProgram() {
  auto first = [](dl_phdr_info *program, size_t, void *) {
    return segmentAt(*program, reinterpret_cast<uintptr_t>(&isMainProgram)) ? 1 : -1;
  };
  return dl_iterate_phdr(first, nullptr) > 0;
}

bool isInLoadedBinary(uintptr_t address) {
  auto step = [](dl_phdr_info *library, size_t, void *address) -> int {
    return segmentAt(*library, reinterpret_cast<uintptr_t>(address)) != nullptr;
  };
  return dl_iterate_phdr(step, reinterpret_cast<void *>(address)) != 0;
}

} // namespace ext::system
