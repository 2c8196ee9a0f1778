// TargetMachine.h.
#include "core/replace.h"
#include "marshal/initialized.h"
#include "marshal/parts.h"
#include "marshal/targets.h"

namespace addon {
namespace {

/// The pass manager goes on pointing to the machine.
napi_value addAnalysisPasses(Call &call) {
  Resource &machine = call.resolve(call.next(), TargetMachine::kind);
  Resource &passes = call.resolve(call.next(), PassManager::kind);
  LLVMAddAnalysisPasses(static_cast<LLVMTargetMachineRef>(machine.pointer),
                        static_cast<LLVMPassManagerRef>(passes.pointer));
  Resources::depend(passes, machine);
  return nullptr;
}

} // namespace

BINDINGS {
  BIND_VIA(LLVMGetFirstTarget, Initialized<LLVMGetFirstTarget>::call, Target()).readOnly();
  BIND(LLVMGetNextTarget, Optional<Target>(Target)).readOnly();
  BIND_VIA(LLVMGetTargetFromName, Initialized<LLVMGetTargetFromName>::call, Optional<Target>(CString)).readOnly();
  BIND_VIA(LLVMGetTargetFromTriple, Initialized<LLVMGetTargetFromTriple>::call,
           Status<Usage>(CString, Out<Target>, OutMessage))
      .readOnly();
  BIND(LLVMGetTargetName, CString(Target)).readOnly();
  BIND(LLVMGetTargetDescription, CString(Target)).readOnly();
  BIND(LLVMTargetHasJIT, Bool(Target));
  BIND(LLVMTargetHasTargetMachine, Bool(Target));
  BIND(LLVMTargetHasAsmBackend, Bool(Target));

  BIND(LLVMGetDefaultTargetTriple, Owned<CString>()).readOnly();
  BIND(LLVMNormalizeTargetTriple, Owned<CString>(CString));
  BIND(LLVMGetHostCPUName, Owned<CString>()).readOnly();
  BIND(LLVMGetHostCPUFeatures, Owned<CString>()).readOnly();

  BIND(LLVMCreateTargetMachineOptions, Owned<TargetMachineOptions>());
  BIND(LLVMDisposeTargetMachineOptions, Void(Dispose<TargetMachineOptions>));
  BIND(LLVMTargetMachineOptionsSetCPU, Void(TargetMachineOptions, CString));
  BIND(LLVMTargetMachineOptionsSetFeatures, Void(TargetMachineOptions, CString));
  BIND(LLVMTargetMachineOptionsSetABI, Void(TargetMachineOptions, CString));
  BIND(LLVMTargetMachineOptionsSetCodeGenOptLevel, Void(TargetMachineOptions, Int));
  BIND(LLVMTargetMachineOptionsSetRelocMode, Void(TargetMachineOptions, Int));
  BIND(LLVMTargetMachineOptionsSetCodeModel, Void(TargetMachineOptions, Int));

  // Only a target without a code generator would give NULL, and the addon links in none.
  BIND(LLVMCreateTargetMachineWithOptions, Owned<TargetMachine>(Target, CString, TargetMachineOptions)).guarded();
  BIND(LLVMCreateTargetMachine, Owned<TargetMachine>(Target, CString, CString, CString, Int, Int, Int)).guarded();
  BIND(LLVMDisposeTargetMachine, Void(Dispose<TargetMachine>));
  BIND(LLVMGetTargetMachineTarget, Target(TargetMachine)).readOnly();
  BIND(LLVMGetTargetMachineTriple, Owned<CString>(TargetMachine)).readOnly();
  BIND(LLVMGetTargetMachineCPU, Owned<CString>(TargetMachine)).readOnly();
  BIND(LLVMGetTargetMachineFeatureString, Owned<CString>(TargetMachine)).readOnly();
  BIND(LLVMCreateTargetDataLayout, Owned<TargetData>(TargetMachine));
  BIND(LLVMSetTargetMachineAsmVerbosity, Void(TargetMachine, Bool));
  BIND(LLVMSetTargetMachineFastISel, Void(TargetMachine, Bool));
  BIND(LLVMSetTargetMachineGlobalISel, Void(TargetMachine, Bool));
  BIND(LLVMSetTargetMachineGlobalISelAbort, Void(TargetMachine, Int));
  BIND(LLVMSetTargetMachineMachineOutliner, Void(TargetMachine, Bool));
  BIND_CUSTOM(LLVMAddAnalysisPasses, addAnalysisPasses, "(T: LLVMTargetMachineRef, PM: LLVMPassManagerRef) => void");

  BIND(LLVMTargetMachineEmitToFile, Status<Codegen>(TargetMachine, Module, CString, Int, OutMessage))
      .deletes("was deleted by code generation")
      .guarded();
  BIND(LLVMTargetMachineEmitToMemoryBuffer,
       Status<Codegen>(TargetMachine, Module, Int, OutMessage, Out<Owned<MemoryBuffer>>))
      .deletes("was deleted by code generation")
      .guarded();
}

} // namespace addon
