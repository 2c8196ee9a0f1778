// Marshallers for integers and arrays whose bounds follow from the arguments before them.
#pragma once

#include "marshal/containers.h"

#include <tuple>

namespace addon {

/// Calls `function` with as many of the arguments as it takes.
template <class Result, class... P, class... Given> Result callWithLeading(Result (*function)(P...), Given... given) {
  return [&]<size_t... i>(std::index_sequence<i...>) {
    return function(std::get<i>(std::tuple(given...))...);
  }(std::index_sequence_for<P...>());
}

inline void checkIndex(size_t index, size_t first, size_t end) {
  if (index >= first && index < end)
    return;
  const std::string range = first < end ? "expected " + std::to_string(first) + " to " + std::to_string(end - 1)
                                        : "there is nothing to index";
  throw Failure{Usage, "index " + std::to_string(index) + " is out of range: " + range};
}

/// An index from `first` to just below what `count` gives for the leading C arguments.
template <auto count, unsigned first = 0> struct Index : Marshaller {
  static constexpr bool readsEarlier = true;
  template <class C> struct Argument {
    Argument(Call &call, napi_value value) : index(readInteger<C>(call, value)) {}
    template <class... Earlier> C data(Earlier... earlier) const {
      checkIndex(index, first, callWithLeading(count, earlier...));
      return index;
    }
    C index;
  };
};

/// The 64-bit words of a number, low word first. C takes no count: `bits` tells it from the leading C arguments.
template <auto bits> struct Words : Marshaller {
  static constexpr bool readsEarlier = true;
  template <class C> struct Argument {
    Argument(Call &call, napi_value value) : words(call, value) {}
    template <class... Earlier> C data(Earlier... earlier) {
      const uint64_t width = callWithLeading(bits, earlier...);
      const uint64_t wanted = width / 64 + (width % 64 != 0);
      if (words.size() != wanted)
        throw Failure{Usage, "expected " + std::to_string(wanted) + " words for " + std::to_string(width) +
                                 " bits, got " + std::to_string(words.size())};
      return words.data();
    }
    Array<Int64>::Argument<C> words;
  };
};

} // namespace addon
