// The names that the runtime answers, by the file that defines them.
#pragma once

#include "system/system.h"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <utility>

namespace ext::jit::sanitizer {

/// A function's name, as a template argument.
template <size_t size> struct Name {
  constexpr Name(const char (&given)[size]) { std::copy_n(given, size, text); }
  char text[size]{};
};

/// The library's function of a name. It is looked up when its stand-in is, as the loader takes a lock.
template <Name name> inline std::atomic<void *> original;

template <Name name, class Signature> Signature *originalAs() {
  return reinterpret_cast<Signature *>(original<name>.load(std::memory_order_relaxed));
}

/// Calls `check` with the name and the first arguments, and then the library's function. That must take at most six
/// integers or pointers, and return one or nothing, as all those travel in the same registers.
template <Name name, auto check> struct CheckedCall;
template <Name name, class... Parameters, void (*check)(const char *, Parameters...)> struct CheckedCall<name, check> {
  using Word = uintptr_t;

  static Word call(Word a, Word b, Word c, Word d, Word e, Word f) {
    const Word words[]{a, b, c, d, e, f};
    [&]<size_t... index>(std::index_sequence<index...>) {
      check(name.text, (Parameters)words[index]...);
    }(std::index_sequence_for<Parameters...>());
    return originalAs<name, decltype(call)>()(a, b, c, d, e, f);
  }
};

/// A search for one name among those that are offered.
struct Lookup {
  const char *wanted;
  void *found = nullptr;

  template <class Target> Lookup &offer(const char *name, Target *target) {
    return offerAddress(name, reinterpret_cast<void *>(target));
  }

  /// For a stand-in that calls `original<name>`.
  template <Name name, class Target> Lookup &wrap(Target *target) {
    return offerWrapper(name.text, reinterpret_cast<void *>(target), original<name>);
  }

  template <Name name, auto check> Lookup &precede() { return wrap<name>(CheckedCall<name, check>::call); }

private:
  Lookup &offerAddress(const char *name, void *target);
  Lookup &offerWrapper(const char *name, void *target, std::atomic<void *> &original);
};

void *findAccessCheck(Lookup lookup);
void *findCallCheck(Lookup lookup);
void *findAllocationFunction(Lookup lookup);
void *findStringFunction(Lookup lookup);
void *findStreamFunction(Lookup lookup);
void *findPoisonReport(Lookup lookup);

/// `free` and its kin for code that is not checked, but may be given a block of checked code's.
void *findSharedFunction(Lookup lookup);

/// `dlopen` and `dlsym`, by which checked code could bring in a library, or reach `free`, unseen.
void *findLoaderFunction(Lookup lookup);

} // namespace ext::jit::sanitizer
