#pragma once

#include <string>

namespace ext {

/// A place in a source file.
struct Location {
  std::string file = {};
  /// 0 if the place is not known.
  unsigned line = 0;
  unsigned column = 0;

  explicit operator bool() const { return line != 0; }
  std::string str() const { return file + ":" + std::to_string(line) + (column ? ":" + std::to_string(column) : ""); }
};

} // namespace ext
