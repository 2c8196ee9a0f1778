#pragma once

#include "llvm-native-c/Diagnostics.h"
#include "support/errors.h"

#include <llvm/IR/LLVMContext.h>

namespace ext {

/// The errors that LLVM reported to the context's handler, often while its own call claimed success.
inline llvm::Error takeDiagnosedError(llvm::LLVMContext &context, LLVMNativeErrorKind kind) {
  return withKind(kind, llvm::unwrap(LLVMNativeContextTakeError(llvm::wrap(&context))));
}

} // namespace ext
