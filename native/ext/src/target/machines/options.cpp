#include "llvm-native-c/Options.h"
#include "passes/pass-options.h"
#include "target/machines/machine-enums.h"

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
const ext::PassOptions &of(LLVMPassBuilderOptionsRef options) { return ext::PassOptions::of(options); }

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

const char *LLVMNativePassBuilderOptionsGetAAPipeline(LLVMPassBuilderOptionsRef options) {
  return of(options).aliasAnalyses;
}

LLVMBool LLVMNativePassBuilderOptionsGetVerifyEach(LLVMPassBuilderOptionsRef options) { return of(options).verifyEach; }

LLVMBool LLVMNativePassBuilderOptionsGetDebugLogging(LLVMPassBuilderOptionsRef options) {
  return of(options).debugLogging;
}

LLVMBool LLVMNativePassBuilderOptionsGetLoopInterleaving(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.LoopInterleaving;
}

LLVMBool LLVMNativePassBuilderOptionsGetLoopVectorization(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.LoopVectorization;
}

LLVMBool LLVMNativePassBuilderOptionsGetSLPVectorization(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.SLPVectorization;
}

LLVMBool LLVMNativePassBuilderOptionsGetLoopUnrolling(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.LoopUnrolling;
}

LLVMBool LLVMNativePassBuilderOptionsGetForgetAllSCEVInLoopUnroll(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.ForgetAllSCEVInLoopUnroll;
}

LLVMBool LLVMNativePassBuilderOptionsGetCallGraphProfile(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.CallGraphProfile;
}

LLVMBool LLVMNativePassBuilderOptionsGetMergeFunctions(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.MergeFunctions;
}

unsigned LLVMNativePassBuilderOptionsGetLicmMssaOptCap(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.LicmMssaOptCap;
}

unsigned LLVMNativePassBuilderOptionsGetLicmMssaNoAccForPromotionCap(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.LicmMssaNoAccForPromotionCap;
}

int LLVMNativePassBuilderOptionsGetInlinerThreshold(LLVMPassBuilderOptionsRef options) {
  return of(options).tuning.InlinerThreshold;
}
