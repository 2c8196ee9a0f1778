// Comdat.h, and the extension's functions on comdats' names.
#include "core/binding.h"
#include "marshal/parts.h"
#include "marshal/subclasses.h"

#include <llvm-c/Comdat.h>
#include <llvm-native-c/Parts.h>

namespace addon {

BINDINGS {
  BIND(LLVMGetOrInsertComdat, Comdat(Module, CString));
  BIND(LLVMGetComdat, Optional<Comdat>(GlobalObject));
  BIND(LLVMNativeGetNamedComdat, Optional<Comdat>(Module, String));
  BIND(LLVMNativeGetComdatName, String(Comdat, OutLength));
  BIND(LLVMSetComdat, Void(GlobalObject, Optional<Comdat>));
  BIND(LLVMGetComdatSelectionKind, Int(Comdat));
  BIND(LLVMSetComdatSelectionKind, Void(Comdat, Int));
}

} // namespace addon
