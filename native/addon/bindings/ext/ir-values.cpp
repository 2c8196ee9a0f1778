// Values.h, Classes.h and Watcher.h.
#include "core/binding.h"
#include "marshal/holding-module.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Classes.h>
#include <llvm-native-c/Values.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeGetValueClassID, Int(Value));
  BIND(LLVMNativeGetValueClassName, CString(Value));
  BIND(LLVMNativeGetMetadataClassID, Int(Metadata));
  BIND(LLVMNativeGetMetadataClassName, CString(Metadata));
  BIND(LLVMNativeGetValueModule, Optional<HoldingModule>(Value));

  BIND(LLVMNativeSetValueName, Error<Usage>(Value, String));
  BIND(LLVMNativeCheckLocalName, Error<Usage>(String));
  BIND(LLVMNativeGetOperands, Owned<Array<Value>>(User, OutLength));
  BIND(LLVMNativeSetOperand, Error<Usage>(PlacedInstruction, Int, Value)).caches();
  BIND(LLVMNativeGetUsers, Error<Usage>(Value, Out<Owned<Array<Value>>>));
  BIND(LLVMNativeGetUseIndices, Owned<Array<Int>>(Value, OutLength));
  BIND(LLVMNativeReplaceAllUsesWith, Error<Usage>(Value, Value)).caches();
  BIND(LLVMNativeGetInlineAsm, Error<Usage>(Type, String, String, Bool, Bool, Int, Bool, Out<Value>));

  INTERNAL(LLVMNativeCreateWatcher, "The handle table is built on it.");
  INTERNAL(LLVMNativeDisposeWatcher, "The handle table is built on it.");
  INTERNAL(LLVMNativeWatchValue, "The handle table is built on it.");
  INTERNAL(LLVMNativeFindWatchedValue, "The handle table is built on it.");
  INTERNAL(LLVMNativeWatchMetadata, "The handle table is built on it.");
  INTERNAL(LLVMNativeFindWatchedMetadata, "The handle table is built on it.");
}

} // namespace addon
