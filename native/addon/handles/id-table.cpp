#include "handles/id-table.h"

#include <algorithm>

namespace addon {

IdTable::~IdTable() {
  for (Slot<Volume> slot : volumes)
    if (const Volume *volume = slot.get()) {
      for (Slot<Page> page : volume->pages)
        delete page.get();
      delete volume;
    }
}

EndReason IdTable::endReasonOf(Id id) const {
  if (const Page *page = pageOf(id))
    return page->slots[id % Page::size].ending();
  const Id index = (id - lowestId) / Page::size;
  if (index >= pageCount)
    return nullptr;
  const Slot<Volume> volume = volumes[index / Volume::size];
  return volume.get() ? volume.get()->pages[index % Volume::size].ending() : volume.ending();
}

Page *IdTable::addPage(Family family, ContextIds *context) {
  if (pageCount % Volume::size == 0)
    volumes.emplace_back(new Volume);
  auto *page = new Page{lowestId + pageCount * Page::size, context, family};
  volumes.back().get()->pages[pageCount++ % Volume::size] = Slot<Page>(page);
  return page;
}

bool IdTable::end(Id id, EndReason ending) {
  Page *page = pageOf(id);
  page->slots[id % Page::size].end(ending);
  if (--page->live > 0 || !page->isFull())
    return false;
  release(page);
  return true;
}

void IdTable::endPage(Page *page, EndReason ending) {
  for (unsigned i = 0; i < page->used; ++i)
    if (page->slots[i].get())
      page->slots[i].end(ending);
  release(page);
}

void IdTable::release(Page *page) {
  if (keepsPages)
    return;
  std::vector<EndReason> distinct;
  for (unsigned i = 0; i < page->used; ++i)
    if (std::ranges::find(distinct, page->slots[i].ending()) == distinct.end())
      distinct.push_back(page->slots[i].ending());
  EndReason summary = distinct.front();
  for (size_t i = 1; i < distinct.size(); ++i)
    summary = intern(*summary + ", or " + *distinct[i]);
  const Id index = (page->firstId - lowestId) / Page::size;
  Volume &volume = *volumes[index / Volume::size].get();
  volume.pages[index % Volume::size].end(summary);
  delete page;
  if (++volume.freed == Volume::size)
    retire(index / Volume::size);
}

void IdTable::retire(size_t volume) {
  deadVolumes.push_back(volume);
  if (deadVolumes.size() <= maxDeadVolumes)
    return;
  Slot<Volume> &oldest = volumes[deadVolumes.front()];
  deadVolumes.pop_front();
  delete oldest.get();
  oldest.end(intern("was disposed of, erased or deleted long ago"));
}

} // namespace addon
