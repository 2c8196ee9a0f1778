#include "system/portable/portable.h"

#include <algorithm>
#include <atomic>
#include <cstring>

#include <crt_externs.h>
#include <dlfcn.h>
#include <mach-o/dyld.h>
#include <mach-o/loader.h>
#include <mach-o/nlist.h>

namespace ext::system {
namespace {

/// A loaded binary.
struct Binary {
  template <class Command> void forEachCommand(uint32_t kind, auto visit) const {
    const auto *next = reinterpret_cast<const char *>(header + 1);
    for (uint32_t i = 0; i < header->ncmds; ++i, next += reinterpret_cast<const load_command *>(next)->cmdsize)
      if (reinterpret_cast<const load_command *>(next)->cmd == kind)
        visit(*reinterpret_cast<const Command *>(next));
  }

  /// Gives `visit` each segment with its address in memory.
  void forEachSegment(auto visit) const {
    uintptr_t slide = 0;
    forEachCommand<segment_command_64>(LC_SEGMENT_64, [&](const segment_command_64 &segment) {
      if (std::strcmp(segment.segname, SEG_TEXT) == 0)
        slide = reinterpret_cast<uintptr_t>(header) - segment.vmaddr;
    });
    forEachCommand<segment_command_64>(LC_SEGMENT_64, [&](const segment_command_64 &segment) {
      if (segment.initprot)
        visit(segment, segment.vmaddr + slide);
    });
  }

  void forEachSection(auto visit) const {
    forEachSegment([&](const segment_command_64 &segment, uintptr_t start) {
      for (const section_64 &section : std::span(reinterpret_cast<const section_64 *>(&segment + 1), segment.nsects))
        visit(section, start + section.addr - segment.vmaddr);
    });
  }

  /// The system's libraries are bound to each other ahead of time, in one shared file.
  bool isSystems() const { return header->flags & MH_DYLIB_IN_CACHE; }

