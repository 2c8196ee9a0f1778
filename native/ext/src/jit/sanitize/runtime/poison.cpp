// Puts the use of a poison value into words.
#include "jit/sanitize/runtime/abi.h"
#include "jit/sanitize/runtime/exports.h"
#include "jit/sanitize/runtime/report.h"

#include <bit>
#include <cstdio>
#include <cstdlib>

namespace ext::jit::sanitizer {
namespace {

using Operand = unsigned __int128;

/// In the order of PoisonUse.
constexpr std::array uses{
    "branched on",       "stored",        "passed to a function", "returned", "used as an address",
    "used as a divisor", "used as a size"};

void appendInteger(Report &report, Operand value, bool isSigned) {
  const bool isNegative = isSigned && value >> 127;
  std::array<char, 48> digits{};
  char *first = &digits.back();
  value = isNegative ? -value : value;
  do
    *--first = static_cast<char>('0' + value % 10);
  while (value /= 10);
  report.append(isNegative ? "-%s" : "%s", first);
}

/// With the fewest digits that give the number back.
void appendDouble(Report &report, double value) {
  std::array<char, 40> text{};
  for (int digits = 15; digits <= 17; ++digits) {
    std::snprintf(text.data(), text.size(), "%.*g", digits, value);
    if (std::strtod(text.data(), nullptr) == value)
      break;
  }
  report.append("%s", text.data());
}

[[noreturn]] void report(const char *text, unsigned use, uintptr_t usedAt, std::array<Operand, 2> operands) {
  Fault fault;
  Report report(fault, Fault::Cause::Arithmetic, "poison");
  report.append("a poison value was %s: ", uses[use]);
  for (const Operand *next = operands.data(); *text; ++text) {
    if (*text != '$')
      report.append("%c", *text);
    else if (*++text == 'f')
      appendDouble(report, std::bit_cast<double>(static_cast<uint64_t>(*next++)));
    else
      appendInteger(report, *next++, *text == 's');
  }
  if (usedAt)
    report.addNote(usedAt, "It was %s", uses[use]);
  raiseFinding(fault);
}

void reportPoison(const char *text, unsigned use, uintptr_t usedAt, uint64_t first, uint64_t second) {
  std::array<Operand, 2> operands{first, second};
  Operand *next = operands.data();
  for (const char *at = text; (at = std::strchr(at, '$')); ++next)
    if (*++at == 's')
      *next = static_cast<Operand>(static_cast<int64_t>(*next));
  report(text, use, usedAt, operands);
}

void reportWidePoison(const char *text, unsigned use, uintptr_t usedAt, uint64_t firstLow, uint64_t firstHigh,
                      uint64_t secondLow, uint64_t secondHigh) {
  report(text, use, usedAt, {Operand{firstHigh} << 64 | firstLow, Operand{secondHigh} << 64 | secondLow});
}

uintptr_t locate() { return CALLER; }

} // namespace

void *findPoisonReport(Lookup lookup) {
  return lookup.offer(symbols::locate, locate)
      .offer(symbols::reportPoison, reportPoison)
      .offer(symbols::reportWidePoison, reportWidePoison)
      .found;
}

} // namespace ext::jit::sanitizer
