// Runs code that was written to be a program of its own.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/Support/Error.h>

#include <string>

namespace ext {

struct ProgramEnd {
  /// What it wrote to standard output and standard error.
  std::string output;
  bool succeeded = false;
  /// The name of the fault that ended it, if one did.
  std::string crash;
};

/// Runs `work` in a copy of this process, where it may exit, crash, leak and change global state. It leaves only the
/// files that it writes, each of less than 2 GiB. It may be started over. The thread's monitor can cancel it.
llvm::Expected<ProgramEnd> runAsProgram(llvm::function_ref<bool()> work);

} // namespace ext
