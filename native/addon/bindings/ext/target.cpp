// Targets.h, Machines.h, and the options of a machine.
#include "core/binding.h"
#include "marshal/targets.h"

#include <llvm-native-c/Machines.h>
#include <llvm-native-c/Options.h>
#include <llvm-native-c/Targets.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeInitializeAllTargets, Void());
  BIND(LLVMNativeFindTarget, Error<Usage>(CString, Out<Target>));
  BIND(LLVMNativeDescribeTarget, Error<Usage>(CString, Out<Owned<CString>>, Out<Owned<CString>>));
  BIND(LLVMNativeGetTargetArchitectures, Owned<Array<CString>>(OutLength)).readOnly();
  BIND(LLVMNativeGetTargetCPUs, Owned<Array<CString>>(TargetMachine, OutLength)).readOnly();
  BIND(LLVMNativeGetTargetFeatures, Owned<Array<CString>>(TargetMachine, OutLength)).readOnly();
  BIND(LLVMNativeGetEnabledTargetFeatures, Owned<Array<CString>>(TargetMachine, OutLength)).readOnly();

  BIND(LLVMNativeCreateTargetMachine,
       Error<Usage>(CString, CString, CString, CString, Array<Int>, Out<Owned<TargetMachine>>));
  BIND(LLVMNativeCloneTargetMachine, Owned<TargetMachine>(TargetMachine));
  BIND(LLVMNativeGetTargetMachineSetting, Int(TargetMachine, Int)).readOnly();
  BIND(LLVMNativeGetTargetMachineABI, CString(TargetMachine)).readOnly();

  BIND(LLVMNativeTargetMachineOptionsGetCPU, CString(TargetMachineOptions));
  BIND(LLVMNativeTargetMachineOptionsGetFeatures, CString(TargetMachineOptions));
  BIND(LLVMNativeTargetMachineOptionsGetABI, CString(TargetMachineOptions));
  BIND(LLVMNativeTargetMachineOptionsGetCodeGenOptLevel, Int(TargetMachineOptions));
  BIND(LLVMNativeTargetMachineOptionsGetRelocMode, Int(TargetMachineOptions));
  BIND(LLVMNativeTargetMachineOptionsGetCodeModel, Int(TargetMachineOptions));
}

} // namespace addon
