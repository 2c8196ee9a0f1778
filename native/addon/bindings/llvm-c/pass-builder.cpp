// Transforms/PassBuilder.h.
#include "core/binding.h"
#include "marshal/subclasses.h"
#include "marshal/targets.h"

namespace addon {
namespace {

/// C keeps the pointer, not the text.
napi_value setAliasAnalysisPipeline(Call &call) {
  Resource &options = call.resolve(call.next(), PassBuilderOptions::kind);
  auto pipeline = std::make_shared<std::string>(CString::Argument<const char *>(call, call.next()).view());
  LLVMPassBuilderOptionsSetAAPipeline(static_cast<LLVMPassBuilderOptionsRef>(options.pointer), pipeline->c_str());
  options.attachments = {pipeline};
  return nullptr;
}

} // namespace

BINDINGS {
  BIND(LLVMRunPasses, Error<Usage>(Module, CString, Optional<TargetMachine>, PassBuilderOptions))
      .deletes("was deleted by a pass")
      .guarded();
  BIND(LLVMRunPassesOnFunction, Error<Usage>(Definition, CString, Optional<TargetMachine>, PassBuilderOptions))
      .deletes("was deleted by a pass")
      .guarded();

  BIND(LLVMCreatePassBuilderOptions, Owned<PassBuilderOptions>());
  BIND(LLVMDisposePassBuilderOptions, Void(Dispose<PassBuilderOptions>));
  BIND(LLVMPassBuilderOptionsSetVerifyEach, Void(PassBuilderOptions, Bool));
  BIND(LLVMPassBuilderOptionsSetDebugLogging, Void(PassBuilderOptions, Bool));
  BIND_CUSTOM(LLVMPassBuilderOptionsSetAAPipeline, setAliasAnalysisPipeline,
              "(Options: LLVMPassBuilderOptionsRef, AAPipeline: string) => void");
  BIND(LLVMPassBuilderOptionsSetLoopInterleaving, Void(PassBuilderOptions, Bool));
  BIND(LLVMPassBuilderOptionsSetLoopVectorization, Void(PassBuilderOptions, Bool));
  BIND(LLVMPassBuilderOptionsSetSLPVectorization, Void(PassBuilderOptions, Bool));
  BIND(LLVMPassBuilderOptionsSetLoopUnrolling, Void(PassBuilderOptions, Bool));
  BIND(LLVMPassBuilderOptionsSetForgetAllSCEVInLoopUnroll, Void(PassBuilderOptions, Bool));
  BIND(LLVMPassBuilderOptionsSetLicmMssaOptCap, Void(PassBuilderOptions, Int));
  BIND(LLVMPassBuilderOptionsSetLicmMssaNoAccForPromotionCap, Void(PassBuilderOptions, Int));
  BIND(LLVMPassBuilderOptionsSetCallGraphProfile, Void(PassBuilderOptions, Bool));
  BIND(LLVMPassBuilderOptionsSetMergeFunctions, Void(PassBuilderOptions, Bool));
  BIND(LLVMPassBuilderOptionsSetInlinerThreshold, Void(PassBuilderOptions, Int));
}

} // namespace addon
