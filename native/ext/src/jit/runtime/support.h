// What generated code needs in whichever process it runs. It includes no LLVM header, as the runner links it too.
#pragma once

#include "jit/runtime/fault.h"

#include <string_view>

namespace ext::jit {

/// Ends the running call or program. Each process has its own.
[[noreturn]] void raiseFault(Fault::Cause cause, const char *text);

/// The functions that the compiler and the helpers of lib/jit call, or null.
void *findSupportFunction(std::string_view name);

/// What the code generator emits for a thread-local, as `__emutls_v.NAME`.
struct ThreadLocalControl {
  size_t size;
  size_t align;
  void *state;
  const void *initialValue;
};

constexpr std::string_view threadLocalPrefix = "__emutls_v.";

/// A control block for a native thread-local of a library, or with null of the runtime. Null if there is none.
void *findNativeThreadLocal(void *library, const char *controlName);

/// This thread's copy, for one of those. They alone have an alignment of 0.
void *locateNativeThreadLocal(const ThreadLocalControl &control);

/// "the assertion `x` (a.c:3) failed"
std::array<char, 1024> describeAssertion(const char *expression, const char *file, unsigned line);

/// "an uncaught C++ exception of type T", for the one that is being handled.
std::array<char, 1024> describeException();

template <class Signature> Signature *runtimeFunction(const char *name) {
  return reinterpret_cast<Signature *>(system::findInRuntime(name));
}

struct NamedFunction {
  template <class Function>
  NamedFunction(std::string_view name, Function *function) : name(name), address(reinterpret_cast<void *>(function)) {}

  std::string_view name;
  void *address;
};

inline void *findIn(std::span<const NamedFunction> functions, std::string_view name) {
  for (const NamedFunction &function : functions)
    if (function.name == name)
      return function.address;
  return nullptr;
}

} // namespace ext::jit
