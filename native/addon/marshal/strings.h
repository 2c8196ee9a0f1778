// Marshallers for text and binary data.
#pragma once

#include "marshal/scalars.h"

#include <cstring>
#include <string_view>

namespace addon {

/// The bytes of a Uint8Array, without a copy. False for any other value.
bool viewBytes(Call &call, napi_value value, std::string_view &bytes);

/// A JS string as UTF-8, or the bytes of a Uint8Array. A NUL follows the text.
class Text {
public:
  Text(Call &call, napi_value value);
  Text(const Text &) = delete;

  char *data() const { return start; }
  size_t size() const { return length; }
  std::string_view view() const { return {start, length}; }

private:
  char *reserve(size_t size);

  std::array<char, 128> small;
  std::unique_ptr<char[]> large;
  char *start = small.data();
  size_t length = 0;
};

napi_value makeString(Call &call, const char *text, size_t length);

/// A pointer and a length. Any bytes may be in it.
struct String : Marshaller {
  static constexpr size_t cArity = 2;
  template <class C> struct Argument : Text {
    using Text::Text;
  };
  static napi_value toJs(Call &call, const char *text, size_t length) { return makeString(call, text, length); }
};

/// A string that ends at its first NUL, and so may not contain one.
struct CString : Marshaller {
  template <class C> struct Argument : Text {
    Argument(Call &call, napi_value value) : Text(call, value) {
      if (std::memchr(data(), 0, size()))
        throw Failure{Usage, "the string contains a NUL character, which LLVM cannot hold here"};
    }
  };
  static napi_value toJs(Call &call, const char *text) { return makeString(call, text, text ? std::strlen(text) : 0); }
};

/// A pointer and a length: a Uint8Array in, valid for the call, and a Buffer out.
struct Bytes : Marshaller {
  static constexpr size_t cArity = 2;
  template <class C> struct Argument {
    Argument(Call &call, napi_value value) {
      if (!viewBytes(call, value, bytes))
        call.refuse("a Uint8Array", value);
    }
    C data() const { return static_cast<C>(static_cast<void *>(const_cast<char *>(bytes.data()))); }
    size_t size() const { return bytes.size(); }
    std::string_view bytes;
  };
  static napi_value toJs(Call &call, const void *bytes, size_t length) {
    return Napi::Buffer<char>::Copy(call.env, bytes ? static_cast<const char *>(bytes) : "", length);
  }
};

} // namespace addon