  const mach_header_64 *header;
  const char *path;
};

/// The loader's list may change at any time, so an entry may be gone.
void forEachBinary(auto visit) {
  for (uint32_t i = 0; i < _dyld_image_count(); ++i)
    if (const Binary binary{reinterpret_cast<const mach_header_64 *>(_dyld_get_image_header(i)),
                            _dyld_get_image_name(i)};
        binary.header && binary.path)
      visit(binary);
}

const mach_header_64 *ownHeader() { return reinterpret_cast<const mach_header_64 *>(ownBase()); }

bool isOtherLibrary(const Binary &binary) {
  return binary.header->filetype != MH_EXECUTE && binary.header != ownHeader();
}

/// Nothing tells which binary a handle stands for, but opening that again gives the same one.
Binary binaryOf(void *library) {
  Binary found{};
  forEachBinary([&](const Binary &binary) {
    if (void *handle = found.header || binary.isSystems() ? nullptr : dlopen(binary.path, RTLD_LAZY | RTLD_NOLOAD)) {
      found = handle == library ? binary : found;
      dlclose(handle);
    }
  });
  return found;
}

void *findInSystem(const char *name) {
  static void *const c = dlopen("/usr/lib/libSystem.B.dylib", RTLD_LAZY);
  static void *const cxx = dlopen("/usr/lib/libc++.1.dylib", RTLD_LAZY);
  void *address = dlsym(c, name);
  return address || name[0] != '_' ? address : dlsym(cxx, name);
}

constexpr std::pair<std::string_view, const char *> standardStreams[] = {
    {"stdin", "__stdinp"}, {"stdout", "__stdoutp"}, {"stderr", "__stderrp"}};

/// The system's headers name these in assembly, so IR has them with the underscore that Mach-O adds to all others.
constexpr std::string_view prefixedNames[] = {"_read", "_write", "_close", "_fdopen", "_putenv"};

} // namespace

void *loadLibrary(const char *path, std::string &problem) {
  void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (!library)
    problem = dlerror();
  return library;
}

void *findInLibrary(void *library, const char *name) {
  void *address = dlsym(library, name);
  return address && address != findInSystem(name) ? address : nullptr;
}

void *findInRuntime(const char *name) {
  if (void *address = findThreadLocalSupport(name))
    return address;
  for (auto [plain, own] : standardStreams)
    if (plain == name)
      return findInSystem(own);
  if (std::strcmp(name, "environ") == 0)
    return _NSGetEnviron();
  void *address = findInSystem(name);
  return address || name[0] != '_' ? address : findInSystem(name + 1);
}

std::string_view plainName(std::string_view name) {
  for (auto [plain, own] : standardStreams)
    if (name == own)
      return plain;
  return std::ranges::count(prefixedNames, name) ? name.substr(1) : name;
}

bool isInCLibrary(const void *address) {
  // libSystem is a few dozen libraries. A handler may ask, so their places are noted once.
  static const auto &ranges = *[] {
    auto *found = new std::vector<std::pair<uintptr_t, uintptr_t>>;
    forEachBinary([&](const Binary &binary) {
      if (std::string_view(binary.path).starts_with("/usr/lib/system/libsystem_"))
        binary.forEachSegment([&](const segment_command_64 &segment, uintptr_t start) {
          if (std::strcmp(segment.segname, SEG_LINKEDIT) != 0)
            found->emplace_back(start, start + segment.vmsize);
        });
    });
    return found;
  }();
  const auto number = reinterpret_cast<uintptr_t>(address);
  return std::ranges::any_of(ranges, [&](auto range) { return range.first <= number && number < range.second; });
}

bool isInLoadedBinary(uintptr_t address) {
  Dl_info info{};
  return dladdr(reinterpret_cast<void *>(address), &info) != 0;
}

bool isMainProgram() { return ownHeader()->filetype == MH_EXECUTE; }

/// For a thread-local, `dlsym` gives this thread's copy, which lies in no binary.
bool isThreadLocal(const void *address) { return !isInLoadedBinary(reinterpret_cast<uintptr_t>(address)); }

void forEachReference(void *library, void (*visit)(void *, const Reference &), void *payload) {
  // Nothing can replace what one of the system's libraries uses of another.
  const Binary binary = library ? binaryOf(library) : Binary{};
  if (!binary.header)
    return;
  uintptr_t file = 0;
  binary.forEachSegment([&](const segment_command_64 &segment, uintptr_t start) {
    if (std::strcmp(segment.segname, SEG_LINKEDIT) == 0)
      file = start - segment.fileoff;
  });
  const nlist_64 *symbols = nullptr;
  const char *names = nullptr;
  const uint32_t *indices = nullptr;
  binary.forEachCommand<symtab_command>(LC_SYMTAB, [&](const symtab_command &table) {
    symbols = reinterpret_cast<const nlist_64 *>(file + table.symoff);
    names = reinterpret_cast<const char *>(file + table.stroff);
  });
  binary.forEachCommand<dysymtab_command>(LC_DYSYMTAB, [&](const dysymtab_command &table) {
    indices = reinterpret_cast<const uint32_t *>(file + table.indirectsymoff);
  });
  binary.forEachSection([&](const section_64 &section, uintptr_t start) {
    const uint32_t type = section.flags & SECTION_TYPE;
    if (!symbols || !indices || (type != S_LAZY_SYMBOL_POINTERS && type != S_NON_LAZY_SYMBOL_POINTERS))
      return;
    for (size_t i = 0; i < section.size / sizeof(uintptr_t); ++i)
      if (const uint32_t index = indices[section.reserved1 + i];
          !(index & (INDIRECT_SYMBOL_ABS | INDIRECT_SYMBOL_LOCAL)))
        visit(payload, {names + symbols[index].n_un.n_strx + 1, reinterpret_cast<uintptr_t *>(start) + i, 0, false});
  });
}

uint64_t countLibraryLoads() {
  static std::atomic<uint64_t> count;
  [[maybe_unused]] static const bool isCounting =
      (_dyld_register_func_for_add_image([](const mach_header *, intptr_t) { ++count; }), true);
  return count;
}

void forEachLibrary(void (*visit)(void *, void *), void *payload) {
  forEachBinary([&](const Binary &binary) {
    if (void *library =
            isOtherLibrary(binary) && !binary.isSystems() ? dlopen(binary.path, RTLD_LAZY | RTLD_NOLOAD) : nullptr) {
      visit(payload, library);
      dlclose(library);
    }
  });
}

void forEachLibraryData(void (*visit)(void *, uintptr_t, uintptr_t), void *payload) {
  forEachBinary([&](const Binary &binary) {
    // Node has loaded hundreds of frameworks, none of which generated code can name.
    if (isOtherLibrary(binary) && !std::string_view(binary.path).starts_with("/System/"))
      binary.forEachSegment([&](const segment_command_64 &segment, uintptr_t start) {
        if (segment.initprot & VM_PROT_WRITE)
          visit(payload, start, start + segment.vmsize);
      });
  });
}

bool locatesStack(std::string_view name) { return name == "pthread_get_stackaddr_np"; }

char **environment() { return *_NSGetEnviron(); }

/// A resolver gets no argument here.
uint64_t processorCapabilities() { return 0; }

uintptr_t ownBase() {
  Dl_info info{};
  dladdr(reinterpret_cast<void *>(ownBase), &info);
  return reinterpret_cast<uintptr_t>(info.dli_fbase);
}

uintptr_t loadWithoutHost(const std::string &path, std::string &problem) {
  void *library = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (!library)
    problem = dlerror();
  return library ? reinterpret_cast<uintptr_t>(binaryOf(library).header) : 0;
}

} // namespace ext::system
