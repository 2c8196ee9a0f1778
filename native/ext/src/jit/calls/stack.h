#pragma once

#include "jit/runtime/fault.h"

#include <memory>

namespace ext::jit {

/// A stack for JIT code, with inaccessible pages at both ends. It holds nothing of the host's for an overrun to reach.
///
/// Runaway recursion mostly overflows within a library function, which may hold a lock. So that function gets a
/// reserve to finish in, and the addresses of JIT code near it are marked, which makes its return a fault.
class Stack {
public:
  /// Null if the system has no room.
  static std::unique_ptr<Stack> create(size_t leastSize);
  Stack(const Stack &) = delete;
  ~Stack();

  /// Returns false if the fault is not one that the reserve can put off. It is safe in a handler.
  bool openReserve(const system::Interruption &overflow);
  bool isReserveOpen() const { return marked.end != 0; }
  /// Makes the stack and the registers fit for a trace again.
  void removeMarks(system::Registers &registers);
  void closeReserve();

  const Range range;

private:
  explicit Stack(Range range) : range(range) {}

  Range marked = {};
};

} // namespace ext::jit
