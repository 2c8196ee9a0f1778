// From a user's IR to a module that can be compiled for this process.
#pragma once

#include "io/parse.h"

#include <llvm/Support/JSON.h>

namespace ext::jit {

/// The JIT links only ELF. With this triple, that has the calling convention and the layout of the given system.
llvm::Triple asElf(llvm::Triple system);
const llvm::Triple &jitTriple();

/// The layout of data in this process.
const llvm::DataLayout &hostLayout();

/// The bitcode of a module that verifies.
std::string snapshotOf(llvm::Module &module);

/// Parses IR, verifies it unless it is a snapshot, and refuses a module that is made for another target.
llvm::Expected<ModuleWithContext> readForHost(llvm::StringRef source, bool isSnapshot);

/// The external names of a module, with their types, as LLVMNativeJITCompile describes.
llvm::json::Object describeInterface(const llvm::Module &module);

/// Makes no assumption about where other code lies, and lets every fault be caught and traced.
void prepareForLoading(llvm::Module &module);

/// Makes integer division trap where the processor would not.
void checkDivisions(llvm::Module &module);

} // namespace ext::jit
