// Contexts of the extension's own, for IR that a user gave it.
#pragma once

#include "llvm-native-c/Contexts.h"

#include <llvm/IR/LLVMContext.h>

#include <memory>

namespace ext {

struct DisposeContext {
  void operator()(llvm::LLVMContext *context) const { LLVMNativeDisposeContext(llvm::wrap(context)); }
};

using OwnedContext = std::unique_ptr<llvm::LLVMContext, DisposeContext>;

/// A new context, which keeps its diagnostics.
OwnedContext makeContext();

} // namespace ext
