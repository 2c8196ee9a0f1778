// The bounds on input that docs/limits.md states.
#pragma once

#include "support/errors.h"

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/IR/Module.h>

namespace ext {

/// LLVM walks types and constants by recursion.
constexpr unsigned maxDepth = 1000;
/// Types share their parts, so a few of them can spell out to more text than any machine holds.
constexpr uint64_t maxTypeParts = 1 << 24;
constexpr uint64_t maxElements = 1 << 24;
constexpr size_t maxPrintedBytes = size_t{256} << 20;

/// How many types lie on the longest path from `type` to a scalar, not counting that.
unsigned depthOf(llvm::Type *type);

/// Refuses a type or constant that would have these parts.
llvm::Error checkNesting(llvm::ArrayRef<llvm::Type *> parts);
llvm::Error checkNesting(llvm::ArrayRef<llvm::Constant *> parts);

/// The same for all types and constants of a module.
llvm::Error checkNesting(llvm::Module &module);

/// What `print` writes, or an error once that passes maxPrintedBytes or faults. `print` must change nothing.
llvm::Expected<std::string> printWithinLimit(llvm::function_ref<void(llvm::raw_ostream &)> print);

} // namespace ext
