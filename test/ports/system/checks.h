// The test program of native/ext/src/system. It needs no LLVM, and is the same on every system.
#pragma once

#include "jit/runtime/fault.h"

#include <functional>
#include <optional>

namespace checks {

using namespace ext;
using Cause = jit::Fault::Cause;

struct Check {
  Check(const char *name, void (*run)());
};

#define CHECK(name)                                                                                                    \
  static void name();                                                                                                  \
  static const Check name##Check(#name, name);                                                                         \
  static void name()

void expect(bool holds, const char *text, const char *file, int line);
#define EXPECT(...) expect(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

/// How often each kind of fault is recovered from.
constexpr int many = 50;

template <class T> uintptr_t addressOf(T *pointer) { return reinterpret_cast<uintptr_t>(pointer); }

template <class Signature> Signature *fromRuntime(const char *name) {
  return reinterpret_cast<Signature *>(system::findInRuntime(name));
}

/// A file in the program's folder.
std::string beside(const char *name);

// ---- guard.cpp: what the JIT does around a call.

enum class On : uint8_t { JitStack, OwnStack };

/// Returns the fault that ended `work`, with its trace. The timeout is in nanoseconds.
std::optional<jit::Fault> guarded(const std::function<void()> &work, int64_t timeout = 0, On stack = On::JitStack);
/// From within guarded work, runs a function on the thread's own stack.
void onHostStack(const std::function<void()> &work);

/// Where `jit::isJitCode` holds.
inline jit::Range jitCode = {};
/// Whether the last guarded call was given the stack's reserve.
inline thread_local bool usedReserve = false;
/// Whether a timeout may end a call anywhere, as it does once the grace has run out.
inline thread_local bool stopsAnywhere = false;

// ---- processes.cpp

/// The other side of the checks of processes.
int runAsChild(int count, char **words);

} // namespace checks
