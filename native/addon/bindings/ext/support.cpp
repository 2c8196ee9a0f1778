#include "core/binding.h"
#include "marshal/holding-module.h"

#include <llvm-native-c/Classes.h>
#include <llvm-native-c/Contexts.h>
#include <llvm-native-c/Diagnostics.h>
#include <llvm-native-c/Guard.h>
#include <llvm-native-c/Suggest.h>
#include <llvm-native-c/Version.h>

namespace addon {

BINDINGS {
  INTERNAL(LLVMNativeCreateCache, "The addon keeps a cache for each context.");
  INTERNAL(LLVMNativeDisposeCache, "The addon keeps a cache for each context.");
  INTERNAL(LLVMNativeUseCache, "The addon keeps a cache for each context.");
  INTERNAL(LLVMNativeForgetModule, "The addon keeps a cache for each context.");

  BIND(LLVMNativeGetVersion, CString());
  BIND(LLVMNativeFindNearestName, Int(CString, Array<CString>));

  BIND(LLVMNativeGetValueClassID, Int(Value));
  BIND(LLVMNativeGetValueClassName, CString(Value));
  BIND(LLVMNativeGetMetadataClassID, Int(Metadata));
  BIND(LLVMNativeGetMetadataClassName, CString(Metadata));
  BIND(LLVMNativeGetValueModule, Optional<HoldingModule>(Value));

  BIND(LLVMNativeContextTakeError, Error<Usage>(Context));
  BIND(LLVMNativeContextTakeWarnings, Owned<Array<CString>>(Context, OutLength));
  INTERNAL(LLVMNativeContextKeepDiagnostics, "The addon calls it for every context.");

  INTERNAL(LLVMNativeGetErrorKind, "It picks the class of the JS error.");
  INTERNAL(LLVMNativeGetErrorDetailCount, "Details are properties of the JS error.");
  INTERNAL(LLVMNativeGetErrorDetailName, "Details are properties of the JS error.");
  INTERNAL(LLVMNativeGetErrorDetailValue, "Details are properties of the JS error.");

  BIND(LLVMNativeReclaimSignals, Void());
  INTERNAL(LLVMNativeRunGuarded, "A guard must never jump over JS frames.");
  INTERNAL(LLVMNativeSuspendGuard, "The addon calls it around every JS callback.");
  INTERNAL(LLVMNativeResumeGuard, "The addon calls it around every JS callback.");

  INTERNAL(LLVMNativeDisposeContext, "LLVMContextDispose calls it.");
  INTERNAL(LLVMNativeCreateWatcher, "The handle table is built on it.");
  INTERNAL(LLVMNativeDisposeWatcher, "The handle table is built on it.");
  INTERNAL(LLVMNativeWatchValue, "The handle table is built on it.");
  INTERNAL(LLVMNativeFindWatchedValue, "The handle table is built on it.");
  INTERNAL(LLVMNativeWatchMetadata, "The handle table is built on it.");
  INTERNAL(LLVMNativeFindWatchedMetadata, "The handle table is built on it.");
}

} // namespace addon
