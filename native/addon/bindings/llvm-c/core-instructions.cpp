// Core.h: the properties of each kind of instruction.
#include "core/binding.h"
#include "marshal/indices.h"
#include "marshal/instructions.h"
#include "marshal/parts.h"
#include "marshal/subclasses.h"

namespace addon {
namespace {

using Alloca = Subclass<Value, hasOpcode<LLVMAlloca>, "an alloca">;
using AtomicRMW = Subclass<Value, hasOpcode<LLVMAtomicRMW>, "an atomicrmw">;
using Branch = Subclass<Value, hasOpcode<LLVMBr>, "a br">;
using CallBr = Subclass<Value, hasOpcode<LLVMCallBr>, "a callbr">;
using CallInst = Subclass<Value, hasOpcode<LLVMCall>, "a call">;
using CatchPad = Subclass<Value, hasOpcode<LLVMCatchPad>, "a catchpad">;
using CatchSwitch = Subclass<Value, hasOpcode<LLVMCatchSwitch>, "a catchswitch">;
using CmpXchg = Subclass<Value, hasOpcode<LLVMAtomicCmpXchg>, "a cmpxchg">;
using Gep = Subclass<Value, hasOpcode<LLVMGetElementPtr>, "a getelementptr instruction">;
using ICmp = Subclass<Value, hasOpcode<LLVMICmp>, "an icmp">;
using IndirectBr = Subclass<Value, hasOpcode<LLVMIndirectBr>, "an indirectbr">;
using Invoke = Subclass<Value, hasOpcode<LLVMInvoke>, "an invoke">;
using LandingPad = Subclass<Value, hasOpcode<LLVMLandingPad>, "a landingpad">;
using Or = Subclass<Value, hasOpcode<LLVMOr>, "an or">;
using ShuffleVector = Subclass<Value, hasOpcode<LLVMShuffleVector>, "a shufflevector">;

using Aggregating = Subclass<Value, hasOpcode<LLVMExtractValue, LLVMInsertValue>, "an extractvalue or insertvalue">;
using FuncletPad = Subclass<Value, hasOpcode<LLVMCatchPad, LLVMCleanupPad>, "a catchpad or cleanuppad">;
using MemoryAccess = Subclass<Value, hasOpcode<LLVMLoad, LLVMStore, LLVMAtomicRMW, LLVMAtomicCmpXchg>,
                              "a load, store, atomicrmw or cmpxchg">;
using Ordered =
    Subclass<Value, hasOpcode<LLVMLoad, LLVMStore, LLVMAtomicRMW, LLVMFence>, "a load, store, atomicrmw or fence">;
using Atomic = Subclass<Value, hasOpcode<LLVMLoad, LLVMStore, LLVMAtomicRMW, LLVMAtomicCmpXchg, LLVMFence>,
                        "a memory access or fence">;
using PossiblyExact = Subclass<Value, hasOpcode<LLVMUDiv, LLVMSDiv, LLVMLShr, LLVMAShr>, "a udiv, sdiv, lshr or ashr">;
using PossiblyNonNegative = Subclass<Value, hasOpcode<LLVMZExt, LLVMUIToFP>, "a zext or uitofp">;
using Unwinding =
    Subclass<Value, hasOpcode<LLVMInvoke, LLVMCleanupRet, LLVMCatchSwitch>, "an invoke, cleanupret or catchswitch">;
using Wrapping =
    Subclass<Value, hasOpcode<LLVMAdd, LLVMSub, LLVMMul, LLVMShl, LLVMTrunc>, "an add, sub, mul, shl or trunc">;
using ArgumentHolder = Subclass<Value, anyOf<isCallSite, LLVMIsAFuncletPadInst>, "a call site or a funclet pad">;
using FloatOperation =
    Subclass<Value, allOf<LLVMIsAInstruction, LLVMCanValueUseFastMathFlags>, "a floating-point instruction">;
using Terminator = Subclass<Value, LLVMIsATerminatorInst, "a terminator">;
using ConditionalBranch = Where<Branch, LLVMIsConditional, "the branch is unconditional">;

constexpr auto isGep =
    anyOf<hasOpcode<LLVMGetElementPtr>, allOf<LLVMIsAConstantExpr, isKind<LLVMGetConstOpcode, LLVMGetElementPtr>>>;
using GepOperator = Subclass<Value, isGep, "a getelementptr">;
using Indexed = Subclass<Value, anyOf<isGep, hasOpcode<LLVMExtractValue, LLVMInsertValue>>,
                         "a getelementptr, extractvalue or insertvalue">;

napi_value addIncoming(Call &call) {
  auto *phi = Phi::fromJs<LLVMValueRef>(call, call.next());
  Array<Value>::Argument<LLVMValueRef *> values(call, call.next());
  Array<Block>::Argument<LLVMBasicBlockRef *> blocks(call, call.next());
  if (values.size() != blocks.size())
    throw Failure{Usage, "expected a block for each of the " + std::to_string(values.size()) + " values, got " +
                             std::to_string(blocks.size())};
  LLVMAddIncoming(phi, values.data(), blocks.data(), values.size());
  return nullptr;
}

napi_value getIndices(Call &call) {
  auto *instruction = Aggregating::fromJs<LLVMValueRef>(call, call.next());
  return Array<Int>::toJs(call, LLVMGetIndices(instruction), LLVMGetNumIndices(instruction));
}

} // namespace

BINDINGS {
  BIND(LLVMGetICmpPredicate, Int(Value)).readOnly();
  BIND(LLVMGetFCmpPredicate, Int(Value)).readOnly();
  BIND(LLVMGetICmpSameSign, Bool(ICmp)).readOnly();
  BIND(LLVMSetICmpSameSign, Void(ICmp, Bool));
  BIND(LLVMGetNUW, Bool(Wrapping)).readOnly();
  BIND(LLVMGetNSW, Bool(Wrapping)).readOnly();
  BIND(LLVMSetNUW, Void(Wrapping, Bool));
  BIND(LLVMSetNSW, Void(Wrapping, Bool));
  BIND(LLVMGetExact, Bool(PossiblyExact)).readOnly();
  BIND(LLVMSetExact, Void(PossiblyExact, Bool));
  BIND(LLVMGetNNeg, Bool(PossiblyNonNegative)).readOnly();
  BIND(LLVMSetNNeg, Void(PossiblyNonNegative, Bool));
  BIND(LLVMGetIsDisjoint, Bool(Or)).readOnly();
  BIND(LLVMSetIsDisjoint, Void(Or, Bool));
  BIND(LLVMCanValueUseFastMathFlags, Bool(Value));
  BIND(LLVMGetFastMathFlags, Int(FloatOperation)).readOnly();
  BIND(LLVMSetFastMathFlags, Void(FloatOperation, Int));

  BIND(LLVMGetNumArgOperands, Int(ArgumentHolder)).readOnly();
  BIND(LLVMGetInstructionCallConv, Int(CallSite)).readOnly();
  BIND(LLVMSetInstructionCallConv, Void(CallSite, Int));
  BIND(LLVMGetCalledFunctionType, Type(CallSite)).readOnly();
  BIND(LLVMGetCalledValue, Value(CallSite)).readOnly();
  BIND(LLVMIsTailCall, Bool(CallInst)).readOnly();
  BIND(LLVMSetTailCall, Void(CallInst, Bool));
  BIND(LLVMGetTailCallKind, Int(CallInst)).readOnly();
  BIND(LLVMSetTailCallKind, Void(CallInst, Int));
  BIND(LLVMGetNormalDest, Block(Invoke)).readOnly();
  BIND(LLVMSetNormalDest, Void(Invoke, Block));
  BIND(LLVMGetUnwindDest, Optional<Block>(Unwinding)).readOnly();
  BIND(LLVMSetUnwindDest, Void(Unwinding, Block));
  BIND(LLVMGetCallBrDefaultDest, Block(CallBr)).readOnly();
  BIND(LLVMGetCallBrNumIndirectDests, Int(CallBr)).readOnly();
  BIND(LLVMGetCallBrIndirectDest, Block(CallBr, Index<LLVMGetCallBrNumIndirectDests>)).readOnly();

  BIND(LLVMCreateOperandBundle, Owned<OperandBundle>(String, Array<Value>));
  BIND(LLVMDisposeOperandBundle, Void(Dispose<OperandBundle>));
  BIND(LLVMGetOperandBundleTag, String(OperandBundle, OutLength)).readOnly();
  BIND(LLVMGetNumOperandBundleArgs, Int(OperandBundle)).readOnly();
  BIND(LLVMGetOperandBundleArgAtIndex, Value(OperandBundle, Index<LLVMGetNumOperandBundleArgs>)).readOnly();
  BIND(LLVMGetNumOperandBundles, Int(CallSite)).readOnly();
  BIND(LLVMGetOperandBundleAtIndex, Owned<OperandBundle>(CallSite, Index<LLVMGetNumOperandBundles>)).readOnly();

  BIND(LLVMGetNumSuccessors, Int(Terminator)).readOnly();
  BIND(LLVMGetSuccessor, Block(Terminator, Index<LLVMGetNumSuccessors>)).readOnly();
  BIND(LLVMSetSuccessor, Void(Terminator, Index<LLVMGetNumSuccessors>, Block));
  BIND(LLVMIsConditional, Bool(Branch)).readOnly();
  BIND(LLVMGetCondition, Value(ConditionalBranch)).readOnly();
  BIND(LLVMSetCondition, Void(ConditionalBranch, Value));
  BIND(LLVMGetSwitchDefaultDest, Block(Switch)).readOnly();
  // Successor 0 is the default, which has no value.
  BIND(LLVMGetSwitchCaseValue, Value(Switch, Index<LLVMGetNumSuccessors, 1>)).readOnly();
  BIND(LLVMSetSwitchCaseValue, Void(Switch, Index<LLVMGetNumSuccessors, 1>, ConstantInt));
  BIND(LLVMAddCase, Void(Switch, ConstantInt, Block));
  BIND(LLVMAddDestination, Void(IndirectBr, Block));

  BIND(LLVMGetNumClauses, Int(LandingPad)).readOnly();
  BIND(LLVMGetClause, Value(LandingPad, Index<LLVMGetNumClauses>)).readOnly();
  BIND(LLVMAddClause, Void(LandingPad, Constant));
  BIND(LLVMIsCleanup, Bool(LandingPad)).readOnly();
  BIND(LLVMSetCleanup, Void(LandingPad, Bool));
  BIND(LLVMAddHandler, Void(CatchSwitch, Block));
  BIND(LLVMGetNumHandlers, Int(CatchSwitch)).readOnly();
  BIND(LLVMGetHandlers, Void(CatchSwitch, OutArray<Block, LLVMGetNumHandlers>)).readOnly();
  BIND(LLVMGetArgOperand, Value(FuncletPad, Index<LLVMGetNumArgOperands>)).readOnly();
  BIND(LLVMSetArgOperand, Void(FuncletPad, Index<LLVMGetNumArgOperands>, Value));
  BIND(LLVMGetParentCatchSwitch, Value(CatchPad)).readOnly();
  BIND(LLVMSetParentCatchSwitch, Void(CatchPad, CatchSwitch));

  BIND(LLVMGetAllocatedType, Type(Alloca)).readOnly();
  BIND(LLVMIsInBounds, Bool(GepOperator)).readOnly();
  BIND(LLVMSetIsInBounds, Void(Gep, Bool));
  BIND(LLVMGetGEPSourceElementType, Type(GepOperator)).readOnly();
  BIND(LLVMGEPGetNoWrapFlags, Int(GepOperator));
  BIND(LLVMGEPSetNoWrapFlags, Void(Gep, Int));
  BIND(LLVMGetNumIndices, Int(Indexed)).readOnly();
  BIND_CUSTOM(LLVMGetIndices, getIndices, "(Inst: LLVMValueRef) => number[]").readOnly();
  BIND_CUSTOM(LLVMAddIncoming, addIncoming,
              "(PhiNode: LLVMValueRef, IncomingValues: readonly LLVMValueRef[], IncomingBlocks: readonly "
              "LLVMBasicBlockRef[]) => void");
  BIND(LLVMCountIncoming, Int(Phi));
  BIND(LLVMGetIncomingValue, Value(Phi, Index<LLVMCountIncoming>)).readOnly();
  BIND(LLVMGetIncomingBlock, Block(Phi, Index<LLVMCountIncoming>)).readOnly();
  BIND(LLVMGetNumMaskElements, Int(ShuffleVector)).readOnly();
  BIND(LLVMGetUndefMaskElem, Int()).readOnly();
  BIND(LLVMGetMaskValue, Int(ShuffleVector, Index<LLVMGetNumMaskElements>)).readOnly();

  BIND(LLVMGetVolatile, Bool(Instruction)).readOnly();
  BIND(LLVMIsAtomic, Bool(Instruction)).readOnly();
  BIND(LLVMSetVolatile, Void(MemoryAccess, Bool));
  BIND(LLVMGetWeak, Bool(CmpXchg)).readOnly();
  BIND(LLVMSetWeak, Void(CmpXchg, Bool));
  BIND(LLVMGetOrdering, Int(Ordered)).readOnly();
  BIND(LLVMSetOrdering, Void(Ordered, Int));
  BIND(LLVMGetAtomicRMWBinOp, Int(AtomicRMW)).readOnly();
  BIND(LLVMSetAtomicRMWBinOp, Void(AtomicRMW, Int));
  BIND(LLVMIsAtomicSingleThread, Bool(Instruction)).readOnly();
  BIND(LLVMSetAtomicSingleThread, Void(Atomic, Bool));
  BIND(LLVMGetAtomicSyncScopeID, Int(Atomic)).readOnly();
  BIND(LLVMSetAtomicSyncScopeID, Void(Atomic, Int));
  BIND(LLVMGetCmpXchgSuccessOrdering, Int(CmpXchg)).readOnly();
  BIND(LLVMGetCmpXchgFailureOrdering, Int(CmpXchg)).readOnly();
  BIND(LLVMSetCmpXchgSuccessOrdering, Void(CmpXchg, Int));
  BIND(LLVMSetCmpXchgFailureOrdering, Void(CmpXchg, Int));
}

} // namespace addon
