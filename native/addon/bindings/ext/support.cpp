// Version.h, Suggest.h, Errors.h, Guard.h and Monitor.h.
#include "core/binding.h"

#include <llvm-native-c/Guard.h>
#include <llvm-native-c/Suggest.h>
#include <llvm-native-c/Version.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeGetVersion, CString()).readOnly();
  BIND(LLVMNativeFindNearestName, Int(CString, Array<CString>));

  INTERNAL(LLVMNativeGetErrorKind, "It picks the class of the JS error.");
  INTERNAL(LLVMNativeGetErrorDetailCount, "Details are properties of the JS error.");
  INTERNAL(LLVMNativeGetErrorDetailName, "Details are properties of the JS error.");
  INTERNAL(LLVMNativeGetErrorDetailValue, "Details are properties of the JS error.");

  BIND(LLVMNativeReclaimSignals, Void());
  INTERNAL(LLVMNativeRunGuarded, "A guard must never jump over JS frames.");
  INTERNAL(LLVMNativeRunOnLargeStack, "The addon calls it on the thread of every task.");
  INTERNAL(LLVMNativeSuspendGuard, "The addon calls it around every JS callback.");
  INTERNAL(LLVMNativeResumeGuard, "The addon calls it around every JS callback.");

  INTERNAL(LLVMNativeSetThreadMonitor, "The addon sets it on the threads of its asynchronous calls.");
}

} // namespace addon
