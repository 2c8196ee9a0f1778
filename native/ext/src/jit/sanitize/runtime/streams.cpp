// The checks around formatted output, and around the functions that read and write streams.
#include "jit/sanitize/runtime/access.h"
#include "jit/sanitize/runtime/allocation.h"
#include "jit/sanitize/runtime/exports.h"
#include "jit/sanitize/runtime/format.h"

#include <cstdio>

namespace ext::jit::sanitizer {
namespace {

using Function = const char *;

void writesString(Function function, const char *text) { checkString(function, text); }
void writesItems(Function function, const char *from, size_t size, size_t count) {
  checkReadBy(function, from, size * count);
}
void writesBytes(Function function, int, const char *from, size_t size) { checkReadBy(function, from, size); }

// The input decides how much is written, and a finding must come first. So all the room that is promised must be there.
void readsItems(Function function, char *to, size_t size, size_t count) { checkWriteBy(function, to, size * count); }
void readsBytes(Function function, int, char *to, size_t size) { checkWriteBy(function, to, size); }
void readsLine(Function function, char *to, int size) { checkWriteBy(function, to, std::max(size, 0)); }

int printToStream(Function function, FILE *stream, const char *format, va_list arguments) {
  checkFormat(function, format, arguments);
  return std::vfprintf(stream, format, arguments);
}

/// `limit` is SIZE_MAX for `sprintf`.
int printToMemory(Function function, char *to, size_t limit, const char *format, va_list arguments) {
  checkFormat(function, format, arguments);
  // The text is measured first, unless it is quicker to see that all the room is there.
  if (limit > 4096 || !isUnmarked(reinterpret_cast<uintptr_t>(to), limit)) {
    va_list copy;
    va_copy(copy, arguments);
    const int length = std::vsnprintf(nullptr, 0, format, copy);
    va_end(copy);
    if (length >= 0)
      checkWriteBy(function, to, std::min(static_cast<size_t>(length) + 1, limit));
  }
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations" // macOS discourages vsprintf, which the program asked for.
  return limit == SIZE_MAX ? std::vsprintf(to, format, arguments) : std::vsnprintf(to, limit, format, arguments);
#pragma GCC diagnostic pop
}

int printToNewBlock(Function function, uintptr_t caller, char **result, const char *format, va_list arguments) {
  checkWriteBy(function, result, sizeof *result);
  checkFormat(function, format, arguments);
  const int length = originalAs<"vasprintf", int(char **, const char *, va_list)>()(result, format, arguments);
  if (length >= 0)
    adoptBlock(*result, static_cast<size_t>(length) + 1, caller);
  return length;
}

/// The body of a variadic function whose last named parameter is `format`.
#define FORWARD(call)                                                                                                  \
  va_list arguments;                                                                                                   \
  va_start(arguments, format);                                                                                         \
  const int length = call;                                                                                             \
  va_end(arguments);                                                                                                   \
  return length

int checkedPrintf(const char *format, ...) { FORWARD(printToStream("printf", stdout, format, arguments)); }
int checkedFprintf(FILE *stream, const char *format, ...) {
  FORWARD(printToStream("fprintf", stream, format, arguments));
}
int checkedSprintf(char *to, const char *format, ...) {
  FORWARD(printToMemory("sprintf", to, SIZE_MAX, format, arguments));
}
int checkedSnprintf(char *to, size_t limit, const char *format, ...) {
  FORWARD(printToMemory("snprintf", to, limit, format, arguments));
}
int checkedAsprintf(char **result, const char *format, ...) {
  FORWARD(printToNewBlock("asprintf", CALLER, result, format, arguments));
}

int checkedVprintf(const char *format, va_list arguments) {
  return printToStream("vprintf", stdout, format, arguments);
}
int checkedVfprintf(FILE *stream, const char *format, va_list arguments) {
  return printToStream("vfprintf", stream, format, arguments);
}
int checkedVsprintf(char *to, const char *format, va_list arguments) {
  return printToMemory("vsprintf", to, SIZE_MAX, format, arguments);
}
int checkedVsnprintf(char *to, size_t limit, const char *format, va_list arguments) {
  return printToMemory("vsnprintf", to, limit, format, arguments);
}
int checkedVasprintf(char **result, const char *format, va_list arguments) {
  return printToNewBlock("vasprintf", CALLER, result, format, arguments);
}

ptrdiff_t readDelimited(Function function, uintptr_t caller, char **line, size_t *size, int delimiter, FILE *stream) {
  auto *read = originalAs<"getdelim", ptrdiff_t(char **, size_t *, int, FILE *)>();
  if (!line || !size)
    return read(line, size, delimiter, stream);
  checkWriteBy(function, line, sizeof *line);
  checkWriteBy(function, size, sizeof *size);
  const char *given = *line;
  if (given)
    checkWriteBy(function, given, *size);
  const ptrdiff_t length = read(line, size, delimiter, stream);
  if (*line != given)
    adoptBlock(*line, *size, caller);
  return length;
}

ptrdiff_t checkedGetline(char **line, size_t *size, FILE *stream) {
  return readDelimited("getline", CALLER, line, size, '\n', stream);
}
ptrdiff_t checkedGetdelim(char **line, size_t *size, int delimiter, FILE *stream) {
  return readDelimited("getdelim", CALLER, line, size, delimiter, stream);
}

} // namespace

void *findStreamFunction(Lookup lookup) {
  lookup.precede<"puts", writesString>().precede<"fputs", writesString>();
  lookup.precede<"fwrite", writesItems>().precede<"write", writesBytes>().precede<"pwrite", writesBytes>();
  lookup.precede<"fread", readsItems>().precede<"read", readsBytes>().precede<"pread", readsBytes>();
  lookup.precede<"fgets", readsLine>();
  lookup.offer("printf", checkedPrintf).offer("vprintf", checkedVprintf);
  lookup.offer("fprintf", checkedFprintf).offer("vfprintf", checkedVfprintf);
  lookup.offer("sprintf", checkedSprintf).offer("vsprintf", checkedVsprintf);
  lookup.offer("snprintf", checkedSnprintf).offer("vsnprintf", checkedVsnprintf);
  // The rest call these two, which Windows lacks.
  if (!Lookup{"vasprintf"}.wrap<"vasprintf">(checkedVasprintf).found ||
      !Lookup{"getdelim"}.wrap<"getdelim">(checkedGetdelim).found)
    return lookup.found;
  lookup.offer("asprintf", checkedAsprintf).offer("vasprintf", checkedVasprintf);
  lookup.offer("getdelim", checkedGetdelim).offer("__getdelim", checkedGetdelim);
  return lookup.offer("getline", checkedGetline).found;
}

} // namespace ext::jit::sanitizer
