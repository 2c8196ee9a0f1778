#include "jit/sanitize/runtime/access.h"
#include "jit/sanitize/runtime/exports.h"
#include "jit/sanitize/runtime/heap.h"
#include "jit/sanitize/runtime/objects.h"

#include <algorithm>
#include <cwchar>

namespace ext::jit::sanitizer {
namespace {

constexpr uintptr_t addressLimit = uintptr_t{1} << addressBits;

/// The first byte from `start` that may not be used, or `end`.
uintptr_t findMarked(uintptr_t start, uintptr_t end) {
  constexpr size_t stride = sizeof(uint64_t) * granule;
  uintptr_t at = start & -granule;
  for (uint64_t marks = 0; at + stride <= end; at += stride)
    if (std::memcpy(&marks, shadowOf(at), sizeof marks); marks != 0)
      break;
  for (; at < end; at += granule)
    if (const uint8_t value = *shadowOf(at))
      return std::clamp(at + (value < granule ? value : 0), start, end);
  return end;
}

/// Finds nothing for a mark that has outlived its object.
std::optional<Object> findMarkedObject(uintptr_t address) {
  const uint8_t own = *shadowOf(address);
  switch (own < granule ? *shadowOf(address + granule) : own) {
  case BeforeVariable:
  case AfterVariable:
    return findVariable(address);
  case AfterGlobal:
    return findGlobal(address);
  case BesideLoan:
    return findLoan(address);
  case FreedLibraryBlock:
    return findFreedLibraryBlock(address);
  case BesideBlock:
  case FreedBlock:
    return findBlock(address);
  default:
    return std::nullopt;
  }
}

[[noreturn, gnu::noinline]] void reportAccess(const Access &access, const std::optional<Object> &object) {
  const bool isFreed = object && object->isFreed && access.address - object->start < object->size;
  Fault fault;
  Report report(fault, Fault::Cause::Memory, isFreed ? "use-after-free" : "out-of-bounds");
  fault.number = access.address;
  report.append("%s %s of ", isFreed ? "use after free:" : "out-of-bounds", access.isWrite ? "write" : "read");
  report.appendBytes(access.size);
  if (access.function)
    report.append(" by %s", access.function);
  if (object) {
    report.append(" at offset %td of ", static_cast<ptrdiff_t>(access.address - object->start));
    report.appendObject(*object);
  } else {
    report.append(" at address 0x%zx", access.address);
  }
  raiseFinding(fault);
}

/// Returns if the mark is stale, and removes it.
[[gnu::noinline]] void examineMark(const Access &access, uintptr_t address) {
  const std::optional<Object> object = findMarkedObject(address);
  if (object || *shadowOf(address) == BesideBlock)
    reportAccess(access, object);
  *shadowOf(address) = 0;
}

void checkRead(uintptr_t address, size_t size) { checkAccess(address, size, false, nullptr); }
void checkWrite(uintptr_t address, size_t size) { checkAccess(address, size, true, nullptr); }

void reportOutsideVariable(uintptr_t address, size_t size, bool isWrite, uintptr_t variable) {
  reportAccess({address, size, isWrite}, findVariable(variable));
}

void reportOutsideGlobal(uintptr_t address, size_t size, bool isWrite, uintptr_t start, size_t globalSize,
                         const char *name) {
  Object global{.kind = Object::Kind::Global, .start = start, .size = globalSize};
  global.setName(name);
  reportAccess({address, size, isWrite}, global);
}

} // namespace

void checkAllBytes(const Access &access) {
  // Reading the shadow of a wild size would take minutes. The access itself faults at a wild address.
  constexpr size_t maxChecked = size_t{1} << 32;
  if (access.address >= addressLimit || access.size == 0)
    return;
  const uintptr_t end = std::min(access.address + std::min(access.size, maxChecked), addressLimit);
  for (uintptr_t at = findMarked(access.address, end); at < end; at = findMarked(at, end))
    examineMark(access, at);
  if (access.size > addressLimit - access.address)
    reportAccess(access, std::nullopt);
}

bool isUnmarked(uintptr_t start, size_t size) { return findMarked(start, start + size) == start + size; }

size_t checkString(const char *function, const char *text, size_t limit) {
  const size_t length = limit == SIZE_MAX ? std::strlen(text) : strnlen(text, limit);
  checkReadBy(function, text, std::min(length + 1, limit));
  return length;
}

size_t checkString(const char *function, const wchar_t *text, size_t limit) {
  const size_t length = limit == SIZE_MAX ? std::wcslen(text) : wcsnlen(text, limit);
  checkReadBy(function, text, std::min(length + 1, limit) * sizeof(wchar_t));
  return length;
}

void *findAccessCheck(Lookup lookup) {
  return lookup.offer(symbols::shadow, reinterpret_cast<void *>(shadowStart))
      .offer(symbols::checkRead, checkRead)
      .offer(symbols::checkWrite, checkWrite)
      .offer(symbols::reportOutsideVariable, reportOutsideVariable)
      .offer(symbols::reportOutsideGlobal, reportOutsideGlobal)
      .offer(symbols::markVariable, markVariable)
      .offer(symbols::unmarkStack, unmarkStack)
      .offer(symbols::markGlobals, markGlobals)
      .found;
}

} // namespace ext::jit::sanitizer
