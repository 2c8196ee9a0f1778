// Reading and writing IR text and bitcode, and drawing functions.
#include "core/binding.h"

#include <llvm-native-c/Bodies.h>
#include <llvm-native-c/Modules.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeParseModule, Error<Parse>(Context, String, CString, Out<Owned<Module>>))
      .guarded()
      .keeps(aspect::Branches | aspect::Modules);
  BIND(LLVMNativePrintModule, Error<Usage>(Module, Out<Owned<String>>)).readOnly();
  BIND(LLVMNativePrintValue, Error<Usage>(Value, Out<Owned<String>>)).caches().readOnly();
  BIND(LLVMNativeWriteBitcode, Error<Verify>(Module, Out<Owned<Bytes>>)).guarded();
  BIND(LLVMNativePrintFunctionToDot, Owned<String>(Function, OutLength)).readOnly();
}

} // namespace addon
