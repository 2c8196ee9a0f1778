// Marshallers that say who frees what.
#pragma once

#include "marshal/scalars.h"

#include <cstdlib>

namespace addon {

/// A result that the caller owns. A handle becomes disposable; a string or array is copied, then freed.
template <class X> struct Owned : Marshaller {
  static constexpr size_t cArity = X::cArity;

  template <class C, class... Length> static napi_value toJs(Call &call, C *pointer, Length... length) {
    if constexpr (requires { X::kind; }) {
      return X::toJs(call, pointer, true);
    } else {
      std::unique_ptr<void, void (*)(void *)> memory(const_cast<void *>(static_cast<const void *>(pointer)), std::free);
      return X::toJs(call, pointer, length...);
    }
  }

  /// Frees what a failed call returned all the same.
  template <class C> static void discard(C *pointer) {
    void *memory = const_cast<void *>(static_cast<const void *>(pointer));
    if constexpr (requires { X::kind; })
      X::kind.dispose(memory);
    else
      std::free(memory);
  }
};

/// An owned handle on its way to C.
class Consumed {
protected:
  Consumed(Call &call, napi_value value, const ResourceKind &kind);
  void release(Call &call) const;

  void *pointer;
  Id id;
};

/// A handle that C takes over, whether or not the call succeeds.
template <class X> struct Take : Marshaller {
  template <class C> struct Argument : Consumed {
    Argument(Call &call, napi_value value) : Consumed(call, value, X::kind) {}
    C data() const { return static_cast<typename X::Ref>(pointer); }
    void before(Call &call) const { release(call); }
  };
};

/// A handle that C takes over only if the call succeeds.
template <class X> struct TakeOnSuccess : Marshaller {
  template <class C> struct Argument : Consumed {
    Argument(Call &call, napi_value value) : Consumed(call, value, X::kind) {}
    C data() const { return static_cast<typename X::Ref>(pointer); }
    void succeeded(Call &call) const { release(call); }
  };
};

/// The argument of a kind's own dispose function. The table calls that function, once the dependents are gone.
template <class X> struct Dispose : Marshaller {};

} // namespace addon
