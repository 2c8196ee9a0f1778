#pragma once

#include "support/errors.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace ext {

/// LLVMNativeRunGuarded for C++. What `work` owns when it faults is leaked, which is how a context is abandoned.
llvm::Error runGuarded(llvm::function_ref<void()> work);

} // namespace ext
