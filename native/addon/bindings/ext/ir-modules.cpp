// Modules.h, Contexts.h, Diagnostics.h and Caches.h.
#include "core/binding.h"

#include <llvm-native-c/Diagnostics.h>
#include <llvm-native-c/Modules.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeVerifyModule, Error<Verify>(Module)).readOnly();
  BIND(LLVMNativeVerifyFunction, Error<Verify>(Function)).readOnly();
  BIND(LLVMNativeCloneModule, Owned<Module>(Module)).guarded();
  BIND(LLVMNativeLinkModule, Error<Link>(Module, Module, Int))
      .deletes("was replaced by linking")
      .guarded()
      .caches()
      .keeps(aspect::Modules);

  BIND(LLVMNativeContextTakeError, Error<Usage>(Context)).readOnly();
  BIND(LLVMNativeContextTakeWarnings, Owned<Array<CString>>(Context, OutLength)).readOnly();
  INTERNAL(LLVMNativeContextKeepDiagnostics, "The addon calls it for every context.");

  INTERNAL(LLVMNativeDisposeContext, "LLVMContextDispose calls it.");

  INTERNAL(LLVMNativeCreateCache, "The addon keeps a cache for each context.");
  INTERNAL(LLVMNativeDisposeCache, "The addon keeps a cache for each context.");
  INTERNAL(LLVMNativeUseCache, "The addon keeps a cache for each context.");
  INTERNAL(LLVMNativeForgetModule, "The addon keeps a cache for each context.");
}

} // namespace addon
