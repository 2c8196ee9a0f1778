#include "llvm-native-c/Orc.h"

#include <llvm/ExecutionEngine/Orc/Core.h>
#include <llvm/Support/CBindingWrapping.h>

using namespace llvm;

namespace {

// LLVM keeps its own conversions out of its headers.
DEFINE_SIMPLE_CONVERSION_FUNCTIONS(orc::JITDylib, LLVMOrcJITDylibRef)
DEFINE_SIMPLE_CONVERSION_FUNCTIONS(orc::ResourceTracker, LLVMOrcResourceTrackerRef)

} // namespace

LLVMErrorRef LLVMNativeOrcRemoveJITDylib(LLVMOrcJITDylibRef dylib) {
  return wrap(unwrap(dylib)->getExecutionSession().removeJITDylib(*unwrap(dylib)));
}

LLVMOrcJITDylibRef LLVMNativeOrcResourceTrackerGetJITDylib(LLVMOrcResourceTrackerRef tracker) {
  return wrap(&unwrap(tracker)->getJITDylib());
}

LLVMBool LLVMNativeOrcResourceTrackerIsDefunct(LLVMOrcResourceTrackerRef tracker) {
  return unwrap(tracker)->isDefunct();
}
