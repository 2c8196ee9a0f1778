#include "builder/builder.h"
#include "llvm-native-c/DebugBuilding.h"
#include "llvm-native-c/DebugFields.h"

#include <llvm-c/DebugInfo.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/Module.h>

using namespace llvm;

namespace {

/// The function's subprogram, if that is a definition, and holds `scope` where there is one.
DISubprogram *subprogramAround(const Function *function, LLVMMetadataRef scope) {
  auto *subprogram = function ? dyn_cast_or_null<DISubprogram>(function->getMetadata(LLVMContext::MD_dbg)) : nullptr;
  const bool holds = subprogram && subprogram->isDefinition() &&
                     (!scope || unwrap(LLVMNativeGetDIField(scope, LLVMNativeDISubprogram)) == subprogram);
  return holds ? subprogram : nullptr;
}

} // namespace

LLVMMetadataRef LLVMNativeGetFunctionLocation(LLVMNativeBuilderRef builder) {
  return wrap(builder->locations.in(builder->function()).getAsMDNode());
}

void LLVMNativeSetFunctionLocation(LLVMNativeBuilderRef builder, LLVMMetadataRef location) {
  builder->locations.set(builder->function(), DebugLoc(cast_or_null<MDNode>(unwrap(location))));
}

LLVMBool LLVMNativeSetFunctionLine(LLVMNativeBuilderRef builder, unsigned line, unsigned column,
                                   LLVMMetadataRef scope) {
  Function *function = builder->function();
  DISubprogram *subprogram = subprogramAround(function, scope);
  if (!subprogram)
    return false;
  builder->locations.set(function, DILocation::get(builder->context, line, column, scope ? unwrap(scope) : subprogram));
  return true;
}

LLVMDbgRecordRef LLVMNativeBuildVariableRecord(LLVMNativeBuilderRef builder, LLVMDIBuilderRef debugBuilder,
                                               LLVMModuleRef module, LLVMBool isDeclare, LLVMValueRef valueRef,
                                               LLVMMetadataRef variableRef) {
  BasicBlock *block = expectedToOptional(builder->openBlock()).value_or(nullptr);
  Value *value = unwrap(valueRef);
  auto *variable = dyn_cast<DILocalVariable>(unwrap(variableRef));
  auto *scope = variable ? dyn_cast_or_null<DILocalScope>(variable->getRawScope()) : nullptr;
  if (!block || block->getModule() != unwrap(module) || !scope || !subprogramAround(block->getParent(), wrap(scope)))
    return nullptr;
  if (!isa<Instruction, Argument>(value) || ext::functionOf(value) != block->getParent() ||
      (isDeclare ? !value->getType()->isIntOrPtrTy() : value->getType()->isVoidTy()))
    return nullptr;
  Instruction *next = builder->anchor == block ? block->getTerminator() : cast<Instruction>(&*builder->anchor);
  if (isa_and_nonnull<PHINode>(next))
    return nullptr;

  LLVMMetadataRef expression = wrap(DIExpression::get(builder->context, {}));
  LLVMMetadataRef location = wrap(DILocation::get(builder->context, variable->getLine(), 0, scope));
  if (next)
    return (isDeclare ? LLVMDIBuilderInsertDeclareRecordBefore : LLVMDIBuilderInsertDbgValueRecordBefore)(
        debugBuilder, valueRef, variableRef, expression, location, wrap(next));
  return (isDeclare ? LLVMDIBuilderInsertDeclareRecordAtEnd : LLVMDIBuilderInsertDbgValueRecordAtEnd)(
      debugBuilder, valueRef, variableRef, expression, location, wrap(block));
}
