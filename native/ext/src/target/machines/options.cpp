#include "llvm-native-c/Options.h"
#include "target/machines/machine-enums.h"

#include <llvm/Config/llvm-config.h>

#include <string>

using namespace llvm;

namespace {

/// What an LLVMTargetMachineOptionsRef points to. No header declares it, so a test reads back each of its setters.
struct MachineOptions {
  static_assert(LLVM_VERSION_MAJOR == 22, "compare this with LLVM's TargetMachineC.cpp");

  std::string cpu;
  std::string features;
  std::string abi;
  CodeGenOptLevel level;
  std::optional<Reloc::Model> reloc;
  std::optional<CodeModel::Model> codeModel;
  bool isForJit;
};

const MachineOptions &of(LLVMTargetMachineOptionsRef options) { return *reinterpret_cast<MachineOptions *>(options); }

} // namespace

const char *LLVMNativeTargetMachineOptionsGetCPU(LLVMTargetMachineOptionsRef options) {
  return of(options).cpu.c_str();
}

const char *LLVMNativeTargetMachineOptionsGetFeatures(LLVMTargetMachineOptionsRef options) {
  return of(options).features.c_str();
}

const char *LLVMNativeTargetMachineOptionsGetABI(LLVMTargetMachineOptionsRef options) {
  return of(options).abi.c_str();
}

LLVMCodeGenOptLevel LLVMNativeTargetMachineOptionsGetCodeGenOptLevel(LLVMTargetMachineOptionsRef options) {
  return static_cast<LLVMCodeGenOptLevel>(of(options).level);
}

LLVMRelocMode LLVMNativeTargetMachineOptionsGetRelocMode(LLVMTargetMachineOptionsRef options) {
  return ext::wrapReloc(of(options).reloc);
}

LLVMCodeModel LLVMNativeTargetMachineOptionsGetCodeModel(LLVMTargetMachineOptionsRef options) {
  return of(options).isForJit ? LLVMCodeModelJITDefault : ext::wrapCodeModel(of(options).codeModel);
}
