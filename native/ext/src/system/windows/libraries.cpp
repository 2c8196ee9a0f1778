#include "system/windows/win32.h"

#include <algorithm>
#include <cstdlib>

#include <psapi.h>

namespace ext::system {
namespace {

const IMAGE_NT_HEADERS &headersOf(void *binary) {
  return *reinterpret_cast<IMAGE_NT_HEADERS *>(static_cast<char *>(binary) +
                                               static_cast<IMAGE_DOS_HEADER *>(binary)->e_lfanew);
}

bool holds(void *binary, const void *address) {
  return reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(binary) <
         headersOf(binary).OptionalHeader.SizeOfImage;
}

std::vector<HMODULE> loadedBinaries() {
  std::vector<HMODULE> binaries;
  for (DWORD size = 128 * sizeof(HMODULE); size > binaries.size() * sizeof(HMODULE);) {
    binaries.resize(size / sizeof(HMODULE));
    if (!K32EnumProcessModules(GetCurrentProcess(), binaries.data(), size, &size))
      size = 0;
    binaries.resize(std::min<size_t>(binaries.size(), size / sizeof(HMODULE)));
  }
  return binaries;
}

void forEachOtherLibrary(auto visit) {
  for (HMODULE binary : loadedBinaries())
    // Opening one keeps it from being unloaded.
    if (HMODULE library = nullptr;
        binary != GetModuleHandleW(nullptr) && binary != at(ownBase()) &&
        GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, reinterpret_cast<LPCWSTR>(binary), &library)) {
      visit(library);
      FreeLibrary(library);
    }
}

} // namespace

void *loadLibrary(const char *path, std::string &problem) {
  std::wstring file = toWide(path);
  std::ranges::replace(file, L'/', L'\\');
  // A library that has a path finds those that it needs beside itself.
  const bool hasFolder = file.find(L'\\') != std::wstring::npos;
  if (hasFolder)
    if (const std::unique_ptr<wchar_t, void (*)(void *)> full(_wfullpath(nullptr, file.c_str(), 0), std::free); full)
      file = full.get();
  DWORD usual = 0;
  SetThreadErrorMode(SEM_FAILCRITICALERRORS, &usual);
  HMODULE library = LoadLibraryExW(file.c_str(), nullptr, hasFolder ? LOAD_WITH_ALTERED_SEARCH_PATH : 0);
  if (!library) {
    const DWORD cause = GetLastError();
    problem = std::string(path) + ": " + describeError(cause);
  }
  SetThreadErrorMode(usual, nullptr);
  return library;
}

void *findInLibrary(void *library, const char *name) {
  return library == cRuntime() ? nullptr
                               : reinterpret_cast<void *>(GetProcAddress(static_cast<HMODULE>(library), name));
}

bool isInCLibrary(const void *address) {
  // The heap is part of ntdll.
  static const std::array libraries{cRuntime(), GetModuleHandleW(L"ntdll.dll")};
  return std::ranges::any_of(libraries, [&](HMODULE library) { return holds(library, address); });
}

bool isInLoadedBinary(uintptr_t address) {
  void *binary = nullptr;
  return RtlPcToFileHeader(at(address), &binary);
}

bool isMainProgram() { return at(ownBase()) == GetModuleHandleW(nullptr); }

/// A library cannot export one.
bool isThreadLocal(const void *) { return false; }

void forEachReference(void *library, void (*visit)(void *, const Reference &), void *payload) {
  // The C runtime calls its own functions directly.
  const DWORD table =
      library ? headersOf(library).OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress : 0;
  const auto base = reinterpret_cast<uintptr_t>(library);
  for (const auto *source = static_cast<IMAGE_IMPORT_DESCRIPTOR *>(at(base + table)); table && source->Name; ++source) {
    auto *slot = static_cast<uintptr_t *>(at(base + source->FirstThunk));
    // Each counts as a variable, because the name may be that of another C runtime's function.
    for (const auto *entry = static_cast<uintptr_t *>(at(base + source->OriginalFirstThunk));
         source->OriginalFirstThunk && *entry; ++entry, ++slot)
      if (!IMAGE_SNAP_BY_ORDINAL(*entry))
        visit(payload,
              {static_cast<const char *>(at(base + *entry + offsetof(IMAGE_IMPORT_BY_NAME, Name))), slot, 0, true});
  }
}

bool redirect(const Reference &reference, uintptr_t address) {
  // Code may share the page, and be running.
  MEMORY_BASIC_INFORMATION region{};
  VirtualQuery(reference.slot, &region, sizeof region);
  const bool isCode = region.Protect & (PAGE_EXECUTE_READ | PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY);
  DWORD usual = 0;
  if (!VirtualProtect(reference.slot, sizeof address, isCode ? PAGE_EXECUTE_READWRITE : PAGE_READWRITE, &usual))
    return false;
  std::atomic_ref(*reference.slot).store(address + reference.addend, std::memory_order_release);
  return true;
}

uint64_t countLibraryLoads() {
  static std::atomic<uint64_t> count = 1;
  [[maybe_unused]] static const LONG status = [] {
    using Listener = void(CALLBACK *)(ULONG, const void *, void *);
    auto *listen = importFromKernel<LONG(ULONG, Listener, void *, void **)>("LdrRegisterDllNotification");
    void *cookie = nullptr;
    catchExceptions(); // It keeps this binary loaded.
    return listen(0, [](ULONG, const void *, void *) { ++count; }, nullptr, &cookie);
  }();
  return count;
}

void forEachLibrary(void (*visit)(void *, void *), void *payload) {
  forEachOtherLibrary([&](HMODULE library) { visit(payload, library); });
}

void forEachLibraryData(void (*visit)(void *, uintptr_t, uintptr_t), void *payload) {
  forEachOtherLibrary([&](HMODULE library) {
    const IMAGE_NT_HEADERS *headers = &headersOf(library);
    for (const IMAGE_SECTION_HEADER &section :
         std::span(IMAGE_FIRST_SECTION(headers), headers->FileHeader.NumberOfSections))
      if (const uintptr_t start = reinterpret_cast<uintptr_t>(library) + section.VirtualAddress;
          section.Characteristics & IMAGE_SCN_MEM_WRITE)
        visit(payload, start, start + section.Misc.VirtualSize);
  });
}

/// The thread's record always describes the stack that is in use, so asking gives the right answer.
bool locatesStack(std::string_view) { return false; }

/// A resolver gets no argument here.
uint64_t processorCapabilities() { return 0; }

uintptr_t ownBase() {
  void *binary = nullptr;
  return reinterpret_cast<uintptr_t>(RtlPcToFileHeader(reinterpret_cast<void *>(ownBase), &binary));
}

std::string ownPath() {
  constexpr DWORD longestPath = 32768;
  std::wstring path(longestPath, L'\0');
  path.resize(GetModuleFileNameW(static_cast<HMODULE>(at(ownBase())), path.data(), longestPath));
  return toNarrow(path);
}

std::string runnerPath() {
  const std::string path = ownPath();
  return path.substr(0, path.find_last_of("\\/") + 1) + "llvm-native-runner.exe";
}

/// The addon is linked to look for Node only when it first calls it.
uintptr_t loadWithoutHost(const std::string &path, std::string &problem) {
  return reinterpret_cast<uintptr_t>(loadLibrary(path.c_str(), problem));
}

} // namespace ext::system
