#include "ir/modules/contexts.h"
#include "llvm-native-c/Diagnostics.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/Metadata.h>

using namespace llvm;

ext::OwnedContext ext::makeContext() {
  OwnedContext context(new LLVMContext);
  LLVMNativeContextKeepDiagnostics(wrap(context.get()));
  return context;
}

void LLVMNativeDisposeContext(LLVMContextRef context) {
  // LLVM frees this one constant after all metadata, and would then free its wrapper a second time.
  if (Value *none = ConstantTokenNone::get(*unwrap(context)); none->isUsedByMetadata())
    ValueAsMetadata::handleDeletion(none);
  delete unwrap(context);
}
