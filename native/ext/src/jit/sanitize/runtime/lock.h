// The runtime's one lock. Nothing that can fault, block or report is done under it.
#pragma once

#include "system/system.h"

#include <atomic>

namespace ext::jit::sanitizer {

/// Overflows the stack now if less than `size` is left, and not later while a lock is held. It only reads, as a stack
/// that the program made may have other data below it.
template <size_t size> [[gnu::noinline]] void needStack() {
  constexpr size_t step = 2048;
  char room[size];
  const volatile char *volatile start = room;
  for (size_t offset = size; offset >= step; offset -= step)
    start[offset - step];
}

class Lock {
public:
  Lock() {
    needStack<2048>();
    acquire();
  }
  ~Lock() { release(); }
  Lock(const Lock &) = delete;
  Lock &operator=(const Lock &) = delete;

  static void acquire() {
    while (isTaken.exchange(true, std::memory_order_acquire))
      system::yieldProcessor();
  }
  static void release() { isTaken.store(false, std::memory_order_release); }

private:
  static inline std::atomic<bool> isTaken;
};

} // namespace ext::jit::sanitizer
