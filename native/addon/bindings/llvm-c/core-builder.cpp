// Core.h: the instruction builder.
#include "core/binding.h"
#include "marshal/metadata.h"
#include "marshal/parts.h"

namespace addon {
namespace {

using CatchPad = Subclass<Value, hasOpcode<LLVMCatchPad>, "a catchpad">;
using CleanupPad = Subclass<Value, hasOpcode<LLVMCleanupPad>, "a cleanuppad">;

} // namespace

BINDINGS {
  BIND(LLVMCreateBuilderInContext, Owned<Builder>(Context));
  BIND(LLVMDisposeBuilder, Void(Dispose<Builder>));
  BIND(LLVMGetBuilderContext, Context(Builder)).readOnly();
  BIND(LLVMPositionBuilder, Void(Builder, Block, Optional<PlacedInstruction>));
  BIND(LLVMPositionBuilderBeforeDbgRecords, Void(Builder, Block, Optional<PlacedInstruction>));
  BIND(LLVMPositionBuilderBefore, Void(Builder, PlacedInstruction));
  BIND(LLVMPositionBuilderBeforeInstrAndDbgRecords, Void(Builder, PlacedInstruction));
  BIND(LLVMPositionBuilderAtEnd, Void(Builder, Block));
  BIND(LLVMGetInsertBlock, Optional<Block>(Builder)).readOnly();
  BIND(LLVMClearInsertionPosition, Void(Builder));
  BIND(LLVMInsertIntoBuilder, Void(Builder, DetachedInstruction));
  BIND(LLVMInsertIntoBuilderWithName, Void(Builder, DetachedInstruction, CString));
  BIND(LLVMGetCurrentDebugLocation2, Optional<Metadata>(Builder)).readOnly();
  BIND(LLVMBuilderGetDefaultFPMathTag, Optional<Metadata>(Builder));
  BIND(LLVMSetCurrentDebugLocation2, Void(Builder, Optional<DILocation>));
  BIND(LLVMGetCurrentDebugLocation, Value(Builder)).readOnly();
  BIND(LLVMSetCurrentDebugLocation, Void(Builder, Optional<TupleValue>));
  BIND(LLVMSetInstDebugLocation, Void(Builder, Instruction));
  BIND(LLVMAddMetadataToInst, Void(Builder, Instruction));
  BIND(LLVMBuilderSetDefaultFPMathTag, Void(Builder, Optional<Node>));

  BIND(LLVMBuildRetVoid, New(Builder));
  BIND(LLVMBuildUnreachable, New(Builder));
  BIND(LLVMBuildRet, New(Builder, Value));
  BIND(LLVMBuildResume, New(Builder, Value));
  BIND(LLVMBuildAggregateRet, New(PlacedBuilder, Array<Value>));
  BIND(LLVMBuildBr, New(Builder, Block));
  BIND(LLVMBuildCondBr, New(Builder, Value, Block, Block));
  BIND(LLVMBuildSwitch, New(Builder, Value, Block, Int));
  BIND(LLVMBuildIndirectBr, New(Builder, Value, Int));
  BIND(LLVMBuildCall2, New(Builder, FunctionType, Value, Array<Value>, CString));
  BIND(LLVMBuildCallWithOperandBundles, New(Builder, FunctionType, Value, Array<Value>, Array<OperandBundle>, CString));
  BIND(LLVMBuildCallBr,
       New(Builder, FunctionType, Value, Block, Array<Block>, Array<Value>, Array<OperandBundle>, CString));
  BIND(LLVMBuildInvoke2, New(Builder, FunctionType, Value, Array<Value>, Block, Block, CString));
  BIND(LLVMBuildInvokeWithOperandBundles,
       New(Builder, FunctionType, Value, Array<Value>, Block, Block, Array<OperandBundle>, CString));
  BIND(LLVMBuildLandingPad, New(PlacedBuilder, Type, Optional<Function>, Int, CString));
  BIND(LLVMBuildCleanupRet, New(Builder, CleanupPad, Optional<Block>));
  BIND(LLVMBuildCatchRet, New(Builder, CatchPad, Block));
  BIND(LLVMBuildCatchPad, New(Builder, Value, Array<Value>, CString));
  BIND(LLVMBuildCleanupPad, New(Builder, Optional<Value>, Array<Value>, CString));
  BIND(LLVMBuildCatchSwitch, New(Builder, Optional<Value>, Optional<Block>, Int, CString));

  BIND(LLVMBuildAdd, New(Builder, Value, Value, CString));
  BIND(LLVMBuildNSWAdd, New(Builder, Value, Value, CString));
  BIND(LLVMBuildNUWAdd, New(Builder, Value, Value, CString));
  BIND(LLVMBuildFAdd, New(Builder, Value, Value, CString));
  BIND(LLVMBuildSub, New(Builder, Value, Value, CString));
  BIND(LLVMBuildNSWSub, New(Builder, Value, Value, CString));
  BIND(LLVMBuildNUWSub, New(Builder, Value, Value, CString));
  BIND(LLVMBuildFSub, New(Builder, Value, Value, CString));
  BIND(LLVMBuildMul, New(Builder, Value, Value, CString));
  BIND(LLVMBuildNSWMul, New(Builder, Value, Value, CString));
  BIND(LLVMBuildNUWMul, New(Builder, Value, Value, CString));
  BIND(LLVMBuildFMul, New(Builder, Value, Value, CString));
  BIND(LLVMBuildUDiv, New(Builder, Value, Value, CString));
  BIND(LLVMBuildExactUDiv, New(Builder, Value, Value, CString));
  BIND(LLVMBuildSDiv, New(Builder, Value, Value, CString));
  BIND(LLVMBuildExactSDiv, New(Builder, Value, Value, CString));
  BIND(LLVMBuildFDiv, New(Builder, Value, Value, CString));
  BIND(LLVMBuildURem, New(Builder, Value, Value, CString));
  BIND(LLVMBuildSRem, New(Builder, Value, Value, CString));
  BIND(LLVMBuildFRem, New(Builder, Value, Value, CString));
  BIND(LLVMBuildShl, New(Builder, Value, Value, CString));
  BIND(LLVMBuildLShr, New(Builder, Value, Value, CString));
  BIND(LLVMBuildAShr, New(Builder, Value, Value, CString));
  BIND(LLVMBuildAnd, New(Builder, Value, Value, CString));
  BIND(LLVMBuildOr, New(Builder, Value, Value, CString));
  BIND(LLVMBuildXor, New(Builder, Value, Value, CString));
  BIND(LLVMBuildBinOp, New(Builder, Int, Value, Value, CString));
  BIND(LLVMBuildICmp, New(Builder, Int, Value, Value, CString));
  BIND(LLVMBuildFCmp, New(Builder, Int, Value, Value, CString));
  BIND(LLVMBuildNeg, New(Builder, Value, CString));
  BIND(LLVMBuildNSWNeg, New(Builder, Value, CString));
  BIND(LLVMBuildFNeg, New(Builder, Value, CString));
  BIND(LLVMBuildNot, New(Builder, Value, CString));
  BIND(LLVMBuildFreeze, New(Builder, Value, CString));
  BIND(LLVMBuildIsNull, New(Builder, Value, CString));
  BIND(LLVMBuildIsNotNull, New(Builder, Value, CString));

  BIND(LLVMBuildMalloc, New(PlacedBuilder, Type, CString));
  BIND(LLVMBuildAlloca, New(PlacedBuilder, Type, CString));
  BIND(LLVMBuildArrayMalloc, New(PlacedBuilder, Type, Value, CString));
  BIND(LLVMBuildArrayAlloca, New(PlacedBuilder, Type, Value, CString));
  BIND(LLVMBuildLoad2, New(PlacedBuilder, Type, Value, CString));
  BIND(LLVMBuildFree, New(PlacedBuilder, Value));
  BIND(LLVMBuildStore, New(PlacedBuilder, Value, Value));
  BIND(LLVMBuildMemSet, New(PlacedBuilder, Value, Value, Value, Int));
  BIND(LLVMBuildMemCpy, New(PlacedBuilder, Value, Int, Value, Int, Value));
  BIND(LLVMBuildMemMove, New(PlacedBuilder, Value, Int, Value, Int, Value));
  BIND(LLVMBuildGEP2, New(Builder, Type, Value, Array<Value>, CString));
  BIND(LLVMBuildInBoundsGEP2, New(Builder, Type, Value, Array<Value>, CString));
  BIND(LLVMBuildGEPWithNoWrapFlags, New(Builder, Type, Value, Array<Value>, CString, Int));
  BIND(LLVMBuildStructGEP2, New(Builder, Type, Value, Int, CString));
  BIND(LLVMBuildGlobalString, Value(PlacedBuilder, CString, CString));
  BIND(LLVMBuildGlobalStringPtr, Value(PlacedBuilder, CString, CString));
  BIND(LLVMBuildPtrDiff2, New(Builder, Type, Value, Value, CString));
  BIND(LLVMBuildFence, New(Builder, Int, Bool, CString));
  BIND(LLVMBuildFenceSyncScope, New(Builder, Int, Int, CString));
  BIND(LLVMBuildAtomicRMW, New(PlacedBuilder, Int, Value, Value, Int, Bool));
  BIND(LLVMBuildAtomicRMWSyncScope, New(PlacedBuilder, Int, Value, Value, Int, Int));
  BIND(LLVMBuildAtomicCmpXchg, New(PlacedBuilder, Value, Value, Value, Int, Int, Bool));
  BIND(LLVMBuildAtomicCmpXchgSyncScope, New(PlacedBuilder, Value, Value, Value, Int, Int, Int));

  // A cast to the operand's own type returns the operand, so the result is not always new.
  BIND(LLVMBuildTrunc, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildZExt, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildSExt, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildFPToUI, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildFPToSI, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildUIToFP, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildSIToFP, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildFPTrunc, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildFPExt, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildPtrToInt, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildIntToPtr, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildBitCast, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildAddrSpaceCast, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildZExtOrBitCast, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildSExtOrBitCast, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildTruncOrBitCast, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildPointerCast, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildFPCast, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildIntCast, Value(Builder, Value, Type, CString));
  BIND(LLVMBuildIntCast2, Value(Builder, Value, Type, Bool, CString));
  BIND(LLVMBuildCast, Value(Builder, Int, Value, Type, CString));
  BIND(LLVMGetCastOpcode, Int(Value, Bool, Type, Bool)).readOnly();

  BIND(LLVMBuildPhi, New(Builder, Type, CString));
  BIND(LLVMBuildVAArg, New(Builder, Value, Type, CString));
  BIND(LLVMBuildExtractElement, New(Builder, Value, Value, CString));
  BIND(LLVMBuildSelect, New(Builder, Value, Value, Value, CString));
  BIND(LLVMBuildInsertElement, New(Builder, Value, Value, Value, CString));
  BIND(LLVMBuildShuffleVector, New(Builder, Value, Value, Constant, CString));
  BIND(LLVMBuildExtractValue, New(Builder, Value, Int, CString));
  BIND(LLVMBuildInsertValue, New(Builder, Value, Value, Int, CString));
}

} // namespace addon
