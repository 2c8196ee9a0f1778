// Results that the C caller frees with free().
#pragma once

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>
#include <llvm/Support/MemAlloc.h>
#include <llvm/Support/raw_ostream.h>

#include <algorithm>
#include <string>

namespace ext {

/// A borrowed string with its length.
inline const char *lendString(llvm::StringRef text, size_t *length) {
  *length = text.size();
  return text.empty() ? "" : text.data();
}

inline char *copyString(llvm::StringRef text, size_t *length) {
  auto *copy = static_cast<char *>(llvm::safe_malloc(text.size() + 1));
  *std::copy(text.begin(), text.end(), copy) = '\0';
  *length = text.size();
  return copy;
}

/// An array of handles from a range of pointers to LLVM objects.
template <class Ref, class Range> Ref *copyHandles(Range &&range, size_t *count) {
  *count = std::distance(range.begin(), range.end());
  auto *handles = static_cast<Ref *>(llvm::safe_malloc(*count * sizeof(Ref)));
  Ref *next = handles;
  for (const void *item : range)
    *next++ = static_cast<Ref>(const_cast<void *>(item));
  return handles;
}

/// An array of C strings in one allocation, so that one free() releases all.
template <class Range> char **copyStrings(const Range &range, size_t *count) {
  *count = 0;
  size_t textSize = 0;
  for (llvm::StringRef text : range) {
    ++*count;
    textSize += text.size() + 1;
  }
  auto *strings = static_cast<char **>(llvm::safe_malloc(*count * sizeof(char *) + textSize));
  char **next = strings;
  auto *end = reinterpret_cast<char *>(strings + *count);
  for (llvm::StringRef text : range) {
    *next++ = end;
    end = std::copy(text.begin(), text.end(), end);
    *end++ = '\0';
  }
  return strings;
}

/// What `object.print` writes.
template <class T> std::string printed(const T &object) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  stream << object;
  return text;
}

} // namespace ext
