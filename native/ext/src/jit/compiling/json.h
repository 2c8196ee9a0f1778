#pragma once

#include "support/results.h"

#include <llvm/Support/JSON.h>

namespace ext::jit {

/// A name may be any bytes, and JSON must be UTF-8.
inline llvm::json::Value jsonName(llvm::StringRef name) {
  return llvm::json::isUTF8(name) ? name.str() : llvm::json::fixUTF8(name);
}

inline char *copyJson(llvm::json::Value value, size_t *length) { return copyString(printed(value), length); }

} // namespace ext::jit
