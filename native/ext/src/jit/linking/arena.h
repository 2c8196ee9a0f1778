// Gives out addresses for images, and never the same one twice, so that a stale pointer cannot reach newer code.
#pragma once

#include "jit/runtime/fault.h"

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/Support/Alignment.h>
#include <llvm/Support/Error.h>

#include <atomic>

namespace ext::jit {

/// Like memory lies together, so that the system counts many images as three mappings.
enum Lane : uint8_t { Code, Constants, Variables };
constexpr std::array lanes{Code, Constants, Variables};
template <class T> using PerLane = std::array<T, lanes.size()>;

struct Need {
  uint64_t size = 0;
  llvm::Align align = {};
};

/// An address that new memory is to reach by 32-bit offsets.
struct Neighbour {
  uintptr_t address = 0;
  /// Otherwise it is only likely to be used, as by an object file whose hidden names another defines.
  bool isNeeded = false;
};

class Arena {
public:
  Arena() = default;
  Arena(const Arena &) = delete;
  ~Arena();

  /// Whole pages, all within the reach of 32-bit offsets from each other and from `near`, if there is room. A range
  /// starts with the padding that its alignment needs. `reserve` gives new addresses, or 0.
  llvm::Expected<PerLane<Range>> allocate(const PerLane<Need> &needs, Neighbour near,
                                          llvm::function_ref<uintptr_t(size_t)> reserve);

  /// The lane that an address lies in, or null. Any thread may ask at any time, also in a fault handler.
  const Range *laneAt(uintptr_t address, Lane lane) const;

  bool wasAllocated(uintptr_t address) const;

private:
  struct Slab;

  std::atomic<Slab *> newest = nullptr;
  Slab *current = nullptr;
};

} // namespace ext::jit
