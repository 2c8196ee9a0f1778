// Finding targets, and making target machines from settings that were checked.
#pragma once

#include <llvm-c/TargetMachine.h>
#include <llvm/Support/CodeGen.h>
#include <llvm/Support/Error.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/TargetParser/Triple.h>

#include <memory>
#include <optional>
#include <string>

namespace ext {

/// The triple of this process.
const llvm::Triple &hostTriple();

/// The normal form of a triple that a back end serves. Initialises no back end.
llvm::Expected<llvm::Triple> parseTargetTriple(llvm::StringRef text);

/// A triple's target, with its back end initialised: code generator, MC layer, printer, parser and disassembler.
llvm::Expected<const llvm::Target *> findTarget(const llvm::Triple &triple);

/// For callers that cannot tell which target they need.
void initializeAllTargets();

/// Refuses a CPU or a feature that the target does not know, of which LLVM would only warn. Either may be empty.
llvm::Error checkProcessor(const llvm::MCSubtargetInfo &target, llvm::StringRef cpu, llvm::StringRef features);

/// The same for the "target-cpu", "tune-cpu" and "target-features" attributes of a function, or of all in a module.
llvm::Error checkFunctionProcessor(const llvm::Function &function, const llvm::TargetMachine &machine);
llvm::Error checkFunctionProcessors(const llvm::Module &module, const llvm::TargetMachine &machine);

/// Refuses a module that was made for another target, and names the fix. No triple and no data layout suit any.
llvm::Error checkModuleTarget(const llvm::Module &module, const llvm::TargetMachine &machine);

/// Gives a module the machine's triple and data layout, where it has none.
void adoptTarget(llvm::Module &module, const llvm::TargetMachine &machine);

struct MachineSettings {
  /// Empty for the host's.
  std::string triple;
  /// Empty for a generic one. "native" is the host's, with its features.
  std::string cpu;
  /// "+avx2,-sse4a"
  std::string features;
  llvm::CodeGenOptLevel level = llvm::CodeGenOptLevel::Default;
  std::optional<llvm::Reloc::Model> reloc = llvm::Reloc::PIC_;
  std::optional<llvm::CodeModel::Model> codeModel;
  llvm::TargetOptions options;
  bool isForJit = false;
};

/// Settings that the target would end the process for are a usage error.
llvm::Expected<std::unique_ptr<llvm::TargetMachine>> createMachine(MachineSettings settings);

/// A machine caches subtargets without a lock, so each thread needs its own.
std::unique_ptr<llvm::TargetMachine> cloneMachine(const llvm::TargetMachine &machine);

inline llvm::TargetMachine *unwrapMachine(LLVMTargetMachineRef machine) {
  return reinterpret_cast<llvm::TargetMachine *>(machine);
}

} // namespace ext
