// Marshallers built from others: arrays, and arguments that may be absent.
#pragma once

#include "marshal/scalars.h"

#include <list>
#include <optional>

namespace addon {

/// A pointer and a count.
template <class X> struct Array : Marshaller {
  static constexpr size_t cArity = 2;

  template <class C> class Argument {
    using Element = std::remove_const_t<std::remove_pointer_t<C>>;
    using Item = typename X::template Argument<Element>;
    static constexpr bool needsStorage = !std::is_base_of_v<Scalar<X>, X> && !requires { X::kind; };

  public:
    Argument(Call &call, napi_value array) {
      uint32_t length = 0;
      if (napi_get_array_length(call.env, array, &length) != napi_ok)
        call.refuse("an array", array);
      for (uint32_t i = 0; i < length; ++i) {
        napi_value element = nullptr;
        call.check(napi_get_element(call.env, array, i, &element));
        if constexpr (needsStorage)
          elements.push_back(items.emplace_back(call, element).data());
        else
          elements.push_back(Item(call, element).data());
      }
    }

    C data() { return elements.data(); }
    size_t size() const { return elements.size(); }

    void before(Call &call) {
      if constexpr (requires(Item &item) { item.before(call); })
        for (Item &item : items)
          item.before(call);
    }

  private:
    std::vector<Element> elements;
    std::list<Item> items;
  };

  template <class Element> static napi_value toJs(Call &call, Element *elements, size_t count) {
    auto array = Napi::Array::New(call.env, count);
    for (uint32_t i = 0; i < count; ++i)
      call.check(napi_set_element(call.env, array, i, X::toJs(call, elements[i])));
    return array;
  }
};

/// For the few functions whose count comes before the pointer.
template <class X> struct CountFirst : X {
  static constexpr size_t dataIndex = 1;
};

/// In, null or undefined stands for NULL. Out, NULL gives null.
template <class X> struct Optional : Marshaller {
  static constexpr size_t cArity = X::cArity;

  template <class C> class Argument {
  public:
    Argument(Call &call, napi_value value) {
      if (!call.isAbsent(value))
        present.emplace(call, value);
    }

    C data() { return present ? present->data() : C{}; }
    size_t size() const { return present ? present->size() : 0; }

    void before(Call &call) {
      if constexpr (requires { present->before(call); })
        if (present)
          present->before(call);
    }

  private:
    std::optional<typename X::template Argument<C>> present;
  };

  template <class C, class... Length> static napi_value toJs(Call &call, C pointer, Length... length) {
    return pointer ? X::toJs(call, pointer, length...) : call.makeNull();
  }
};

} // namespace addon
