#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>

namespace ext {

inline bool isCompiled(const llvm::Function &function) { return !function.isDeclarationForLinker(); }

/// Runs the code generator on a module that verifies, and changes it. The caller supplies the guard. `announce` hears
/// of each function before it is compiled. Once that returns false, the rest are skipped and the output is of no use.
llvm::Error generateCode(llvm::Module &module, llvm::TargetMachine &machine, llvm::CodeGenFileType type,
                         llvm::raw_pwrite_stream &stream, llvm::function_ref<bool(const llvm::Function &)> announce);

/// The error for a fault in the code generator. The context must never be freed.
llvm::Error explainCodegenFault(llvm::LLVMContext &context, llvm::Error fault);

} // namespace ext
