#include "binding.h"
#include "marshal/targets.h"

#include <llvm-native-c/Targets.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeInitializeAllTargets, Void());
  BIND(LLVMNativeFindTarget, Error<Usage>(CString, Out<Target>));
  BIND(LLVMNativeDescribeTarget, Error<Usage>(CString, Out<Owned<CString>>, Out<Owned<CString>>));
  BIND(LLVMNativeGetTargetArchitectures, Owned<Array<CString>>(OutLength));
  BIND(LLVMNativeGetTargetCPUs, Owned<Array<CString>>(TargetMachine, OutLength));
  BIND(LLVMNativeGetTargetFeatures, Owned<Array<CString>>(TargetMachine, OutLength));
  BIND(LLVMNativeGetEnabledTargetFeatures, Owned<Array<CString>>(TargetMachine, OutLength));

  INTERNAL(LLVMNativeSetThreadMonitor, "The addon sets it on the threads of its asynchronous calls.");
}

} // namespace addon
