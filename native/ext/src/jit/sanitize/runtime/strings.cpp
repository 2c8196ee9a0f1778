// The checks ahead of `memcpy`, `strcpy` and their kin. Each covers just the bytes that the function must touch.
#include "jit/sanitize/runtime/abi.h"
#include "jit/sanitize/runtime/access.h"
#include "jit/sanitize/runtime/exports.h"

#include <cctype>

namespace ext::jit::sanitizer {
namespace {

using Function = const char *;

template <class Char> size_t bytesOf(size_t count) {
  return count > SIZE_MAX / sizeof(Char) ? SIZE_MAX : count * sizeof(Char);
}

template <class Char> void copies(Function function, Char *to, const Char *from, size_t count) {
  checkReadBy(function, from, bytesOf<Char>(count));
  checkWriteBy(function, to, bytesOf<Char>(count));
}

void copiesBackwards(Function function, const char *from, char *to, size_t size) { copies(function, to, from, size); }

template <class Char> void fills(Function function, Char *to, int, size_t count) {
  checkWriteBy(function, to, bytesOf<Char>(count));
}

void zeroes(Function function, char *to, size_t size) { checkWriteBy(function, to, size); }

template <class Char> void compares(Function function, const Char *first, const Char *second, size_t count) {
  checkReadBy(function, first, bytesOf<Char>(count));
  checkReadBy(function, second, bytesOf<Char>(count));
}

size_t sizeThrough(const char *start, int byte, size_t limit) {
  const auto *found = static_cast<const char *>(std::memchr(start, byte, limit));
  return found ? found - start + 1 : limit;
}

void findsByte(Function function, const char *start, int byte, size_t limit) {
  checkReadBy(function, start, sizeThrough(start, byte, limit));
}

void copiesThroughByte(Function function, char *to, const char *from, int byte, size_t limit) {
  copies(function, to, from, sizeThrough(from, byte, limit));
}

template <class Char> void reads(Function function, const Char *text) { checkString(function, text); }

template <class Char> void readsAtMost(Function function, const Char *text, size_t limit) {
  checkString(function, text, limit);
}

template <class Char> void copiesString(Function function, Char *to, const Char *from) {
  checkWriteBy(function, to, bytesOf<Char>(checkString(function, from) + 1));
}

template <class Char> void copiesAndPads(Function function, Char *to, const Char *from, size_t count) {
  checkString(function, from, count);
  checkWriteBy(function, to, bytesOf<Char>(count));
}

template <class Char> void appendsAtMost(Function function, Char *to, const Char *from, size_t limit) {
  const size_t added = checkString(function, from, limit);
  checkWriteBy(function, to + checkString(function, to), bytesOf<Char>(added + 1));
}

template <class Char> void appends(Function function, Char *to, const Char *from) {
  appendsAtMost(function, to, from, SIZE_MAX);
}

template <class Char, bool ignoresCase = false>
void comparesAtMost(Function function, const Char *first, const Char *second, size_t limit) {
  auto fold = [](Char c) { return ignoresCase ? std::tolower(static_cast<unsigned char>(c)) : c; };
  size_t same = 0;
  while (same < limit && first[same] && fold(first[same]) == fold(second[same]))
    ++same;
  compares(function, first, second, std::min(same + 1, limit));
}

template <class Char, bool ignoresCase = false>
void comparesStrings(Function function, const Char *first, const Char *second) {
  comparesAtMost<Char, ignoresCase>(function, first, second, SIZE_MAX);
}

void findsCharacter(Function function, const char *text, int character) {
  const char *found = std::strchr(text, character);
  checkReadBy(function, text, (found ? found - text : std::strlen(text)) + 1);
}

void findsString(Function function, const char *text, const char *part) {
  const size_t length = checkString(function, part);
  const char *found = std::strstr(text, part);
  checkReadBy(function, text, found ? found - text + length : std::strlen(text) + 1);
}

template <bool isWithin> void scansSet(Function function, const char *text, const char *set) {
  checkString(function, set);
  checkReadBy(function, text, (isWithin ? std::strspn(text, set) : std::strcspn(text, set)) + 1);
}

/// How far a number reaches is for the library to say, and a lexer's text may be long and have no NUL.
void parses(Function function, const char *text) { checkReadBy(function, text, 1); }

void sorts(Function function, char *start, size_t count, size_t size) { checkWriteBy(function, start, count * size); }

void *checkedCopy(char *to, const char *from, size_t size) {
  copies("memcpy", to, from, size);
  return std::memmove(to, from, size);
}

void *checkedMove(char *to, const char *from, size_t size) {
  copies("memmove", to, from, size);
  return std::memmove(to, from, size);
}

void *checkedFill(char *to, int byte, size_t size) {
  checkWriteBy("memset", to, size);
  return std::memset(to, byte, size);
}

} // namespace

void *findStringFunction(Lookup lookup) {
  lookup.offer(symbols::copy, checkedCopy).offer("memcpy", checkedCopy);
  lookup.offer(symbols::move, checkedMove).offer("memmove", checkedMove);
  lookup.offer(symbols::fill, checkedFill).offer("memset", checkedFill);
  lookup.precede<"__memcpy_chk", copies<char>>().precede<"__memmove_chk", copies<char>>();
  lookup.precede<"mempcpy", copies<char>>().precede<"__mempcpy_chk", copies<char>>();
  lookup.precede<"wmemcpy", copies<wchar_t>>().precede<"wmemmove", copies<wchar_t>>();
  lookup.precede<"bcopy", copiesBackwards>().precede<"memccpy", copiesThroughByte>();
  lookup.precede<"__memset_chk", fills<char>>().precede<"wmemset", fills<wchar_t>>();
  lookup.precede<"bzero", zeroes>().precede<"explicit_bzero", zeroes>();
  lookup.precede<"memcmp", compares<char>>().precede<"bcmp", compares<char>>().precede<"wmemcmp", compares<wchar_t>>();
  lookup.precede<"memchr", findsByte>();

  lookup.precede<"strlen", reads<char>>().precede<"wcslen", reads<wchar_t>>().precede<"strrchr", reads<char>>();
  lookup.precede<"strnlen", readsAtMost<char>>().precede<"wcsnlen", readsAtMost<wchar_t>>();
  lookup.precede<"strcpy", copiesString<char>>().precede<"__strcpy_chk", copiesString<char>>();
  lookup.precede<"stpcpy", copiesString<char>>().precede<"__stpcpy_chk", copiesString<char>>();
  lookup.precede<"strncpy", copiesAndPads<char>>().precede<"__strncpy_chk", copiesAndPads<char>>();
  lookup.precede<"stpncpy", copiesAndPads<char>>();
  lookup.precede<"wcscpy", copiesString<wchar_t>>().precede<"wcsncpy", copiesAndPads<wchar_t>>();
  lookup.precede<"strcat", appends<char>>().precede<"__strcat_chk", appends<char>>();
  lookup.precede<"strncat", appendsAtMost<char>>().precede<"__strncat_chk", appendsAtMost<char>>();
  lookup.precede<"wcscat", appends<wchar_t>>().precede<"wcsncat", appendsAtMost<wchar_t>>();
  lookup.precede<"strcmp", comparesStrings<char>>().precede<"strncmp", comparesAtMost<char>>();
  lookup.precede<"wcscmp", comparesStrings<wchar_t>>().precede<"wcsncmp", comparesAtMost<wchar_t>>();
  lookup.precede<"strcasecmp", comparesStrings<char, true>>().precede<"strncasecmp", comparesAtMost<char, true>>();
  lookup.precede<"strchr", findsCharacter>().precede<"strchrnul", findsCharacter>().precede<"strstr", findsString>();
  lookup.precede<"strspn", scansSet<true>>()
      .precede<"strcspn", scansSet<false>>()
      .precede<"strpbrk", scansSet<false>>();

  lookup.precede<"atoi", parses>().precede<"atol", parses>().precede<"atoll", parses>();
  lookup.precede<"strtol", parses>().precede<"strtoll", parses>();
  lookup.precede<"strtoul", parses>().precede<"strtoull", parses>();
  return lookup.precede<"qsort", sorts>().found;
}

} // namespace ext::jit::sanitizer
