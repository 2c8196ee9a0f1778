#include "checks.h"

#include <atomic>
#include <cstdlib>
#include <cstring>
#include <thread>

namespace checks {
namespace {

/// Keeps the compiler from knowing a value.
template <class T> T hidden(T value) {
  const volatile T copy = value;
  return copy;
}

[[gnu::noinline]] int recurse(int depth) {
  volatile char frame[200];
  frame[0] = static_cast<char>(depth);
  return hidden(recurse)(depth + 1) + frame[0];
}

void spin() {
  while (hidden(true)) {
  }
}

void expectFaults(Cause cause, const std::function<void()> &work, std::optional<uint64_t> address = {}) {
  for (On stack : {On::JitStack, On::OwnStack})
    for (int i = 0; i < many; ++i) {
      const std::optional<jit::Fault> fault = guarded(work, 0, stack);
      EXPECT(fault && fault->cause == cause);
      EXPECT(fault && fault->number == address.value_or(fault->number));
    }
}

} // namespace

CHECK(callsOnAnotherStack) {
  uintptr_t inner = 0, host = 0;
  const auto outer = addressOf(&inner);
  EXPECT(!guarded([&] {
    inner = addressOf(__builtin_frame_address(0));
    onHostStack([&] { host = addressOf(__builtin_frame_address(0)); });
  }));
  EXPECT(outer - inner > 1 << 20);
  EXPECT(outer - host < 1 << 16);
}

CHECK(badLoad) {
  expectFaults(Cause::Memory, [] { hidden(*hidden(reinterpret_cast<int *>(24))); }, 24);
}

CHECK(badStore) {
  static const char text[] = "constant";
  expectFaults(Cause::Memory, [] { *const_cast<volatile char *>(text) = 0; }, addressOf(text));
}

CHECK(badCall) {
  expectFaults(Cause::Memory, [] { hidden(hidden(reinterpret_cast<int (*)()>(64))()); }, 64);
}

CHECK(faultInCLibrary) {
  expectFaults(Cause::Memory, [] { hidden(fromRuntime<size_t(const char *)>("strlen")(nullptr)); }, 0);
}

CHECK(trap) {
  expectFaults(Cause::Trap, [] { __builtin_trap(); });
}

CHECK(abortCall) { expectFaults(Cause::Trap, fromRuntime<void()>("abort")); }

CHECK(division) {
#ifdef __x86_64__
  expectFaults(Cause::Arithmetic, [] { hidden(hidden(7) / hidden(0)); });
  expectFaults(Cause::Arithmetic, [] { hidden(hidden(INT32_MIN) / hidden(-1)); });
#else
  EXPECT(!guarded([] { hidden(hidden(7) / hidden(0)); }));
#endif
}

CHECK(stackOverflow) {
  expectFaults(Cause::StackOverflow, [] { recurse(0); });
}

CHECK(faultWithinCallback) {
  for (int i = 0; i < many; ++i) {
    std::optional<jit::Fault> inner;
    const std::optional<jit::Fault> outer = guarded([&] {
      onHostStack([&] { inner = guarded([] { recurse(0); }); });
      __builtin_trap();
    });
    EXPECT(inner && inner->cause == Cause::StackOverflow);
    EXPECT(outer && outer->cause == Cause::Trap);
  }
}

CHECK(timeoutInLoop) {
  constexpr int64_t timeout = 2 * system::millisecond;
  stopsAnywhere = true;
  for (int i = 0; i < many; ++i) {
    const int64_t start = system::now();
    const std::optional<jit::Fault> fault = guarded(spin, timeout);
    EXPECT(fault && fault->cause == Cause::Timeout);
    EXPECT(system::now() - start >= timeout);
    EXPECT(!guarded([] {}, 60 * system::second));
  }
  stopsAnywhere = false;
}

CHECK(timeoutInSleep) {
  constexpr bool isWindows = system::host == system::Name::Windows;
  auto *sleep = fromRuntime<void(unsigned)>(isWindows ? "Sleep" : "sleep");
  for (int i = 0; i < many; ++i) {
    const std::optional<jit::Fault> fault =
        guarded([&] { sleep(isWindows ? 3'600'000 : 3600); }, 2 * system::millisecond);
    EXPECT(fault && fault->cause == Cause::Timeout);
  }
}

CHECK(faultsOnSeveralThreads) {
  std::atomic<int> recovered = 0;
  auto run = [&] {
    stopsAnywhere = true;
    for (int i = 0; i < 5; ++i) {
      recovered += guarded([] { recurse(0); })->cause == Cause::StackOverflow;
      recovered += guarded([] { __builtin_trap(); })->cause == Cause::Trap;
      recovered += guarded(spin, system::millisecond)->cause == Cause::Timeout;
    }
  };
  for (int round = 0; round < 3; ++round) {
    std::array threads{std::thread(run), std::thread(run), std::thread(run)};
    for (std::thread &thread : threads)
      thread.join();
  }
  EXPECT(recovered == 3 * 3 * 5 * 3);
}

} // namespace checks
