#include "passes/pass-options.h"
#include "llvm-native-c/Options.h"

namespace {

const ext::PassOptions &of(LLVMPassBuilderOptionsRef options) { return ext::PassOptions::of(options); }

} // namespace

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
