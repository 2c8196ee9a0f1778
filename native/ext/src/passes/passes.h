#pragma once

#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Error.h>

namespace llvm {
class Module;
class raw_ostream;
class TargetMachine;
} // namespace llvm

namespace ext {

/// Runs the default pipeline of a level, "O0" to "O3", "Os" or "Oz", on a module that verifies. The caller supplies
/// the guard. It reports to this thread's monitor, and fails if that is cancelled.
llvm::Error optimizeModule(llvm::Module &module, llvm::TargetMachine *machine, llvm::StringRef level);

/// Writes bitcode with a ThinLTO summary and a hash. It changes the module, as every global needs a name.
void writeThinLTOBitcode(llvm::Module &module, llvm::TargetMachine *machine, llvm::raw_ostream &stream);

} // namespace ext
