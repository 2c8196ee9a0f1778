// Marshallers for out-parameters, and for results that report failure.
#pragma once

#include "marshal/containers.h"

#include <tuple>

namespace addon {

/// An integer that is 0 on success. Anything else throws, with the OutMessage or the context's diagnostics.
template <ErrorKind kind> struct Status {
  static void check(Call &call, int status) {
    if (status != 0)
      call.fail(kind);
    call.checkDiagnostics(kind);
  }
};

/// An LLVMErrorRef. It throws as `kind`, unless it states a kind of its own.
template <ErrorKind kind> struct Error {
  static void check(Call &, LLVMErrorRef error) {
    if (error)
      throw Failure::from(error, kind);
  }
};

/// Several results, as one JS array.
inline napi_value makeTuple(Call &call, const napi_value *results, size_t count) {
  auto tuple = Napi::Array::New(call.env, count);
  for (uint32_t i = 0; i < count; ++i)
    tuple.Set(i, results[i]);
  return tuple;
}

struct OutParameter : Marshaller {
  static constexpr size_t jsArity = 0;
};

/// A value that C stores through a pointer, and through a second one if it has a length.
template <class X> struct Out : OutParameter {
  static constexpr size_t cArity = X::cArity;

  template <class C> class Argument {
  public:
    Argument(Call &, napi_value) {}
    Argument(const Argument &) = delete;

    ~Argument() {
      if constexpr (requires { X::discard(value); })
        if (value)
          X::discard(value);
    }

    C data() { return &value; }
    size_t *size() { return &length; }

    napi_value result(Call &call) {
      if constexpr (cArity == 2)
        return X::toJs(call, std::exchange(value, {}), length);
      else
        return X::toJs(call, std::exchange(value, {}));
    }

  private:
    std::remove_pointer_t<C> value = {};
    size_t length = 0;
  };
};

/// The length of the string or array that the function returns.
struct OutLength : OutParameter {
  template <class C> struct Argument {
    Argument(Call &call, napi_value) : call(call) {}
    C data() const {
      if constexpr (std::is_same_v<C, size_t *>)
        return &call.outLength;
      else
        return &call.narrowOutLength;
    }
    Call &call;
  };
};

/// The message of a failed Status.
struct OutMessage : OutParameter {
  template <class C> struct Argument {
    Argument(Call &call, napi_value) : call(call) {}
    C data() const { return &call.outMessage; }
    Call &call;
  };
};

/// An array that the caller provides. `count` tells its size from the C arguments that come before it.
template <class X, auto count> struct OutArray : OutParameter {
  template <class C> class Argument {
  public:
    Argument(Call &, napi_value) {}

    template <class... Earlier> C data(Earlier... earlier) {
      elements.resize(countWith(count, std::tuple(earlier...)));
      return elements.data();
    }

    napi_value result(Call &call) { return Array<X>::toJs(call, elements.data(), elements.size()); }

  private:
    template <class N, class... P, class Earlier> static size_t countWith(N (*function)(P...), Earlier earlier) {
      return [&]<size_t... i>(std::index_sequence<i...>) {
        return function(std::get<i>(earlier)...);
      }(std::index_sequence_for<P...>());
    }

    std::vector<std::remove_pointer_t<C>> elements;
  };
  static constexpr bool readsEarlier = true;
};

} // namespace addon
