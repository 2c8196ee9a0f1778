#pragma once

#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Error.h>

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace ext {

/// Runs the default pipeline of a level, "O0" to "O3", "Os" or "Oz", on a module that verifies. The caller supplies
/// the guard. It reports to this thread's monitor, and fails if that is cancelled.
llvm::Error optimizeModule(llvm::Module &module, llvm::TargetMachine *machine, llvm::StringRef level);

} // namespace ext
