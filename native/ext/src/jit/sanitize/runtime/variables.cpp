// Variables on the stack. A function removes its marks when it returns, but an exception, `longjmp` or the end of a
// thread leaves them behind, and a library may cause any of those. So a mark counts only if its frame is still there.
#include "jit/sanitize/runtime/objects.h"
#include "jit/sanitize/runtime/shadow.h"

namespace ext::jit::sanitizer {
namespace {

/// Lies in the redzone, just before the variable.
struct Header {
  uintptr_t seal;
  uintptr_t framePointer;
  uintptr_t allocatedAt;
  const char *name;
  size_t size;

  uintptr_t sealFor(uintptr_t start) const {
    return ~start ^ (framePointer << 3) ^ (allocatedAt << 7) ^ (reinterpret_cast<uintptr_t>(name) << 11) ^ size;
  }
};
static_assert(sizeof(Header) <= redzoneBeforeVariable);

Header &headerOf(uintptr_t start) { return reinterpret_cast<Header *>(start)[-1]; }

/// Where the marks say that the variable starts, or 0.
uintptr_t findStart(uintptr_t address) {
  constexpr size_t largestVariable = size_t{256} << 20;
  uintptr_t at = address & -granule;
  if (*shadowOf(at) == BeforeVariable) {
    while (*shadowOf(at) == BeforeVariable)
      at += granule;
    return at;
  }
  for (; address - at < largestVariable && at >= granule; at -= granule) {
    const uint8_t before = *shadowOf(at - granule);
    if (before == BeforeVariable)
      return at;
    if (before >= granule && before != AfterVariable)
      break;
  }
  return 0;
}

} // namespace

void markVariable(uintptr_t start, size_t size, const char *name, uintptr_t framePointer) {
  Header &header = headerOf(start);
  header = {0, framePointer, CALLER, name, size};
  header.seal = header.sealFor(start);
  mark(start - redzoneBeforeVariable, redzoneBeforeVariable, BeforeVariable);
  // With constant sizes, the commonest case makes no call.
  if (size - 1 < granule) {
    *shadowOf(start) = size % granule;
    mark(start + granule, redzoneAfterVariable(granule), AfterVariable);
    return;
  }
  unmark(start, size);
  markEnd(start + size, redzoneAfterVariable(size), AfterVariable);
}

void unmarkStack(uintptr_t start, uintptr_t end) {
  if (start < end)
    unmark(start, end - start);
}

std::optional<Object> findVariable(uintptr_t address) {
  const uintptr_t start = findStart(address);
  if (!start || !system::canRead(start - sizeof(Header), sizeof(Header)))
    return std::nullopt;
  const Header header = headerOf(start);
  if (header.seal != header.sealFor(start) || address < start - redzoneBeforeVariable ||
      address >= start + roundUp(header.size, granule) + redzoneAfterVariable(header.size) ||
      system::isInOtherFrame(address, header.allocatedAt, header.framePointer))
    return std::nullopt;
  Object variable{.kind = Object::Kind::Variable, .start = start, .size = header.size};
  variable.allocatedAt = header.allocatedAt;
  variable.setName(header.name);
  return variable;
}

} // namespace ext::jit::sanitizer
