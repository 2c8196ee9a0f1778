// Memory that JS lends to a call. It is not moved, so its redzones are the few bytes that the C library's allocator
// leaves around it.
#include "jit/sanitize/runtime/lock.h"
#include "jit/sanitize/runtime/objects.h"
#include "jit/sanitize/runtime/shadow.h"

#include <cstdlib>

namespace ext::jit::sanitizer {

struct Loan {
  uintptr_t start;
  size_t size;
  system::Margins margins;
  Loan *next;

  uintptr_t end() const { return start + size; }
  size_t redzone() const { return (end() + margins.after - roundUp(end(), granule)) & -granule; }
  bool hasRedzones() const { return margins.after >= granule; }
};

namespace {

Loan *loans;

void markLoan(const Loan &loan) {
  if (!loan.hasRedzones())
    return;
  mark(loan.start - loan.margins.before, loan.margins.before, BesideLoan);
  markEnd(loan.end(), loan.redzone(), BesideLoan);
}

} // namespace

Loan *beginLoan(uintptr_t start, size_t size, bool isWhole) {
  auto *loan = shadowStart ? static_cast<Loan *>(std::malloc(sizeof(Loan))) : nullptr;
  if (!loan)
    return nullptr;
  const system::Margins margins = isWhole ? system::marginsOfMallocBlock(start, size) : system::Margins{};
  const Lock lock;
  *loan = {start, size, margins, loans};
  markLoan(*loan);
  return loans = loan;
}

void endLoan(Loan *loan) {
  if (loan) {
    const Lock lock;
    Loan **link = &loans;
    while (*link != loan)
      link = &(*link)->next;
    *link = loan->next;
    if (loan->hasRedzones()) {
      unmark(loan->start - loan->margins.before, loan->margins.before);
      unmark(loan->end() & -granule, loan->end() % granule + loan->margins.after);
      // The same memory may be lent twice, and neighbours share a redzone.
      for (const Loan *other = loans; other; other = other->next)
        if (other->start <= loan->end() + loan->margins.after && loan->start <= other->end() + other->margins.after)
          markLoan(*other);
    }
  }
  std::free(loan);
}

std::optional<Object> findLoan(uintptr_t address) {
  const Lock lock;
  const Loan *found = nullptr;
  for (const Loan *loan = loans; loan; loan = loan->next)
    if (address >= loan->start - loan->margins.before && address < loan->end() + loan->margins.after &&
        (!found || address >= loan->start))
      found = loan;
  if (!found)
    return std::nullopt;
  return Object{.kind = Object::Kind::Loan, .start = found->start, .size = found->size};
}

} // namespace ext::jit::sanitizer
