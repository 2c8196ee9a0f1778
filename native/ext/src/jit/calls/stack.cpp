#include "jit/calls/stack.h"

#include <algorithm>
#include <atomic>
#include <utility>

using namespace ext;
using namespace ext::jit;

namespace {

constexpr size_t kibibyte = 1024;
constexpr size_t mebibyte = 1024 * kibibyte;
constexpr size_t gap = mebibyte;
constexpr size_t reserve = 256 * kibibyte;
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
  const size_t total = gap + size + gap;
  // Code that is given another library's callback runs JS on this stack, and V8 takes a low address for an overflow.
  static std::atomic<size_t> count = 0;
  constexpr size_t places = 32;
  const uintptr_t start = system::reserveMemory(total, system::addressAboveStacks() + count++ % places * total);
  if (!start)
    return nullptr;
  std::unique_ptr<Stack> stack(new Stack({start, start + total}, {start + gap, start + gap + size - slack}));
  return system::protectMemory(start + gap, size, system::Readable | system::Writable) ? std::move(stack) : nullptr;
}

Stack::~Stack() {
  // A library that calls `exit` ends the thread's state from within.
  if (!mapping.contains(reinterpret_cast<uintptr_t>(__builtin_frame_address(0))))
    system::releaseMemory(mapping.start, mapping.end - mapping.start);
}

bool Stack::openReserve(const system::Interruption &overflow) {
  const Range spare{range.start - reserve, range.start};
  const system::Registers registers = overflow.registers();
  if (isReserveOpen() || !spare.contains(overflow.address) || isJitCode(registers.pc) ||
      !Range{spare.start, range.start + reserve}.contains(registers.sp) ||
      !system::protectMemory(spare.start, reserve, system::Readable | system::Writable))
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

void Stack::closeReserve() { system::decommitMemory(range.start - reserve, reserve); }
