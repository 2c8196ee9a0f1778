// What the readers of binary files share.
#pragma once

#include "support/errors.h"

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/Object/ObjectFile.h>
#include <llvm/Support/MemAlloc.h>

namespace ext {

/// Runs a reader under the guard, in silence. Every failure is of kind Parse: "the `what` is damaged: ...".
llvm::Error readGuarded(llvm::StringRef what, llvm::function_ref<llvm::Error()> read);

/// "expected an archive, got text"
llvm::Error wrongFile(llvm::StringRef expected, llvm::StringRef data);

bool isObjectFile(llvm::StringRef data);

/// The triple of an object file, with the format in it.
llvm::Triple tripleOf(const llvm::object::ObjectFile &object);

/// An array that the C caller frees with free().
inline size_t *copySizes(llvm::ArrayRef<size_t> sizes, size_t *count) {
  *count = sizes.size();
  auto *copy = static_cast<size_t *>(llvm::safe_malloc(sizes.size() * sizeof(size_t)));
  llvm::copy(sizes, copy);
  return copy;
}

} // namespace ext
