// What is done about debug info that LLVM cannot use, in a module that has just been read.
#pragma once

#include <llvm/IR/Module.h>
#include <llvm/Support/Error.h>
#include <llvm/Support/MemoryBufferRef.h>

namespace ext {

/// What was found out about a module.
enum class Finding : char { Sound, BrokenDebugInfo, OtherDebugInfoVersion, Refused };

/// LLVM's own check of debug info prints, and aborts on invalid IR. This keeps the bitcode reader from running it.
void disableAbortingCheck();

/// Drops debug info of another version of its format.
Finding repairVersion(llvm::Module &module);

/// Also drops debug info that is invalid, as LLVM's tools do. Sets `isValid` if the module is known to verify.
Finding repair(llvm::Module &module, bool &isValid);

/// Tells the module's context what was dropped.
void warnOf(Finding finding, llvm::Module &module);

} // namespace ext
