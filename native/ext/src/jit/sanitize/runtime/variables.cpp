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

/// The last word of the redzone after a variable holds the variable's address.
uintptr_t &footerOf(uintptr_t start, size_t size) {
  return reinterpret_cast<uintptr_t *>(start + roundUp(size, granule) + redzoneAfterVariable(size))[-1];
}

/// The variable that starts at `start`, if there is one and it has `address` in its memory or redzones.
std::optional<Object> variableAt(uintptr_t start, uintptr_t address) {
  if (start % granule != 0 || *shadowOf(start - granule) != BeforeVariable ||
      !system::canRead(start - sizeof(Header), sizeof(Header)))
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

} // namespace

void markVariable(uintptr_t start, size_t size, const char *name, uintptr_t framePointer) {
  Header &header = headerOf(start);
  header = {0, framePointer, CALLER, name, size};
  header.seal = header.sealFor(start);
  footerOf(start, size) = start;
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
  uintptr_t at = address & -granule;
  const uint8_t own = *shadowOf(at);
  if (own == BeforeVariable) {
    while (*shadowOf(at) == BeforeVariable)
      at += granule;
    return variableAt(at, address);
  }
  if (own == 0) {
    // Only the report of a bad `free` asks about the middle of a variable, so this need not go far.
    constexpr size_t farthest = size_t{1} << 20;
    while (address - at < farthest && *shadowOf(at - granule) == 0)
      at -= granule;
    return variableAt(at, address);
  }
  // Stale marks may continue the redzone, so its end is not known.
  for (at += own < granule ? granule : 0; *shadowOf(at) == AfterVariable && system::canRead(at, granule); at += granule)
    if (std::optional<Object> variable = variableAt(*reinterpret_cast<const uintptr_t *>(at), address))
      return variable;
  return std::nullopt;
}

} // namespace ext::jit::sanitizer
