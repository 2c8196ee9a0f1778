// LLVM's bitcode reader trusts its input. So outside a trial, it is given only what LLVM has written for a valid
// module.
#pragma once

#include "io/repair.h"

#include <string>

namespace ext {

/// Reads and verifies bitcode. Returns a Finding as one byte, and then the bitcode written anew or why it is refused.
/// Without `frees`, all that was read is leaked, which saves time in a process that is about to end.
std::string tryBitcode(llvm::StringRef bytes, bool frees);

/// Says why the reader or the verifier has failed.
std::string explainBitcodeFailure(llvm::MemoryBufferRef bitcode, llvm::Error cause);

} // namespace ext
