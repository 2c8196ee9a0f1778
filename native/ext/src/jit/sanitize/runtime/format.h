#pragma once

#include <cstdarg>

namespace ext::jit::sanitizer {

/// Checks a format of `printf`'s, the strings that it prints and the counts that it stores. It stops at a conversion
/// that it does not know, or that names its argument by position.
void checkFormat(const char *function, const char *format, va_list arguments);

} // namespace ext::jit::sanitizer
