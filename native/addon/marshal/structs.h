// A C struct is a plain JS object with the same field names.
#pragma once

#include "core/call.h"

namespace addon {

inline napi_value fieldOf(Call &call, napi_value object, const char *name) {
  if (!Napi::Value(call.env, object).IsObject())
    call.refuse(std::string("an object with the field ") + name, object);
  napi_value value = Napi::Object(call.env, object).Get(name);
  if (Napi::Value(call.env, value).IsUndefined())
    throw Failure{Usage, std::string("the field ") + name + " is missing"};
  return value;
}

inline napi_value makeStruct(Call &call, std::initializer_list<std::pair<const char *, napi_value>> fields) {
  auto object = Napi::Object::New(call.env);
  for (const auto &[name, value] : fields)
    object.Set(name, value);
  return object;
}

/// What `read` makes of each element of a JS array.
template <class Read> auto readEach(Call &call, napi_value array, Read read) {
  uint32_t length = 0;
  if (napi_get_array_length(call.env, array, &length) != napi_ok)
    call.refuse("an array", array);
  std::vector<decltype(read(array))> elements;
  for (uint32_t i = 0; i < length; ++i)
    elements.push_back(read(Napi::Array(call.env, array).Get(i)));
  return elements;
}

/// A JS array of what `make` gives for each element.
template <class Element, class Make> napi_value makeEach(Call &call, const Element *elements, size_t count, Make make) {
  auto array = Napi::Array::New(call.env, count);
  for (uint32_t i = 0; i < count; ++i)
    array.Set(i, make(elements[i]));
  return array;
}

} // namespace addon
