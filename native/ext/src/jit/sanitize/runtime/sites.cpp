#include "jit/sanitize/runtime/sites.h"
#include "system/system.h"

namespace ext::jit::sanitizer {
namespace {

struct Entry {
  uintptr_t address;
  Site next;
};

constexpr size_t capacity = size_t{1} << 28;
Entry *entries;
Site lastSite;
std::array<Site, 1024> buckets;

} // namespace

bool reserveSites() {
  if (!entries)
    entries = reinterpret_cast<Entry *>(system::reserveSparseMemory(capacity * sizeof(Entry)));
  return entries;
}

Site siteAt(uintptr_t address) {
  Site &first = buckets[(address ^ (address >> 12)) % buckets.size()];
  for (Site site = first; site; site = entries[site].next)
    if (entries[site].address == address)
      return site;
  if (!address || lastSite + 1 == capacity)
    return 0;
  entries[++lastSite] = {address, first};
  return first = lastSite;
}

uintptr_t addressOf(Site site) { return entries[site].address; }

void forgetSites(Range image) {
  for (Site &first : buckets)
    for (Site *link = &first; *link;) {
      Entry &entry = entries[*link];
      if (image.start <= entry.address && entry.address < image.end) {
        entry.address = 0;
        *link = entry.next;
      } else {
        link = &entry.next;
      }
    }
}

} // namespace ext::jit::sanitizer
