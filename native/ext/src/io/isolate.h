// Some damaged bitcode makes LLVM loop forever, take all memory or write out of bounds. No guard recovers from those.
#pragma once

#include "support/errors.h"
#include "system/system.h"

namespace ext {

/// Runs `tryBitcode` in another process, so that only its result lasts. It is an error if that faults, or takes more
/// time or memory than the size of the input explains. Where no process can be made, it runs here, under a guard.
llvm::Expected<std::string> tryBitcodeIsolated(llvm::StringRef bytes);

/// All that the other process does. It needs no state of the process that asks.
void serveBitcodeTrials(const system::Channel &channel);

} // namespace ext
