// Marshallers for numbers, booleans and addresses. binding.h explains what a marshaller is.
#pragma once

#include "core/call.h"

#include <limits>
#include <type_traits>

namespace addon {

/// The defaults: one C parameter, from one JS argument.
struct Marshaller {
  static constexpr size_t cArity = 1, jsArity = 1, dataIndex = 0;
};

/// A marshaller whose parameter needs no storage, and so needs only `fromJs`.
template <class Self> struct Scalar : Marshaller {
  template <class C> struct Argument {
    Argument(Call &call, napi_value value) : held(Self::template fromJs<C>(call, value)) {}
    C data() const { return held; }
    C held;
  };
};

/// A number or bigint that lies between the bounds.
int64_t readSigned(Call &call, napi_value value, int64_t min, int64_t max);
uint64_t readUnsigned(Call &call, napi_value value, uint64_t max);

template <class C> C readInteger(Call &call, napi_value value) {
  if constexpr (std::is_enum_v<C>)
    return static_cast<C>(readSigned(call, value, INT32_MIN, UINT32_MAX));
  else if constexpr (std::is_signed_v<C>)
    return static_cast<C>(readSigned(call, value, std::numeric_limits<C>::min(), std::numeric_limits<C>::max()));
  else
    return static_cast<C>(readUnsigned(call, value, std::numeric_limits<C>::max()));
}

struct Void {};

/// An integer or enumerator, as a number.
struct Int : Scalar<Int> {
  template <class C> static C fromJs(Call &call, napi_value value) { return readInteger<C>(call, value); }
  template <class C>
    requires std::is_integral_v<C> || std::is_enum_v<C>
  static napi_value toJs(Call &call, C value) {
    return Napi::Number::New(call.env, static_cast<double>(value));
  }
};

/// A 64-bit integer, as a bigint.
struct Int64 : Scalar<Int64> {
  template <class C> static C fromJs(Call &call, napi_value value) { return readInteger<C>(call, value); }
  template <class C> static napi_value toJs(Call &call, C value) {
    return Napi::BigInt::New(call.env, static_cast<std::conditional_t<std::is_signed_v<C>, int64_t, uint64_t>>(value));
  }
};

/// A truth value. An LLVMBool that reports failure is a Status.
struct Bool : Scalar<Bool> {
  template <class C> static C fromJs(Call &call, napi_value value) {
    bool truth = false;
    if (napi_get_value_bool(call.env, value, &truth) != napi_ok)
      call.refuse("a boolean", value);
    return truth;
  }
  static napi_value toJs(Call &call, int value) { return Napi::Boolean::New(call.env, value != 0); }
};

struct Double : Scalar<Double> {
  template <class C> static C fromJs(Call &call, napi_value value) {
    double number = 0;
    if (napi_get_value_double(call.env, value, &number) != napi_ok)
      call.refuse("a number", value);
    return number;
  }
  static napi_value toJs(Call &call, double value) { return Napi::Number::New(call.env, value); }
};

/// A pointer into native memory, as a bigint.
struct Address : Scalar<Address> {
  template <class C> static C fromJs(Call &call, napi_value value) {
    return reinterpret_cast<C>(readInteger<uintptr_t>(call, value)); // NOLINT(performance-no-int-to-ptr)
  }
  template <class C> static napi_value toJs(Call &call, C *pointer) {
    return Int64::toJs(call, reinterpret_cast<uintptr_t>(pointer));
  }
};

/// A C parameter that JS does not supply.
template <auto value> struct Fixed : Marshaller {
  static constexpr size_t jsArity = 0;
  template <class C> struct Argument {
    Argument(Call &, napi_value) {}
    C data() const { return static_cast<C>(value); }
  };
};

} // namespace addon
