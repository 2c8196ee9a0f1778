// Some damaged input makes LLVM loop forever, take all memory or write out of bounds. No guard recovers from those.
#pragma once

#include "support/errors.h"

namespace ext {

struct Budget {
  uint64_t cpuSeconds;
  uint64_t bytes;
};

/// It may depend on nothing but its input, and on state that was set before the first call of runIsolated.
using Conversion = std::string (*)(llvm::StringRef input);

/// Runs `convert` in a copy of this process, so that only its result lasts. It is an error if that faults or passes
/// its budget. Where no copy can be made, it runs here, under a guard.
llvm::Expected<std::string> runIsolated(Conversion convert, llvm::StringRef input, Budget budget);

} // namespace ext
