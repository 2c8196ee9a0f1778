#include "llvm-native-c/Dylibs.h"
#include "support/errors.h"

#include <llvm/ExecutionEngine/Orc/Core.h>

using namespace llvm;

LLVMErrorRef LLVMNativeOrcRemoveJITDylib(LLVMOrcJITDylibRef handle) {
  auto &dylib = *reinterpret_cast<orc::JITDylib *>(handle);
  if (is_contained({"main", "<Platform>", "<Process Symbols>"}, dylib.getName()))
    return wrap(ext::misuse("the JITDylib '" + dylib.getName() + "' belongs to its JIT; clear it instead"));
  return wrap(dylib.getExecutionSession().removeJITDylib(dylib));
}
