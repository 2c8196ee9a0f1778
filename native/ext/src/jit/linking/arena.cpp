#include "jit/linking/arena.h"
#include "support/errors.h"

using namespace llvm;
using namespace ext;
using namespace ext::jit;

namespace {

constexpr uint64_t mebibyte = uint64_t{1} << 20;
/// Code reaches its own data by 32-bit offsets.
constexpr uint64_t reach = 2048 * mebibyte;
constexpr uint64_t laneSize = 512 * mebibyte;
/// A lane keeps this much for the images that must be near those which it has.
constexpr uint64_t headroom = 128 * mebibyte;
constexpr uint64_t largeImage = 64 * mebibyte;

} // namespace

struct Arena::Slab {
  bool contains(uintptr_t address) const { return Range{bounds.front().start, bounds.back().end}.contains(address); }

  bool fits(const PerLane<uint64_t> &sizes, uint64_t spare) const {
    return all_of(lanes, [&](Lane lane) { return sizes[lane] + spare <= bounds[lane].end - next[lane]; });
  }

  Slab *older;
  PerLane<Range> bounds = {};
  PerLane<uintptr_t> next = {};
};

Arena::~Arena() {
  for (Slab *slab = newest; slab;)
    delete std::exchange(slab, slab->older);
}

Expected<PerLane<Range>> Arena::allocate(const PerLane<Need> &needs, Neighbour near,
                                         function_ref<uintptr_t(size_t)> reserve) {
  const Align page(system::pageSize());
  PerLane<uint64_t> sizes;
  uint64_t total = 0;
  for (Lane lane : lanes) {
    const uint64_t padding = std::max(needs[lane].align, page).value() - page.value();
    total += sizes[lane] = alignTo(std::min(needs[lane].size, reach + 1), page) + std::min(padding, reach);
  }
  if (total > reach)
    return failure(LLVMNativeErrorLink, "the code and data of one module take more than 2 GiB");

  auto addSlab = [&](const PerLane<uint64_t> &laneSizes) -> Slab * {
    uintptr_t start = reserve(laneSizes[Code] + laneSizes[Constants] + laneSizes[Variables]);
    if (!start)
      return nullptr;
    auto *slab = new Slab{newest};
    for (Lane lane : lanes) {
      slab->bounds[lane] = {start, start + laneSizes[lane]};
      slab->next[lane] = std::exchange(start, start + laneSizes[lane]);
    }
    return newest = slab;
  };

  Slab *slab = near.address ? newest.load() : nullptr;
  while (slab && !slab->contains(near.address))
    slab = slab->older;
  if (!slab || !slab->fits(sizes, near.isNeeded ? 0 : headroom / 4)) {
    if (total <= largeImage && !(current && current->fits(sizes, headroom)))
      current = addSlab({laneSize, laneSize, laneSize});
    slab = current && current->fits(sizes, headroom) ? current : addSlab(sizes);
  }
  if (!slab)
    return failure(LLVMNativeErrorLink, "the system has no memory left for the code");

  PerLane<Range> ranges;
  for (Lane lane : lanes) {
    const uintptr_t start = slab->next[lane];
    if (needs[lane].size)
      slab->next[lane] = alignTo(alignTo(start, needs[lane].align) + needs[lane].size, page);
    ranges[lane] = {start, slab->next[lane]};
  }
  return ranges;
}

bool Arena::wasAllocated(uintptr_t address) const {
  for (const Slab *slab = newest; slab; slab = slab->older)
    if (any_of(lanes, [&](Lane lane) { return Range{slab->bounds[lane].start, slab->next[lane]}.contains(address); }))
      return true;
  return false;
}

const Range *Arena::laneAt(uintptr_t address, Lane lane) const {
  for (const Slab *slab = newest; slab; slab = slab->older)
    if (slab->bounds[lane].contains(address))
      return &slab->bounds[lane];
  return nullptr;
}
