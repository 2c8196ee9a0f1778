// The globals of checked code. Each module's constructor brings a table of them, which lies in its image.
#include "jit/sanitize/runtime/lock.h"
#include "jit/sanitize/runtime/objects.h"
#include "jit/sanitize/runtime/shadow.h"

#include <cstdlib>
#include <utility>

namespace ext::jit::sanitizer {
namespace {

struct Table {
  std::span<const GlobalRecord> records;
  Table *next;
};

Table *tables;

} // namespace

void markGlobals(const GlobalRecord *records, size_t count) {
  auto *table = static_cast<Table *>(std::malloc(sizeof(Table)));
  if (!table)
    return;
  const Lock lock;
  *table = {{records, count}, tables};
  tables = table;
  for (const GlobalRecord &global : table->records)
    markEnd(global.start + global.size, redzoneAfterGlobal(global.size), AfterGlobal);
}

void forgetGlobals(Range image) {
  Table *found = nullptr;
  {
    const Lock lock;
    for (Table **link = &tables; *link; link = &(*link)->next)
      if (reinterpret_cast<uintptr_t>((*link)->records.data()) - image.start < image.end - image.start) {
        found = std::exchange(*link, (*link)->next);
        break;
      }
  }
  std::free(found);
}

std::optional<Object> findGlobal(uintptr_t address) {
  const Lock lock;
  const GlobalRecord *around = nullptr, *next = nullptr;
  for (const Table *table = tables; table && !around; table = table->next)
    for (const GlobalRecord &global : table->records) {
      if (address - global.start < roundUp(global.size, granule) + redzoneAfterGlobal(global.size))
        around = &global;
      else if (global.start - address <= 2 * granule)
        next = &global;
    }
  if (!around)
    return std::nullopt;
  // The end of one global's redzone is also the redzone before the next.
  const GlobalRecord &nearest = next && address >= around->start + around->size ? *next : *around;
  Object global{.kind = Object::Kind::Global, .start = nearest.start, .size = nearest.size};
  std::strncpy(global.name.data(), nearest.name, global.name.size() - 1);
  return global;
}

} // namespace ext::jit::sanitizer
