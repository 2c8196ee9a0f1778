#include "jit/sanitize/runtime/format.h"
#include "jit/sanitize/runtime/access.h"

namespace ext::jit::sanitizer {
namespace {

bool isOneOf(char c, const char *set) { return c != '\0' && std::strchr(set, c); }

/// A width or a precision. It is negative if an argument says so.
long readNumber(const char *&at, va_list &arguments) {
  if (*at == '*') {
    ++at;
    return va_arg(arguments, int);
  }
  unsigned number = 0;
  while (*at >= '0' && *at <= '9')
    number = 10 * number + (*at++ - '0');
  return number;
}

/// Reads what follows a percent sign. Returns false if the arguments after it cannot be told.
bool checkConversion(const char *function, const char *&at, va_list &arguments) {
  while (isOneOf(*at, "-+ #0'I"))
    ++at;
  readNumber(at, arguments);
  const long precision = *at == '.' ? readNumber(++at, arguments) : -1;
  unsigned shorts = 0, longs = 0;
  for (; isOneOf(*at, "hlLqjzZt"); ++at)
    *at == 'h' ? ++shorts : longs += isOneOf(*at, "Lq") ? 2 : 1;

  const char conversion = *at++;
  if (isOneOf(conversion, "diouxXbBcCp")) {
    va_arg(arguments, long);
  } else if (isOneOf(conversion, "aAeEfFgG")) {
    if (longs >= 2)
      va_arg(arguments, long double);
    else
      va_arg(arguments, double);
  } else if (conversion == 'n') {
    checkWriteBy(function, va_arg(arguments, void *), longs ? sizeof(long) : sizeof(int) >> shorts);
  } else if (conversion == 's' && !longs) {
    if (const char *text = va_arg(arguments, const char *))
      checkString(function, text, precision < 0 ? SIZE_MAX : precision);
  } else if (isOneOf(conversion, "sS")) {
    // The precision counts bytes of output, so it does not say how many characters are read.
    if (const wchar_t *text = va_arg(arguments, const wchar_t *); text && precision < 0)
      checkString(function, text);
  } else {
    return isOneOf(conversion, "%m");
  }
  return true;
}

} // namespace

void checkFormat(const char *function, const char *format, va_list arguments) {
  if (!format)
    return;
  checkString(function, format);
  va_list rest;
  va_copy(rest, arguments);
  for (const char *at = format; (at = std::strchr(at, '%')) && checkConversion(function, ++at, rest);) {
  }
  va_end(rest);
}

} // namespace ext::jit::sanitizer
