#include "handles/id-table.h"

#include <algorithm>

namespace addon {

IdTable::~IdTable() {
  for (Slot<Page> page : pages)
    delete page.get();
}

Ending IdTable::endingOf(Id id) const {
  if (const Page *page = pageOf(id))
    return page->slots[id % Page::size].ending();
  Id index = (id - lowestId) / Page::size;
  return index < pages.size() ? pages[index].ending() : nullptr;
}

Page *IdTable::addPage(Family family, ContextIds *context) {
  return pages.emplace_back(new Page{lowestId + pages.size() * Page::size, context, family}).get();
}

bool IdTable::end(Id id, Ending ending) {
  Page *page = pageOf(id);
  page->slots[id % Page::size].end(ending);
  if (--page->live > 0 || !page->isFull())
    return false;
  release(page);
  return true;
}

void IdTable::endPage(Page *page, Ending ending) {
  for (unsigned i = 0; i < page->used; ++i)
    if (page->slots[i].get())
      page->slots[i].end(ending);
  release(page);
}

void IdTable::release(Page *page) {
  if (keepsPages)
    return;
  std::vector<Ending> distinct;
  for (unsigned i = 0; i < page->used; ++i)
    if (std::ranges::find(distinct, page->slots[i].ending()) == distinct.end())
      distinct.push_back(page->slots[i].ending());
  Ending summary = distinct.front();
  for (size_t i = 1; i < distinct.size(); ++i)
    summary = intern(*summary + ", or " + *distinct[i]);
  pages[(page->firstId - lowestId) / Page::size].end(summary);
  delete page;
}

} // namespace addon
