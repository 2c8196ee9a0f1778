// Calls that disagree with their callee.
#include "jit/sanitize/runtime/abi.h"
#include "jit/sanitize/runtime/exports.h"
#include "jit/sanitize/runtime/report.h"

namespace ext::jit::sanitizer {
namespace {

[[noreturn, gnu::noinline]] void reportCall(const char *callee, const char *used, const char *own) {
  Fault fault;
  Report report(fault, Fault::Cause::Trap, "signature-mismatch");
  report.append("signature mismatch: %s has the type `%s`, and was called as `%s`", *callee ? callee : "a function",
                own, used);
  raiseFinding(fault);
}

constexpr size_t pageSize = 4096;

/// A bad pointer should fault when it is called, and not here.
bool isReadable(uintptr_t address) {
  static std::array<std::atomic<uintptr_t>, 512> knownPages;
  std::atomic<uintptr_t> &known = knownPages[address / pageSize % knownPages.size()];
  const uintptr_t page = address | (pageSize - 1);
  if (known.load(std::memory_order_relaxed) == page)
    return true;
  if (!system::canRead(address, 1))
    return false;
  known.store(page, std::memory_order_relaxed);
  return true;
}

/// The callee needs no more than it is passed, and the caller no more than is returned.
bool agree(const char *used, const char *own) {
  for (; *own != ')'; ++own, ++used)
    if (*own != *used)
      return false;
  while (*used != ')')
    ++used;
  for (; *used != ' '; ++own, ++used)
    if (*own != *used)
      return false;
  return true;
}

[[gnu::noinline]] void compareWithLabel(uintptr_t callee, const char *used) {
  FunctionLabel label;
  const uintptr_t start = callee - sizeof label;
  if (!isReadable(callee) || (callee % pageSize < sizeof label && !system::canRead(start, 1)))
    return;
  std::memcpy(&label, reinterpret_cast<const void *>(start), sizeof label);
  const auto *own = reinterpret_cast<const char *>(start - label.textSize);
  if (label.seal == FunctionLabel::magic && !agree(used, own))
    reportCall("the target of a function pointer", std::strchr(used, ' ') + 1, std::strchr(own, ' ') + 1);
}

void checkCall(uintptr_t callee, const char *used) {
  // A hash of each pair that has passed. The addresses of code that is unloaded are not used again.
  static std::array<std::atomic<uint64_t>, 1024> passed;
  constexpr uint64_t mixer = 0x9e37'79b9'7f4a'7c15;
  const uint64_t hash = (callee * mixer + reinterpret_cast<uintptr_t>(used)) * mixer;
  std::atomic<uint64_t> &entry = passed[(hash >> 32) % passed.size()];
  if (entry.load(std::memory_order_relaxed) == hash)
    return;
  compareWithLabel(callee, used);
  entry.store(hash, std::memory_order_relaxed);
}

} // namespace

void *findCallCheck(Lookup lookup) {
  return lookup.offer(symbols::reportCall, reportCall).offer(symbols::checkCall, checkCall).found;
}

} // namespace ext::jit::sanitizer
