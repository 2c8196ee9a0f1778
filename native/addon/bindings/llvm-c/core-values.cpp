// Core.h: what all values have, uses, and the casts.
#include "core/fast.h"
#include "marshal/indices.h"
#include "marshal/parts.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Parts.h>

namespace addon {
namespace {

using WithDebugLocation = Subclass<Value, anyOf<LLVMIsAInstruction, LLVMIsAGlobalVariable, LLVMIsAFunction>,
                                   "an instruction, global variable or function">;
using OperandHolder = Subclass<Value, anyOf<LLVMIsAUser, LLVMIsAMDNode>, "a value with operands">;

} // namespace

BINDINGS {
  BIND_FAST(LLVMTypeOf, Type(Value)).readOnly();
  BIND(LLVMGetValueKind, Int(Value)).readOnly();
  BIND(LLVMGetValueName2, String(Value, OutLength)).readOnly();
  BIND(LLVMSetValueName2, Void(Value, String));
  BIND(LLVMGetValueName, CString(Value)).readOnly();
  BIND(LLVMSetValueName, Void(Value, CString));
  BIND(LLVMDumpValue, Void(Value));
  BIND(LLVMPrintValueToString, Owned<CString>(Value)).readOnly();
  BIND(LLVMGetValueContext, Context(Value)).readOnly();
  BIND(LLVMReplaceAllUsesWith, Void(Value, Value));
  BIND(LLVMIsConstant, Bool(Value)).readOnly();
  BIND(LLVMIsUndef, Bool(Value)).readOnly();
  BIND(LLVMIsPoison, Bool(Value)).readOnly();
  BIND(LLVMIsNull, Bool(Value)).readOnly();
  BIND(LLVMGetDebugLocDirectory, String(WithDebugLocation, OutLength)).readOnly();
  BIND(LLVMGetDebugLocFilename, String(WithDebugLocation, OutLength)).readOnly();
  BIND(LLVMGetDebugLocLine, Int(WithDebugLocation)).readOnly();
  BIND(LLVMGetDebugLocColumn, Int(WithDebugLocation)).readOnly();

  BIND(LLVMGetFirstUse, Optional<Use>(Value)).readOnly();
  BIND(LLVMGetNextUse, Optional<Use>(Use)).readOnly();
  BIND(LLVMGetUser, Value(Use)).readOnly();
  BIND(LLVMGetUsedValue, Optional<Value>(Use)).readOnly();
  BIND(LLVMNativeGetUseOperandIndex, Int(Use)).readOnly();
  BIND(LLVMGetNumOperands, Int(OperandHolder)).readOnly();
  BIND(LLVMGetOperand, Optional<Value>(OperandHolder, Index<LLVMGetNumOperands>)).readOnly();
  BIND(LLVMGetOperandUse, Use(User, Index<LLVMGetNumOperands>)).readOnly();
  BIND(LLVMSetOperand, Void(User, Index<LLVMGetNumOperands>, Value));

  BIND(LLVMIsAArgument, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsABasicBlock, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAInlineAsm, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAUser, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstant, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsABlockAddress, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantAggregateZero, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantArray, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantDataSequential, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantDataArray, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantDataVector, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantExpr, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantFP, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantInt, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantPointerNull, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantStruct, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantTokenNone, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantVector, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAConstantPtrAuth, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAGlobalValue, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAGlobalAlias, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAGlobalObject, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAFunction, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAGlobalVariable, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAGlobalIFunc, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAUndefValue, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAPoisonValue, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAInstruction, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAUnaryOperator, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsABinaryOperator, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsACallInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAIntrinsicInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsADbgInfoIntrinsic, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsADbgVariableIntrinsic, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsADbgDeclareInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsADbgLabelInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAMemIntrinsic, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAMemCpyInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAMemMoveInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAMemSetInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsACmpInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAFCmpInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAICmpInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAExtractElementInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAGetElementPtrInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAInsertElementInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAInsertValueInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsALandingPadInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAPHINode, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsASelectInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAShuffleVectorInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAStoreInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsABranchInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAIndirectBrInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAInvokeInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAReturnInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsASwitchInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAUnreachableInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAResumeInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsACleanupReturnInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsACatchReturnInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsACatchSwitchInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsACallBrInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAFuncletPadInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsACatchPadInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsACleanupPadInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAUnaryInstruction, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAAllocaInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsACastInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAAddrSpaceCastInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsABitCastInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAFPExtInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAFPToSIInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAFPToUIInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAFPTruncInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAIntToPtrInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAPtrToIntInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsASExtInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsASIToFPInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsATruncInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAUIToFPInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAZExtInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAExtractValueInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsALoadInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAVAArgInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAFreezeInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAAtomicCmpXchgInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAAtomicRMWInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAFenceInst, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAMDNode, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAValueAsMetadata, Optional<Value>(Optional<Value>)).readOnly();
  BIND(LLVMIsAMDString, Optional<Value>(Optional<Value>)).readOnly();
  // Unlike the others, this cast dereferences null.
  BIND(LLVMIsATerminatorInst, Optional<Value>(Value)).readOnly();
}

} // namespace addon
