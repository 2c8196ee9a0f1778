#pragma once

#include "support/errors.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringRef.h>

namespace ext {

/// "unknown CPU 'skylak'; did you mean 'skylake'?"
llvm::Error unknownName(llvm::StringRef what, llvm::StringRef name, llvm::ArrayRef<llvm::StringRef> known);

} // namespace ext
