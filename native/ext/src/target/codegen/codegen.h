#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>

namespace ext {

inline bool isCompiled(const llvm::Function &function) { return !function.isDeclarationForLinker(); }

/// The code generator's passes, from IR to a stream.
class CodeGenerator {
public:
  using Listener = llvm::function_ref<bool(const llvm::Function &)>;

  static llvm::Expected<std::unique_ptr<CodeGenerator>> create(llvm::TargetMachine &machine, const llvm::Triple &triple,
                                                               llvm::CodeGenFileType type,
                                                               llvm::raw_pwrite_stream &stream);

  /// Compiles a module that verifies, and changes it. The caller supplies the guard. `announce` hears of each function
  /// before it is compiled. Once that returns false, the rest are skipped and the output is of no use.
  llvm::Error run(llvm::Module &module, Listener announce);

private:
  class FollowProgress;

  llvm::legacy::PassManager passes;
  FollowProgress *progress = nullptr;
};

/// The error for a fault in the code generator. The context must never be freed.
llvm::Error explainCodegenFault(llvm::LLVMContext &context, llvm::Error fault);

} // namespace ext
