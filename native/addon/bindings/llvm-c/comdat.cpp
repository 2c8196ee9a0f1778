// Comdat.h, and the extension's functions on comdats' names.
#include "core/binding.h"
#include "marshal/parts.h"
#include "marshal/subclasses.h"

#include <llvm-c/Comdat.h>
#include <llvm-native-c/Parts.h>

namespace addon {

BINDINGS {
  BIND(LLVMGetOrInsertComdat, Comdat(Module, CString)).keeps(aspect::Branches);
  BIND(LLVMGetComdat, Optional<Comdat>(GlobalObject)).readOnly();
  BIND(LLVMNativeGetNamedComdat, Optional<Comdat>(Module, String)).readOnly();
  BIND(LLVMNativeGetComdatName, String(Comdat, OutLength)).readOnly();
  BIND(LLVMSetComdat, Void(GlobalObject, Optional<Comdat>));
  BIND(LLVMGetComdatSelectionKind, Int(Comdat)).readOnly();
  BIND(LLVMSetComdatSelectionKind, Void(Comdat, Int));
}

} // namespace addon
