#include "jit/calls/stack.h"

#include <algorithm>
#include <utility>

using namespace ext;
using namespace ext::jit;

namespace {

constexpr size_t kibibyte = 1024;
constexpr size_t mebibyte = 1024 * kibibyte;
constexpr size_t reserve = system::stackReserve;
/// A variadic function may read arguments that it was not given.
constexpr size_t slack = kibibyte;
/// No address of a process has these bits.
constexpr uintptr_t mark = uintptr_t{0xFFFF} << 48;

std::span<uintptr_t> wordsOf(Range range) {
  return {reinterpret_cast<uintptr_t *>(range.start), reinterpret_cast<uintptr_t *>(range.end)};
}

void addMark(uintptr_t &word) { word |= isJitCode(word) ? mark : 0; }

bool removeMark(uintptr_t &word) {
  const bool isMarked = (word & mark) == mark && isJitCode(word & ~mark);
  word &= isMarked ? ~mark : word;
  return isMarked;
}

} // namespace

std::unique_ptr<Stack> Stack::create(size_t leastSize) {
  const size_t limit = std::clamp(system::stackLimit(), 8 * mebibyte, 1024 * mebibyte);
  const size_t size = (std::max(leastSize, limit) + mebibyte - 1) & -mebibyte;
  // Code that is given another library's callback runs JS on this stack, and V8 takes a low address for an overflow.
  const uintptr_t start = system::createStack(size);
  return std::unique_ptr<Stack>(start ? new Stack({start, start + size - slack}) : nullptr);
}

Stack::~Stack() {
  // A library that calls `exit` ends the thread's state from within.
  if (!Range{range.start - reserve, range.end}.contains(reinterpret_cast<uintptr_t>(__builtin_frame_address(0))))
    system::destroyStack(range.start, range.end + slack - range.start);
}

bool Stack::openReserve(const system::Interruption &overflow) {
  const Range spare{range.start - reserve, range.start};
  const system::Registers registers = overflow.registers();
  if (isReserveOpen() || !spare.contains(overflow.address) || isJitCode(registers.pc) ||
      !Range{spare.start, range.start + reserve}.contains(registers.sp) || !system::openStackReserve(range.start))
    return false;
  const uintptr_t first = registers.sp & -sizeof(uintptr_t);
  marked = {first, first + reserve};
  std::ranges::for_each(wordsOf(marked), addMark);
  if (uintptr_t *link = overflow.linkRegister())
    addMark(*link);
  return true;
}

void Stack::removeMarks(system::Registers &registers) {
  std::ranges::for_each(wordsOf(std::exchange(marked, {})), removeMark);
  std::ranges::for_each(registers.others, removeMark);
  if (removeMark(registers.pc))
    --registers.pc; // Within the call that returned.
}

void Stack::closeReserve() { system::closeStackReserve(range.start); }
