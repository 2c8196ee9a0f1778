// Core.h: what all values have, uses, and the casts.
#include "core/binding.h"
#include "marshal/indices.h"
#include "marshal/parts.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Parts.h>

namespace addon {
namespace {

using Located = Subclass<Value, anyOf<LLVMIsAInstruction, LLVMIsAGlobalVariable, LLVMIsAFunction>,
                         "an instruction, global variable or function">;
using OperandHolder = Subclass<Value, anyOf<LLVMIsAUser, LLVMIsAMDNode>, "a value with operands">;

} // namespace

BINDINGS {
  BIND(LLVMTypeOf, Type(Value));
  BIND(LLVMGetValueKind, Int(Value));
  BIND(LLVMGetValueName2, String(Value, OutLength));
  BIND(LLVMSetValueName2, Void(Value, String));
  BIND(LLVMGetValueName, CString(Value));
  BIND(LLVMSetValueName, Void(Value, CString));
  BIND(LLVMDumpValue, Void(Value));
  BIND(LLVMPrintValueToString, Owned<CString>(Value));
  BIND(LLVMGetValueContext, Context(Value));
  BIND(LLVMReplaceAllUsesWith, Void(Value, Value));
  BIND(LLVMIsConstant, Bool(Value));
  BIND(LLVMIsUndef, Bool(Value));
  BIND(LLVMIsPoison, Bool(Value));
  BIND(LLVMIsNull, Bool(Value));
  BIND(LLVMGetDebugLocDirectory, String(Located, OutLength));
  BIND(LLVMGetDebugLocFilename, String(Located, OutLength));
  BIND(LLVMGetDebugLocLine, Int(Located));
  BIND(LLVMGetDebugLocColumn, Int(Located));

  BIND(LLVMGetFirstUse, Optional<Use>(Value));
  BIND(LLVMGetNextUse, Optional<Use>(Use));
  BIND(LLVMGetUser, Value(Use));
  BIND(LLVMGetUsedValue, Optional<Value>(Use));
  BIND(LLVMNativeGetUseOperandIndex, Int(Use));
  BIND(LLVMGetNumOperands, Int(OperandHolder));
  BIND(LLVMGetOperand, Optional<Value>(OperandHolder, Index<LLVMGetNumOperands>));
  BIND(LLVMGetOperandUse, Use(User, Index<LLVMGetNumOperands>));
  BIND(LLVMSetOperand, Void(User, Index<LLVMGetNumOperands>, Value));

  BIND(LLVMIsAArgument, Optional<Value>(Optional<Value>));
  BIND(LLVMIsABasicBlock, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAInlineAsm, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAUser, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstant, Optional<Value>(Optional<Value>));
  BIND(LLVMIsABlockAddress, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantAggregateZero, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantArray, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantDataSequential, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantDataArray, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantDataVector, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantExpr, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantFP, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantInt, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantPointerNull, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantStruct, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantTokenNone, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantVector, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAConstantPtrAuth, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAGlobalValue, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAGlobalAlias, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAGlobalObject, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAFunction, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAGlobalVariable, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAGlobalIFunc, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAUndefValue, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAPoisonValue, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAInstruction, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAUnaryOperator, Optional<Value>(Optional<Value>));
  BIND(LLVMIsABinaryOperator, Optional<Value>(Optional<Value>));
  BIND(LLVMIsACallInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAIntrinsicInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsADbgInfoIntrinsic, Optional<Value>(Optional<Value>));
  BIND(LLVMIsADbgVariableIntrinsic, Optional<Value>(Optional<Value>));
  BIND(LLVMIsADbgDeclareInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsADbgLabelInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAMemIntrinsic, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAMemCpyInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAMemMoveInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAMemSetInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsACmpInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAFCmpInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAICmpInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAExtractElementInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAGetElementPtrInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAInsertElementInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAInsertValueInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsALandingPadInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAPHINode, Optional<Value>(Optional<Value>));
  BIND(LLVMIsASelectInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAShuffleVectorInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAStoreInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsABranchInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAIndirectBrInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAInvokeInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAReturnInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsASwitchInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAUnreachableInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAResumeInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsACleanupReturnInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsACatchReturnInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsACatchSwitchInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsACallBrInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAFuncletPadInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsACatchPadInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsACleanupPadInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAUnaryInstruction, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAAllocaInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsACastInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAAddrSpaceCastInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsABitCastInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAFPExtInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAFPToSIInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAFPToUIInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAFPTruncInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAIntToPtrInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAPtrToIntInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsASExtInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsASIToFPInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsATruncInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAUIToFPInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAZExtInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAExtractValueInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsALoadInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAVAArgInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAFreezeInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAAtomicCmpXchgInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAAtomicRMWInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAFenceInst, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAMDNode, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAValueAsMetadata, Optional<Value>(Optional<Value>));
  BIND(LLVMIsAMDString, Optional<Value>(Optional<Value>));
  // Unlike the others, this cast dereferences null.
  BIND(LLVMIsATerminatorInst, Optional<Value>(Value));
}

} // namespace addon
