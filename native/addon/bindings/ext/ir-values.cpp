// Values.h, Classes.h and Watcher.h.
#include "core/fast.h"
#include "marshal/holding-module.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Classes.h>
#include <llvm-native-c/Values.h>

namespace addon {

BINDINGS {
  BIND_FAST(LLVMNativeGetValueClassID, Int(Value)).readOnly();
  BIND(LLVMNativeGetValueClassName, CString(Value)).readOnly();
  BIND_FAST(LLVMNativeGetMetadataClassID, Int(Metadata)).readOnly();
  BIND(LLVMNativeGetMetadataClassName, CString(Metadata)).readOnly();
  BIND(LLVMNativeGetValueModule, Optional<HoldingModule>(Value)).readOnly();

  BIND(LLVMNativeSetValueName, Error<Usage>(Value, String)).keeps(aspect::Branches);
  BIND(LLVMNativeCheckLocalName, Error<Usage>(String)).readOnly();
  BIND(LLVMNativeGetOperands, Owned<Array<Value>>(User, OutLength)).readOnly();
  BIND(LLVMNativeSetOperand, Error<Usage>(PlacedInstruction, Int, Value)).caches().keeps(aspect::Branches);
  BIND(LLVMNativeGetUsers, Error<Usage>(Value, Out<Owned<Array<Value>>>)).readOnly();
  BIND(LLVMNativeGetUseIndices, Owned<Array<Int>>(Value, OutLength)).readOnly();
  BIND(LLVMNativeReplaceAllUsesWith, Error<Usage>(Value, Value)).caches().keeps(aspect::Branches);
  BIND(LLVMNativeGetInlineAsm, Error<Usage>(Type, String, String, Bool, Bool, Int, Bool, Out<Value>)).readOnly();

  INTERNAL(LLVMNativeCreateWatcher, "The handle table is built on it.");
  INTERNAL(LLVMNativeDisposeWatcher, "The handle table is built on it.");
  INTERNAL(LLVMNativeWatchValue, "The handle table is built on it.");
  INTERNAL(LLVMNativeSetDefersWatching, "The handle table is built on it.");
  INTERNAL(LLVMNativeWatchValueLater, "The handle table is built on it.");
  INTERNAL(LLVMNativeWatchDeferredValues, "The handle table is built on it.");
  INTERNAL(LLVMNativeEndDeferredValues, "The handle table is built on it.");
  INTERNAL(LLVMNativeFindWatchedValue, "The handle table is built on it.");
  INTERNAL(LLVMNativeWatchMetadata, "The handle table is built on it.");
  INTERNAL(LLVMNativeFindWatchedMetadata, "The handle table is built on it.");
}

} // namespace addon
