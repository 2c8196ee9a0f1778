#include "builder/builder.h"
#include "llvm-native-c/BuilderLocations.h"
#include "llvm-native-c/DebugFields.h"

#include <llvm/IR/DebugInfoMetadata.h>

using namespace llvm;

LLVMMetadataRef LLVMNativeGetFunctionLocation(LLVMNativeBuilderRef builder) {
  return wrap(builder->locations.in(builder->function()).getAsMDNode());
}

void LLVMNativeSetFunctionLocation(LLVMNativeBuilderRef builder, LLVMMetadataRef location) {
  builder->locations.set(builder->function(), DebugLoc(cast_or_null<MDNode>(unwrap(location))));
}

LLVMBool LLVMNativeSetFunctionLine(LLVMNativeBuilderRef builder, unsigned line, unsigned column,
                                   LLVMMetadataRef scope) {
  Function *function = builder->function();
  auto *subprogram = function ? dyn_cast_or_null<DISubprogram>(function->getMetadata(LLVMContext::MD_dbg)) : nullptr;
  if (!subprogram || !subprogram->isDefinition() ||
      (scope && unwrap(LLVMNativeGetDIField(scope, LLVMNativeDISubprogram)) != subprogram))
    return false;
  builder->locations.set(function, DILocation::get(builder->context, line, column, scope ? unwrap(scope) : subprogram));
  return true;
}
