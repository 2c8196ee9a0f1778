// Passes.h, Lint.h, ControlFlow.h, and the options of a pass builder.
#include "core/binding.h"
#include "core/task.h"
#include "marshal/targets.h"

#include <llvm-native-c/ControlFlow.h>
#include <llvm-native-c/Lint.h>
#include <llvm-native-c/Options.h>
#include <llvm-native-c/Passes.h>

namespace addon {
namespace {

using ControlFlow = Handle<LLVMNativeControlFlowRef, "analysis", LLVMNativeDisposeControlFlow>;

napi_value passesTask(Call &call) {
  TaskPlan plan{.deletionReason = "was deleted by a pass"};
  LLVMModuleRef module = pinNext<Module>(call, plan);
  LLVMValueRef function = Optional<Function>::Argument<LLVMValueRef>(call, call.next()).data();
  const std::string pipeline(CString::Argument<const char *>(call, call.next()).view());
  LLVMTargetMachineRef machine = pinNext<TargetMachine>(call, plan);
  LLVMPassBuilderOptionsRef options = pinNext<PassBuilderOptions>(call, plan);
  const auto flags = Int::fromJs<unsigned>(call, call.next());
  auto report = std::make_shared<TaskOutput<char *, LLVMDisposeMessage>>();
  plan.locks = {&call.currentContext().resource};
  plan.work = [=] {
    return LLVMNativeRunPasses(module, function, pipeline.c_str(), machine, options, flags, &report->ref);
  };
  plan.result = [=](Call &call) { return CString::toJs(call, report->ref); };
  return makeTask(call, std::move(plan));
}

} // namespace

BINDINGS {
  RUNTIME(passesTask, 6);
  INTERNAL(LLVMNativeRunPasses, "It runs as a task, behind `runPasses`. LLVMRunPasses is the raw form.");
  BIND(LLVMNativePrintPassNames, Owned<CString>()).readOnly();
  BIND(LLVMNativeLintModule, Error<Verify>(Module, Out<Owned<Array<Value>>>, Out<Owned<Array<CString>>>))
      .guarded()
      .readOnly();

  BIND(LLVMNativePassBuilderOptionsGetAAPipeline, Optional<CString>(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetVerifyEach, Bool(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetDebugLogging, Bool(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetLoopInterleaving, Bool(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetLoopVectorization, Bool(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetSLPVectorization, Bool(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetLoopUnrolling, Bool(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetForgetAllSCEVInLoopUnroll, Bool(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetCallGraphProfile, Bool(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetMergeFunctions, Bool(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetLicmMssaOptCap, Int(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetLicmMssaNoAccForPromotionCap, Int(PassBuilderOptions));
  BIND(LLVMNativePassBuilderOptionsGetInlinerThreshold, Int(PassBuilderOptions));

  BIND(LLVMNativeCreateControlFlow, Owned<ControlFlow>(Bool)).readOnly();
  BIND(LLVMNativeDisposeControlFlow, Void(Dispose<ControlFlow>));
  BIND(LLVMNativeQueryControlFlow, Error<Usage>(ControlFlow, Function, Int, Optional<Block>, Out<Owned<Array<Block>>>))
      .guarded()
      .caches()
      .readOnly();
  BIND(LLVMNativeDominates, Error<Usage>(ControlFlow, Function, Value, Value, Out<Bool>)).guarded().caches().readOnly();
  BIND(LLVMNativeFindCommonDominator, Error<Usage>(ControlFlow, Function, Block, Block, Out<Optional<Block>>))
      .guarded()
      .caches()
      .readOnly();
  BIND(LLVMNativeGetTripCount, Error<Usage>(ControlFlow, Function, Block, Out<Int>)).guarded().caches().readOnly();
}

} // namespace addon
