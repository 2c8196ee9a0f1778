#include "marshal/strings.h"

namespace addon {

bool viewBytes(Call &call, napi_value value, std::string_view &bytes) {
  napi_typedarray_type type = napi_int8_array;
  size_t length = 0;
  void *data = nullptr;
  if (napi_get_typedarray_info(call.env, value, &type, &length, &data, nullptr, nullptr) != napi_ok ||
      type != napi_uint8_array)
    return false;
  bytes = length ? std::string_view(static_cast<const char *>(data), length) : "";
  return true;
}

Text::Text(Call &call, napi_value value) {
  if (napi_get_value_string_utf8(call.env, value, start, small.size(), &length) == napi_ok) {
    // A cut falls between characters, so it can leave this much of the buffer unused.
    constexpr size_t maxCharacterBytes = 4;
    if (length + maxCharacterBytes < small.size())
      return;
    call.check(napi_get_value_string_utf8(call.env, value, nullptr, 0, &length));
    call.check(napi_get_value_string_utf8(call.env, value, reserve(length + 1), length + 1, &length));
    return;
  }
  std::string_view bytes;
  if (!viewBytes(call, value, bytes))
    call.refuse("a string", value);
  length = bytes.copy(reserve(bytes.size() + 1), bytes.size());
  start[length] = '\0';
}

char *Text::reserve(size_t size) {
  if (size > small.size()) {
    large.reset(new char[size]);
    start = large.get();
  }
  return start;
}

napi_value makeString(Call &call, const char *text, size_t length) {
  constexpr size_t maxJsStringLength = (size_t{1} << 29) - 24;
  if (length > maxJsStringLength)
    throw Failure{Usage, "the text has " + std::to_string(length) + " bytes, more than a JS string can hold"};
  return Napi::String::New(call.env, text ? text : "", text ? length : 0);
}

} // namespace addon
