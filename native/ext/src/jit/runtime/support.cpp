#include "jit/runtime/support.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <forward_list>
#include <mutex>
#include <typeinfo>

using namespace ext;
using namespace ext::jit;

namespace {

__extension__ using Bits = unsigned __int128;

struct Format {
  int width() const { return 1 + exponentBits + hasIntegerBit + fractionBits; }
  int maxExponent() const { return (1 << exponentBits) - 1; }
  int bias() const { return maxExponent() / 2; }

  std::string_view name;
  int exponentBits;
  int fractionBits;
  bool hasIntegerBit = false;
};

Format formatNamed(std::string_view name) {
  constexpr Format formats[] = {{"half", 5, 10},    {"bfloat", 8, 7},           {"float", 8, 23},
                                {"double", 11, 52}, {"x86_fp80", 15, 63, true}, {"fp128", 15, 112}};
  return *std::ranges::find(formats, name, &Format::name);
}

Bits bit(int index) { return Bits{1} << index; }

/// Divides by a power of two, and rounds to the nearest even.
Bits shiftRight(Bits value, int count) {
  if (count <= 0)
    return value << -count;
  return count > 120 ? 0 : (value + bit(count - 1) - 1 + ((value >> count) & 1)) >> count;
}

/// Converts a value in place, between formats as IR spells them. LLVM's APFloat is not in the runner.
void convertFloat(void *value, const char *fromName, const char *toName) {
  const Format from = formatNamed(fromName);
  const Format to = formatNamed(toName);
  Bits bits = 0;
  std::memcpy(&bits, value, from.width() / 8);
  const int stored = static_cast<int>(bits >> (from.width() - 1 - from.exponentBits)) & from.maxExponent();
  Bits fraction = bits & (bit(from.fractionBits) - 1);
  const int narrowing = from.fractionBits - to.fractionBits;

  // The exponent and the fraction as one number, so that rounding carries from one into the other.
  const Bits infinity = Bits(to.maxExponent()) << to.fractionBits;
  Bits magnitude = 0;
  if (stored == from.maxExponent()) {
    const Bits payload = narrowing > 0 ? fraction >> narrowing : fraction << -narrowing;
    magnitude = infinity | (fraction ? payload | bit(to.fractionBits - 1) : 0);
  } else if (stored || fraction) {
    int exponent = std::max(stored, 1) - from.bias() + to.bias();
    for (fraction |= stored ? bit(from.fractionBits) : 0; fraction < bit(from.fractionBits); fraction <<= 1)
      --exponent;
    const Bits scaled = shiftRight(fraction, narrowing + std::max(1 - exponent, 0));
    magnitude = std::min(infinity, (Bits(std::max(exponent - 1, 0)) << to.fractionBits) + scaled);
  }
  if (const Bits exponent = magnitude >> to.fractionBits; to.hasIntegerBit && exponent)
    magnitude += (exponent + 1) << to.fractionBits;
  bits = (bits >> (from.width() - 1)) << (to.width() - 1) | magnitude;
  std::memcpy(value, &bits, to.width() / 8);
}

struct NativeThreadLocal {
  ThreadLocalControl control;
  void *library;
  std::string name;

  void *locate() const {
    return library ? system::findInLibrary(library, name.c_str()) : system::findInRuntime(name.c_str());
  }
};

} // namespace

void *jit::findSupportFunction(std::string_view name) {
  using enum Fault::Cause;
  static const NamedFunction functions[] = {
      {"__llvm_native.convertFloat", convertFloat},
      {"__llvm_native.refuseDivision", +[] { raiseFault(Arithmetic, ""); }},
      {"__llvm_native.refuseUnloaded", +[] { raiseFault(Trap, "a function was called whose module is unloaded"); }},
      {"__stack_chk_fail", +[] { raiseFault(Trap, "a buffer on the stack was overrun"); }},
      {"__stack_chk_fail_local", +[] { raiseFault(Trap, "a buffer on the stack was overrun"); }},
  };
  return findIn(functions, name);
}

void *jit::findNativeThreadLocal(void *library, const char *controlName) {
  if (!std::string_view(controlName).starts_with(threadLocalPrefix))
    return nullptr;
  NativeThreadLocal wanted{{}, library, controlName + threadLocalPrefix.size()};
  if (const void *copy = wanted.locate(); !copy || !system::isThreadLocal(copy))
    return nullptr;
  static std::mutex mutex;
  static auto *known = new std::forward_list<NativeThreadLocal>; // Like the libraries, they are never freed.
  const std::scoped_lock lock(mutex);
  for (NativeThreadLocal &variable : *known)
    if (variable.library == library && variable.name == wanted.name)
      return &variable.control;
  return &known->emplace_front(std::move(wanted)).control;
}

void *jit::locateNativeThreadLocal(const ThreadLocalControl &control) {
  return reinterpret_cast<const NativeThreadLocal &>(control).locate();
}

std::array<char, 1024> jit::describeAssertion(const char *expression, const char *file, unsigned line) {
  std::array<char, 1024> text;
  std::snprintf(text.data(), text.size(), "the assertion `%s` (%s:%u) failed", expression, file, line);
  return text;
}

std::array<char, 1024> jit::describeException() {
  std::array<char, 1024> text{"std::terminate was called"};
  const auto *type = runtimeFunction<std::type_info *()>("__cxa_current_exception_type")();
  if (!type)
    return text;
  char *name = runtimeFunction<char *(const char *, char *, size_t *, int *)>("__cxa_demangle")(type->name(), nullptr,
                                                                                                nullptr, nullptr);
  std::snprintf(text.data(), text.size(), "an uncaught C++ exception of type %s", name ? name : type->name());
  std::free(name);
  return text;
}
