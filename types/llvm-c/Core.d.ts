// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMDiagnosticHandler,
  LLVMYieldCallback,
} from '../custom/callbacks.js';
import type {
  LLVMAtomicOrdering,
  LLVMAtomicRMWBinOp,
  LLVMDLLStorageClass,
  LLVMDbgRecordKind,
  LLVMDiagnosticSeverity,
  LLVMInlineAsmDialect,
  LLVMIntPredicate,
  LLVMLinkage,
  LLVMModuleFlagBehavior,
  LLVMOpcode,
  LLVMRealPredicate,
  LLVMTailCallKind,
  LLVMThreadLocalMode,
  LLVMTypeKind,
  LLVMUnnamedAddr,
  LLVMValueKind,
  LLVMVisibility,
} from '../enums.js';
import type {
  LLVMAttributeRef,
  LLVMBasicBlockRef,
  LLVMBuilderRef,
  LLVMContextRef,
  LLVMDbgRecordRef,
  LLVMDiagnosticInfoRef,
  LLVMMemoryBufferRef,
  LLVMMetadataRef,
  LLVMModuleFlagEntry,
  LLVMModuleProviderRef,
  LLVMModuleRef,
  LLVMNamedMDNodeRef,
  LLVMOperandBundleRef,
  LLVMPassManagerRef,
  LLVMTypeRef,
  LLVMUseRef,
  LLVMValueMetadataEntry,
  LLVMValueRef,
} from '../handles.js';

/** From `llvm-c/Core.h`. */
export declare function LLVMAddAlias2(M: LLVMModuleRef, ValueTy: LLVMTypeRef, AddrSpace: number, Aliasee: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddAttributeAtIndex(F: LLVMValueRef, Idx: number, A: LLVMAttributeRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddCallSiteAttribute(C: LLVMValueRef, Idx: number, A: LLVMAttributeRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddCase(Switch: LLVMValueRef, OnVal: LLVMValueRef, Dest: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddClause(LandingPad: LLVMValueRef, ClauseVal: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddDestination(IndirectBr: LLVMValueRef, Dest: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddFunction(M: LLVMModuleRef, Name: string, FunctionTy: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddGlobal(M: LLVMModuleRef, Ty: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddGlobalIFunc(M: LLVMModuleRef, Name: string | Uint8Array, Ty: LLVMTypeRef, AddrSpace: number, Resolver: LLVMValueRef | null | undefined): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddGlobalInAddressSpace(M: LLVMModuleRef, Ty: LLVMTypeRef, Name: string, AddressSpace: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddHandler(CatchSwitch: LLVMValueRef, Dest: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddIncoming(PhiNode: LLVMValueRef, IncomingValues: readonly LLVMValueRef[], IncomingBlocks: readonly LLVMBasicBlockRef[]): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddMetadataToInst(Builder: LLVMBuilderRef, Inst: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddModuleFlag(M: LLVMModuleRef, Behavior: LLVMModuleFlagBehavior, Key: string | Uint8Array, Val: LLVMMetadataRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddNamedMetadataOperand(M: LLVMModuleRef, Name: string, Val: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAddTargetDependentFunctionAttr(Fn: LLVMValueRef, A: string, V: string): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAliasGetAliasee(Alias: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMAliasSetAliasee(Alias: LLVMValueRef, Aliasee: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAlignOf(Ty: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMAppendBasicBlockInContext(C: LLVMContextRef, Fn: LLVMValueRef, Name: string): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMAppendExistingBasicBlock(Fn: LLVMValueRef, BB: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMAppendModuleInlineAsm(M: LLVMModuleRef, Asm: string | Uint8Array): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMArrayType(ElementType: LLVMTypeRef, ElementCount: number): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMArrayType2(ElementType: LLVMTypeRef, ElementCount: bigint | number): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBFloatTypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBasicBlockAsValue(BB: LLVMBasicBlockRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBlockAddress(F: LLVMValueRef, BB: LLVMBasicBlockRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAShr(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAdd(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAddrSpaceCast(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAggregateRet(Builder: LLVMBuilderRef, RetVals: readonly LLVMValueRef[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAlloca(Builder: LLVMBuilderRef, Ty: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAnd(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildArrayAlloca(Builder: LLVMBuilderRef, Ty: LLVMTypeRef, Val: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildArrayMalloc(Builder: LLVMBuilderRef, Ty: LLVMTypeRef, Val: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAtomicCmpXchg(B: LLVMBuilderRef, Ptr: LLVMValueRef, Cmp: LLVMValueRef, New: LLVMValueRef, SuccessOrdering: LLVMAtomicOrdering, FailureOrdering: LLVMAtomicOrdering, SingleThread: boolean): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAtomicCmpXchgSyncScope(B: LLVMBuilderRef, Ptr: LLVMValueRef, Cmp: LLVMValueRef, New: LLVMValueRef, SuccessOrdering: LLVMAtomicOrdering, FailureOrdering: LLVMAtomicOrdering, SSID: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAtomicRMW(B: LLVMBuilderRef, op: LLVMAtomicRMWBinOp, PTR: LLVMValueRef, Val: LLVMValueRef, ordering: LLVMAtomicOrdering, singleThread: boolean): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildAtomicRMWSyncScope(B: LLVMBuilderRef, op: LLVMAtomicRMWBinOp, PTR: LLVMValueRef, Val: LLVMValueRef, ordering: LLVMAtomicOrdering, SSID: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildBinOp(B: LLVMBuilderRef, Op: LLVMOpcode, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildBitCast(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildBr(Builder: LLVMBuilderRef, Dest: LLVMBasicBlockRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCall2(Builder: LLVMBuilderRef, Type: LLVMTypeRef, Fn: LLVMValueRef, Args: readonly LLVMValueRef[], Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCallBr(B: LLVMBuilderRef, Ty: LLVMTypeRef, Fn: LLVMValueRef, DefaultDest: LLVMBasicBlockRef, IndirectDests: readonly LLVMBasicBlockRef[], Args: readonly LLVMValueRef[], Bundles: readonly LLVMOperandBundleRef[], Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCallWithOperandBundles(Builder: LLVMBuilderRef, Type: LLVMTypeRef, Fn: LLVMValueRef, Args: readonly LLVMValueRef[], Bundles: readonly LLVMOperandBundleRef[], Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCast(B: LLVMBuilderRef, Op: LLVMOpcode, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCatchPad(B: LLVMBuilderRef, ParentPad: LLVMValueRef, Args: readonly LLVMValueRef[], Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCatchRet(B: LLVMBuilderRef, CatchPad: LLVMValueRef, BB: LLVMBasicBlockRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCatchSwitch(B: LLVMBuilderRef, ParentPad: LLVMValueRef | null | undefined, UnwindBB: LLVMBasicBlockRef | null | undefined, NumHandlers: number, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCleanupPad(B: LLVMBuilderRef, ParentPad: LLVMValueRef | null | undefined, Args: readonly LLVMValueRef[], Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCleanupRet(B: LLVMBuilderRef, CatchPad: LLVMValueRef, BB: LLVMBasicBlockRef | null | undefined): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildCondBr(Builder: LLVMBuilderRef, If: LLVMValueRef, Then: LLVMBasicBlockRef, Else: LLVMBasicBlockRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildExactSDiv(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildExactUDiv(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildExtractElement(Builder: LLVMBuilderRef, VecVal: LLVMValueRef, Index: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildExtractValue(Builder: LLVMBuilderRef, AggVal: LLVMValueRef, Index: number, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFAdd(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFCmp(Builder: LLVMBuilderRef, Op: LLVMRealPredicate, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFDiv(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFMul(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFNeg(Builder: LLVMBuilderRef, V: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFPCast(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFPExt(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFPToSI(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFPToUI(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFPTrunc(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFRem(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFSub(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFence(B: LLVMBuilderRef, ordering: LLVMAtomicOrdering, singleThread: boolean, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFenceSyncScope(B: LLVMBuilderRef, ordering: LLVMAtomicOrdering, SSID: number, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFree(Builder: LLVMBuilderRef, PointerVal: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildFreeze(Builder: LLVMBuilderRef, Val: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildGEP2(B: LLVMBuilderRef, Ty: LLVMTypeRef, Pointer: LLVMValueRef, Indices: readonly LLVMValueRef[], Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildGEPWithNoWrapFlags(B: LLVMBuilderRef, Ty: LLVMTypeRef, Pointer: LLVMValueRef, Indices: readonly LLVMValueRef[], Name: string, NoWrapFlags: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildGlobalString(B: LLVMBuilderRef, Str: string, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildGlobalStringPtr(B: LLVMBuilderRef, Str: string, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildICmp(Builder: LLVMBuilderRef, Op: LLVMIntPredicate, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildInBoundsGEP2(B: LLVMBuilderRef, Ty: LLVMTypeRef, Pointer: LLVMValueRef, Indices: readonly LLVMValueRef[], Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildIndirectBr(B: LLVMBuilderRef, Addr: LLVMValueRef, NumDests: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildInsertElement(Builder: LLVMBuilderRef, VecVal: LLVMValueRef, EltVal: LLVMValueRef, Index: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildInsertValue(Builder: LLVMBuilderRef, AggVal: LLVMValueRef, EltVal: LLVMValueRef, Index: number, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildIntCast(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildIntCast2(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, IsSigned: boolean, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildIntToPtr(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildInvoke2(Builder: LLVMBuilderRef, Ty: LLVMTypeRef, Fn: LLVMValueRef, Args: readonly LLVMValueRef[], Then: LLVMBasicBlockRef, Catch: LLVMBasicBlockRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildInvokeWithOperandBundles(Builder: LLVMBuilderRef, Ty: LLVMTypeRef, Fn: LLVMValueRef, Args: readonly LLVMValueRef[], Then: LLVMBasicBlockRef, Catch: LLVMBasicBlockRef, Bundles: readonly LLVMOperandBundleRef[], Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildIsNotNull(Builder: LLVMBuilderRef, Val: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildIsNull(Builder: LLVMBuilderRef, Val: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildLShr(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildLandingPad(B: LLVMBuilderRef, Ty: LLVMTypeRef, PersFn: LLVMValueRef | null | undefined, NumClauses: number, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildLoad2(Builder: LLVMBuilderRef, Ty: LLVMTypeRef, PointerVal: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildMalloc(Builder: LLVMBuilderRef, Ty: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildMemCpy(B: LLVMBuilderRef, Dst: LLVMValueRef, DstAlign: number, Src: LLVMValueRef, SrcAlign: number, Size: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildMemMove(B: LLVMBuilderRef, Dst: LLVMValueRef, DstAlign: number, Src: LLVMValueRef, SrcAlign: number, Size: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildMemSet(B: LLVMBuilderRef, Ptr: LLVMValueRef, Val: LLVMValueRef, Len: LLVMValueRef, Align: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildMul(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildNSWAdd(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildNSWMul(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildNSWNeg(B: LLVMBuilderRef, V: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildNSWSub(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildNUWAdd(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildNUWMul(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildNUWSub(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildNeg(Builder: LLVMBuilderRef, V: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildNot(Builder: LLVMBuilderRef, V: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildOr(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildPhi(Builder: LLVMBuilderRef, Ty: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildPointerCast(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildPtrDiff2(Builder: LLVMBuilderRef, ElemTy: LLVMTypeRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildPtrToInt(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildResume(B: LLVMBuilderRef, Exn: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildRet(Builder: LLVMBuilderRef, V: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildRetVoid(Builder: LLVMBuilderRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildSDiv(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildSExt(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildSExtOrBitCast(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildSIToFP(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildSRem(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildSelect(Builder: LLVMBuilderRef, If: LLVMValueRef, Then: LLVMValueRef, Else: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildShl(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildShuffleVector(Builder: LLVMBuilderRef, V1: LLVMValueRef, V2: LLVMValueRef, Mask: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildStore(Builder: LLVMBuilderRef, Val: LLVMValueRef, Ptr: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildStructGEP2(B: LLVMBuilderRef, Ty: LLVMTypeRef, Pointer: LLVMValueRef, Idx: number, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildSub(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildSwitch(Builder: LLVMBuilderRef, V: LLVMValueRef, Else: LLVMBasicBlockRef, NumCases: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildTrunc(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildTruncOrBitCast(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildUDiv(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildUIToFP(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildURem(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildUnreachable(Builder: LLVMBuilderRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildVAArg(Builder: LLVMBuilderRef, List: LLVMValueRef, Ty: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildXor(Builder: LLVMBuilderRef, LHS: LLVMValueRef, RHS: LLVMValueRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildZExt(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuildZExtOrBitCast(Builder: LLVMBuilderRef, Val: LLVMValueRef, DestTy: LLVMTypeRef, Name: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuilderGetDefaultFPMathTag(Builder: LLVMBuilderRef): LLVMMetadataRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMBuilderSetDefaultFPMathTag(Builder: LLVMBuilderRef, FPMathTag: LLVMMetadataRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMCanValueUseFastMathFlags(Inst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMClearInsertionPosition(Builder: LLVMBuilderRef): void;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMCloneModule(M: LLVMModuleRef): LLVMModuleRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstAdd(LHSConstant: LLVMValueRef, RHSConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstAddrSpaceCast(ConstantVal: LLVMValueRef, ToType: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstAllOnes(Ty: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstArray(ElementTy: LLVMTypeRef, ConstantVals: readonly LLVMValueRef[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstArray2(ElementTy: LLVMTypeRef, ConstantVals: readonly LLVMValueRef[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstBitCast(ConstantVal: LLVMValueRef, ToType: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstDataArray(ElementTy: LLVMTypeRef, Data: Uint8Array): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstExtractElement(VectorConstant: LLVMValueRef, IndexConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstFPFromBits(Ty: LLVMTypeRef, N: readonly (bigint | number)[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstGEP2(Ty: LLVMTypeRef, ConstantVal: LLVMValueRef, ConstantIndices: readonly LLVMValueRef[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstGEPWithNoWrapFlags(Ty: LLVMTypeRef, ConstantVal: LLVMValueRef, ConstantIndices: readonly LLVMValueRef[], NoWrapFlags: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstInBoundsGEP2(Ty: LLVMTypeRef, ConstantVal: LLVMValueRef, ConstantIndices: readonly LLVMValueRef[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstInlineAsm(Ty: LLVMTypeRef, AsmString: string, Constraints: string, HasSideEffects: boolean, IsAlignStack: boolean): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstInsertElement(VectorConstant: LLVMValueRef, ElementValueConstant: LLVMValueRef, IndexConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstInt(IntTy: LLVMTypeRef, N: bigint | number, SignExtend: boolean): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstIntGetSExtValue(ConstantVal: LLVMValueRef): bigint;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstIntGetZExtValue(ConstantVal: LLVMValueRef): bigint;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstIntOfArbitraryPrecision(IntTy: LLVMTypeRef, Words: readonly (bigint | number)[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstIntOfString(IntTy: LLVMTypeRef, Text: string, Radix: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstIntOfStringAndSize(IntTy: LLVMTypeRef, Text: string | Uint8Array, Radix: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstIntToPtr(ConstantVal: LLVMValueRef, ToType: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstNSWAdd(LHSConstant: LLVMValueRef, RHSConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstNSWNeg(ConstantVal: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstNSWSub(LHSConstant: LLVMValueRef, RHSConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstNUWAdd(LHSConstant: LLVMValueRef, RHSConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstNUWSub(LHSConstant: LLVMValueRef, RHSConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstNamedStruct(StructTy: LLVMTypeRef, ConstantVals: readonly LLVMValueRef[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstNeg(ConstantVal: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstNot(ConstantVal: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstNull(Ty: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstPointerCast(ConstantVal: LLVMValueRef, ToType: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstPointerNull(Ty: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstPtrToInt(ConstantVal: LLVMValueRef, ToType: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstReal(RealTy: LLVMTypeRef, N: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstRealGetDouble(ConstantVal: LLVMValueRef): [number, boolean];

/** From `llvm-c/Core.h`. */
export declare function LLVMConstRealOfString(RealTy: LLVMTypeRef, Text: string): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstRealOfStringAndSize(RealTy: LLVMTypeRef, Text: string | Uint8Array): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstShuffleVector(VectorAConstant: LLVMValueRef, VectorBConstant: LLVMValueRef, MaskConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstStringInContext(C: LLVMContextRef, Str: string | Uint8Array, DontNullTerminate: boolean): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstStringInContext2(C: LLVMContextRef, Str: string | Uint8Array, DontNullTerminate: boolean): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstStructInContext(C: LLVMContextRef, ConstantVals: readonly LLVMValueRef[], Packed: boolean): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstSub(LHSConstant: LLVMValueRef, RHSConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstTrunc(ConstantVal: LLVMValueRef, ToType: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstTruncOrBitCast(ConstantVal: LLVMValueRef, ToType: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstVector(ScalarConstantVals: readonly LLVMValueRef[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstXor(LHSConstant: LLVMValueRef, RHSConstant: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMConstantPtrAuth(Ptr: LLVMValueRef, Key: LLVMValueRef, Disc: LLVMValueRef, AddrDisc: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMContextCreate(): LLVMContextRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMContextDispose(C: LLVMContextRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMContextGetDiagnosticHandler(C: LLVMContextRef): LLVMDiagnosticHandler | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMContextSetDiagnosticHandler(C: LLVMContextRef, Handler: LLVMDiagnosticHandler | null): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMContextSetDiscardValueNames(C: LLVMContextRef, Discard: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMContextSetYieldCallback(C: LLVMContextRef, Callback: LLVMYieldCallback | null): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMContextShouldDiscardValueNames(C: LLVMContextRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMCopyModuleFlagsMetadata(M: LLVMModuleRef): [Entries: LLVMModuleFlagEntry, Len: number];

/** From `llvm-c/Core.h`. */
export declare function LLVMCountBasicBlocks(Fn: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMCountIncoming(PhiNode: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMCountParamTypes(FunctionTy: LLVMTypeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMCountParams(Fn: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMCountStructElementTypes(StructTy: LLVMTypeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMCreateBasicBlockInContext(C: LLVMContextRef, Name: string): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMCreateBuilderInContext(C: LLVMContextRef): LLVMBuilderRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMCreateConstantRangeAttribute(C: LLVMContextRef, KindID: number, NumBits: number, LowerWords: readonly (bigint | number)[], UpperWords: readonly (bigint | number)[]): LLVMAttributeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMCreateEnumAttribute(C: LLVMContextRef, KindID: number, Val: bigint | number): LLVMAttributeRef;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMCreateFunctionPassManager(MP: LLVMModuleProviderRef): LLVMPassManagerRef;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMCreateFunctionPassManagerForModule(M: LLVMModuleRef): LLVMPassManagerRef;

/** From `llvm-c/Core.h`. The caller owns the result. Throws `UsageError` on failure. */
export declare function LLVMCreateMemoryBufferWithContentsOfFile(Path: string): LLVMMemoryBufferRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMCreateMemoryBufferWithMemoryRange(InputData: string | Uint8Array, BufferName: string, RequiresNullTerminator: boolean): LLVMMemoryBufferRef;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMCreateMemoryBufferWithMemoryRangeCopy(InputData: string | Uint8Array, BufferName: string): LLVMMemoryBufferRef;

/** From `llvm-c/Core.h`. The caller owns the result. Throws `UsageError` on failure. */
export declare function LLVMCreateMemoryBufferWithSTDIN(): LLVMMemoryBufferRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMCreateMessage(Message: string): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMCreateModuleProviderForExistingModule(M: LLVMModuleRef): LLVMModuleProviderRef;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMCreateOperandBundle(Tag: string | Uint8Array, Args: readonly LLVMValueRef[]): LLVMOperandBundleRef;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMCreatePassManager(): LLVMPassManagerRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMCreateStringAttribute(C: LLVMContextRef, K: string | Uint8Array, V: string | Uint8Array): LLVMAttributeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMCreateTypeAttribute(C: LLVMContextRef, KindID: number, type_ref: LLVMTypeRef): LLVMAttributeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMDbgRecordGetDebugLoc(Rec: LLVMDbgRecordRef): LLVMMetadataRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMDbgRecordGetKind(Rec: LLVMDbgRecordRef): LLVMDbgRecordKind;

/** From `llvm-c/Core.h`. */
export declare function LLVMDbgVariableRecordGetExpression(Rec: LLVMDbgRecordRef): LLVMMetadataRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMDbgVariableRecordGetValue(Rec: LLVMDbgRecordRef, OpIdx: number): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMDbgVariableRecordGetVariable(Rec: LLVMDbgRecordRef): LLVMMetadataRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMDeleteBasicBlock(BB: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDeleteFunction(Fn: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDeleteGlobal(GlobalVar: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDeleteInstruction(Inst: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDisposeBuilder(Builder: LLVMBuilderRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDisposeMemoryBuffer(MemBuf: LLVMMemoryBufferRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDisposeModule(M: LLVMModuleRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDisposeModuleFlagsMetadata(Entries: LLVMModuleFlagEntry): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDisposeModuleProvider(M: LLVMModuleProviderRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDisposeOperandBundle(Bundle: LLVMOperandBundleRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDisposePassManager(PM: LLVMPassManagerRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDisposeValueMetadataEntries(Entries: LLVMValueMetadataEntry): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDoubleTypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMDumpModule(M: LLVMModuleRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDumpType(Val: LLVMTypeRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMDumpValue(Val: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMEraseGlobalIFunc(IFunc: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMFP128TypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMFinalizeFunctionPassManager(FPM: LLVMPassManagerRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMFloatTypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMFunctionType(ReturnType: LLVMTypeRef, ParamTypes: readonly LLVMTypeRef[], IsVarArg: boolean): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGEPGetNoWrapFlags(GEP: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGEPSetNoWrapFlags(GEP: LLVMValueRef, NoWrapFlags: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetAggregateElement(C: LLVMValueRef, Idx: number): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetAlignment(V: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetAllocatedType(Alloca: LLVMValueRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetArgOperand(Funclet: LLVMValueRef, i: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetArrayLength(ArrayTy: LLVMTypeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetArrayLength2(ArrayTy: LLVMTypeRef): bigint;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetAsString(c: LLVMValueRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetAtomicRMWBinOp(AtomicRMWInst: LLVMValueRef): LLVMAtomicRMWBinOp;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetAtomicSyncScopeID(AtomicInst: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetAttributeCountAtIndex(F: LLVMValueRef, Idx: number): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetAttributesAtIndex(F: LLVMValueRef, Idx: number): LLVMAttributeRef[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetBasicBlockName(BB: LLVMBasicBlockRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetBasicBlockParent(BB: LLVMBasicBlockRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetBasicBlockTerminator(BB: LLVMBasicBlockRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetBasicBlocks(Fn: LLVMValueRef): LLVMBasicBlockRef[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetBlockAddressBasicBlock(BlockAddr: LLVMValueRef): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetBlockAddressFunction(BlockAddr: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetBufferSize(MemBuf: LLVMMemoryBufferRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetBufferStart(MemBuf: LLVMMemoryBufferRef): Buffer;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetBuilderContext(Builder: LLVMBuilderRef): LLVMContextRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCallBrDefaultDest(CallBr: LLVMValueRef): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCallBrIndirectDest(CallBr: LLVMValueRef, Idx: number): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCallBrNumIndirectDests(CallBr: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCallSiteAttributeCount(C: LLVMValueRef, Idx: number): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCallSiteAttributes(C: LLVMValueRef, Idx: number): LLVMAttributeRef[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCallSiteEnumAttribute(C: LLVMValueRef, Idx: number, KindID: number): LLVMAttributeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCallSiteStringAttribute(C: LLVMValueRef, Idx: number, K: string | Uint8Array): LLVMAttributeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCalledFunctionType(C: LLVMValueRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCalledValue(Instr: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCastOpcode(Src: LLVMValueRef, SrcIsSigned: boolean, DestTy: LLVMTypeRef, DestIsSigned: boolean): LLVMOpcode;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetClause(LandingPad: LLVMValueRef, Idx: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCmpXchgFailureOrdering(CmpXchgInst: LLVMValueRef): LLVMAtomicOrdering;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCmpXchgSuccessOrdering(CmpXchgInst: LLVMValueRef): LLVMAtomicOrdering;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCondition(Branch: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetConstOpcode(ConstantVal: LLVMValueRef): LLVMOpcode;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetConstantPtrAuthAddrDiscriminator(PtrAuth: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetConstantPtrAuthDiscriminator(PtrAuth: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetConstantPtrAuthKey(PtrAuth: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetConstantPtrAuthPointer(PtrAuth: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCurrentDebugLocation(Builder: LLVMBuilderRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetCurrentDebugLocation2(Builder: LLVMBuilderRef): LLVMMetadataRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetDLLStorageClass(Global: LLVMValueRef): LLVMDLLStorageClass;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetDataLayout(M: LLVMModuleRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetDataLayoutStr(M: LLVMModuleRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetDebugLocColumn(Val: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetDebugLocDirectory(Val: LLVMValueRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetDebugLocFilename(Val: LLVMValueRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetDebugLocLine(Val: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetDiagInfoDescription(DI: LLVMDiagnosticInfoRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetDiagInfoSeverity(DI: LLVMDiagnosticInfoRef): LLVMDiagnosticSeverity;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetElementType(Ty: LLVMTypeRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetEntryBasicBlock(Fn: LLVMValueRef): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetEnumAttributeAtIndex(F: LLVMValueRef, Idx: number, KindID: number): LLVMAttributeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetEnumAttributeKind(A: LLVMAttributeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetEnumAttributeKindForName(Name: string | Uint8Array): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetEnumAttributeValue(A: LLVMAttributeRef): bigint;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetExact(DivOrShrInst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFCmpPredicate(Inst: LLVMValueRef): LLVMRealPredicate;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFastMathFlags(FPMathInst: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstBasicBlock(Fn: LLVMValueRef): LLVMBasicBlockRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstDbgRecord(Inst: LLVMValueRef): LLVMDbgRecordRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstFunction(M: LLVMModuleRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstGlobal(M: LLVMModuleRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstGlobalAlias(M: LLVMModuleRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstGlobalIFunc(M: LLVMModuleRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstInstruction(BB: LLVMBasicBlockRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstNamedMetadata(M: LLVMModuleRef): LLVMNamedMDNodeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstParam(Fn: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFirstUse(Val: LLVMValueRef): LLVMUseRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetFunctionCallConv(Fn: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetGC(Fn: LLVMValueRef): string | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetGEPSourceElementType(GEP: LLVMValueRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetGlobalIFuncResolver(IFunc: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetGlobalParent(Global: LLVMValueRef): LLVMModuleRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetHandlers(CatchSwitch: LLVMValueRef): LLVMBasicBlockRef[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetICmpPredicate(Inst: LLVMValueRef): LLVMIntPredicate;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetICmpSameSign(Inst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetIncomingBlock(PhiNode: LLVMValueRef, Index: number): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetIncomingValue(PhiNode: LLVMValueRef, Index: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetIndices(Inst: LLVMValueRef): number[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInitializer(GlobalVar: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInlineAsm(Ty: LLVMTypeRef, AsmString: string | Uint8Array, Constraints: string | Uint8Array, HasSideEffects: boolean, IsAlignStack: boolean, Dialect: LLVMInlineAsmDialect, CanThrow: boolean): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInlineAsmAsmString(InlineAsmVal: LLVMValueRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInlineAsmCanUnwind(InlineAsmVal: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInlineAsmConstraintString(InlineAsmVal: LLVMValueRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInlineAsmDialect(InlineAsmVal: LLVMValueRef): LLVMInlineAsmDialect;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInlineAsmFunctionType(InlineAsmVal: LLVMValueRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInlineAsmHasSideEffects(InlineAsmVal: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInlineAsmNeedsAlignedStack(InlineAsmVal: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInsertBlock(Builder: LLVMBuilderRef): LLVMBasicBlockRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInstructionCallConv(Instr: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInstructionOpcode(Inst: LLVMValueRef): LLVMOpcode;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetInstructionParent(Inst: LLVMValueRef): LLVMBasicBlockRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetIntTypeWidth(IntegerTy: LLVMTypeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetIntrinsicDeclaration(Mod: LLVMModuleRef, ID: number, ParamTypes: readonly LLVMTypeRef[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetIntrinsicID(Fn: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetIsDisjoint(Inst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastBasicBlock(Fn: LLVMValueRef): LLVMBasicBlockRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastDbgRecord(Inst: LLVMValueRef): LLVMDbgRecordRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastEnumAttributeKind(): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastFunction(M: LLVMModuleRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastGlobal(M: LLVMModuleRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastGlobalAlias(M: LLVMModuleRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastGlobalIFunc(M: LLVMModuleRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastInstruction(BB: LLVMBasicBlockRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastNamedMetadata(M: LLVMModuleRef): LLVMNamedMDNodeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLastParam(Fn: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetLinkage(Global: LLVMValueRef): LLVMLinkage;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetMDKindIDInContext(C: LLVMContextRef, Name: string | Uint8Array): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetMDNodeNumOperands(V: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetMDNodeOperands(V: LLVMValueRef): (LLVMValueRef | null)[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetMDString(V: LLVMValueRef): string | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetMaskValue(ShuffleVectorInst: LLVMValueRef, Elt: number): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetMetadata(Val: LLVMValueRef, KindID: number): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetModuleContext(M: LLVMModuleRef): LLVMContextRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetModuleFlag(M: LLVMModuleRef, Key: string | Uint8Array): LLVMMetadataRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetModuleIdentifier(M: LLVMModuleRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetModuleInlineAsm(M: LLVMModuleRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNNeg(NonNegInst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNSW(ArithInst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNUW(ArithInst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedFunction(M: LLVMModuleRef, Name: string): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedFunctionWithLength(M: LLVMModuleRef, Name: string | Uint8Array): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedGlobal(M: LLVMModuleRef, Name: string): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedGlobalAlias(M: LLVMModuleRef, Name: string | Uint8Array): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedGlobalIFunc(M: LLVMModuleRef, Name: string | Uint8Array): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedGlobalWithLength(M: LLVMModuleRef, Name: string | Uint8Array): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedMetadata(M: LLVMModuleRef, Name: string | Uint8Array): LLVMNamedMDNodeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedMetadataName(NamedMD: LLVMNamedMDNodeRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedMetadataNumOperands(M: LLVMModuleRef, Name: string): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNamedMetadataOperands(M: LLVMModuleRef, Name: string): LLVMValueRef[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextBasicBlock(BB: LLVMBasicBlockRef): LLVMBasicBlockRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextDbgRecord(DbgRecord: LLVMDbgRecordRef): LLVMDbgRecordRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextFunction(Fn: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextGlobal(GlobalVar: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextGlobalAlias(GA: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextGlobalIFunc(IFunc: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextInstruction(Inst: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextNamedMetadata(NamedMDNode: LLVMNamedMDNodeRef): LLVMNamedMDNodeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextParam(Arg: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNextUse(U: LLVMUseRef): LLVMUseRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNormalDest(InvokeInst: LLVMValueRef): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumArgOperands(Instr: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumClauses(LandingPad: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumContainedTypes(Tp: LLVMTypeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumHandlers(CatchSwitch: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumIndices(Inst: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumMaskElements(ShuffleVectorInst: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumOperandBundleArgs(Bundle: LLVMOperandBundleRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumOperandBundles(C: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumOperands(Val: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetNumSuccessors(Term: LLVMValueRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetOperand(Val: LLVMValueRef, Index: number): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetOperandBundleArgAtIndex(Bundle: LLVMOperandBundleRef, Index: number): LLVMValueRef;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMGetOperandBundleAtIndex(C: LLVMValueRef, Index: number): LLVMOperandBundleRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetOperandBundleTag(Bundle: LLVMOperandBundleRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetOperandUse(Val: LLVMValueRef, Index: number): LLVMUseRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetOrInsertFunction(M: LLVMModuleRef, Name: string | Uint8Array, FunctionTy: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetOrInsertNamedMetadata(M: LLVMModuleRef, Name: string | Uint8Array): LLVMNamedMDNodeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetOrdering(MemoryAccessInst: LLVMValueRef): LLVMAtomicOrdering;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetParam(Fn: LLVMValueRef, Index: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetParamParent(Inst: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetParamTypes(FunctionTy: LLVMTypeRef): LLVMTypeRef[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetParams(Fn: LLVMValueRef): LLVMValueRef[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetParentCatchSwitch(CatchPad: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPersonalityFn(Fn: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPointerAddressSpace(PointerTy: LLVMTypeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPoison(Ty: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPrefixData(Fn: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPreviousBasicBlock(BB: LLVMBasicBlockRef): LLVMBasicBlockRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPreviousDbgRecord(DbgRecord: LLVMDbgRecordRef): LLVMDbgRecordRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPreviousFunction(Fn: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPreviousGlobal(GlobalVar: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPreviousGlobalAlias(GA: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPreviousGlobalIFunc(IFunc: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPreviousInstruction(Inst: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPreviousNamedMetadata(NamedMDNode: LLVMNamedMDNodeRef): LLVMNamedMDNodeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPreviousParam(Arg: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetPrologueData(Fn: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetRawDataValues(c: LLVMValueRef): Buffer;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetReturnType(FunctionTy: LLVMTypeRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetSection(Global: LLVMValueRef): string | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetSourceFileName(M: LLVMModuleRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetStringAttributeAtIndex(F: LLVMValueRef, Idx: number, K: string | Uint8Array): LLVMAttributeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetStringAttributeKind(A: LLVMAttributeRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetStringAttributeValue(A: LLVMAttributeRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetStructElementTypes(StructTy: LLVMTypeRef): LLVMTypeRef[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetStructName(Ty: LLVMTypeRef): string | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetSubtypes(Tp: LLVMTypeRef): LLVMTypeRef[];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetSuccessor(Term: LLVMValueRef, i: number): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetSwitchCaseValue(SwitchInstr: LLVMValueRef, i: number): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetSwitchDefaultDest(SwitchInstr: LLVMValueRef): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetSyncScopeID(C: LLVMContextRef, Name: string | Uint8Array): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTailCallKind(CallInst: LLVMValueRef): LLVMTailCallKind;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTarget(M: LLVMModuleRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTargetExtTypeIntParam(TargetExtTy: LLVMTypeRef, Idx: number): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTargetExtTypeName(TargetExtTy: LLVMTypeRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTargetExtTypeNumIntParams(TargetExtTy: LLVMTypeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTargetExtTypeNumTypeParams(TargetExtTy: LLVMTypeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTargetExtTypeTypeParam(TargetExtTy: LLVMTypeRef, Idx: number): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetThreadLocalMode(GlobalVar: LLVMValueRef): LLVMThreadLocalMode;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTypeAttributeValue(A: LLVMAttributeRef): LLVMTypeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTypeByName(M: LLVMModuleRef, Name: string): LLVMTypeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTypeByName2(C: LLVMContextRef, Name: string): LLVMTypeRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTypeContext(Ty: LLVMTypeRef): LLVMContextRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetTypeKind(Ty: LLVMTypeRef): LLVMTypeKind;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetUndef(Ty: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetUndefMaskElem(): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetUnnamedAddress(Global: LLVMValueRef): LLVMUnnamedAddr;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetUnwindDest(InvokeInst: LLVMValueRef): LLVMBasicBlockRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetUsedValue(U: LLVMUseRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetUser(U: LLVMUseRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetValueContext(Val: LLVMValueRef): LLVMContextRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetValueKind(Val: LLVMValueRef): LLVMValueKind;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetValueName(Val: LLVMValueRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetValueName2(Val: LLVMValueRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetVectorSize(VectorTy: LLVMTypeRef): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetVersion(): [number, number, number];

/** From `llvm-c/Core.h`. */
export declare function LLVMGetVisibility(Global: LLVMValueRef): LLVMVisibility;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetVolatile(Inst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGetWeak(CmpXchgInst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMGlobalAddDebugInfo(Global: LLVMValueRef, GVE: LLVMMetadataRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMGlobalAddMetadata(Global: LLVMValueRef, Kind: number, MD: LLVMMetadataRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMGlobalClearMetadata(Global: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMGlobalCopyAllMetadata(Value: LLVMValueRef): [Entries: LLVMValueMetadataEntry, NumEntries: number];

/** From `llvm-c/Core.h`. */
export declare function LLVMGlobalEraseMetadata(Global: LLVMValueRef, Kind: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMGlobalGetValueType(Global: LLVMValueRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMGlobalSetMetadata(Global: LLVMValueRef, Kind: number, MD: LLVMMetadataRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMHalfTypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMHasMetadata(Val: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMHasPersonalityFn(Fn: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMHasPrefixData(Fn: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMHasPrologueData(Fn: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMHasUnnamedAddr(Global: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMInitializeFunctionPassManager(FPM: LLVMPassManagerRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMInsertBasicBlockInContext(C: LLVMContextRef, BB: LLVMBasicBlockRef, Name: string): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMInsertExistingBasicBlockAfterInsertBlock(Builder: LLVMBuilderRef, BB: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMInsertIntoBuilder(Builder: LLVMBuilderRef, Instr: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMInsertIntoBuilderWithName(Builder: LLVMBuilderRef, Instr: LLVMValueRef, Name: string): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMInstructionClone(Inst: LLVMValueRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMInstructionEraseFromParent(Inst: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMInstructionGetAllMetadataOtherThanDebugLoc(Instr: LLVMValueRef): [Entries: LLVMValueMetadataEntry, NumEntries: number];

/** From `llvm-c/Core.h`. */
export declare function LLVMInstructionRemoveFromParent(Inst: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMInt128TypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMInt16TypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMInt1TypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMInt32TypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMInt64TypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMInt8TypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMIntTypeInContext(C: LLVMContextRef, NumBits: number): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMIntrinsicCopyOverloadedName(ID: number, ParamTypes: readonly LLVMTypeRef[]): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMIntrinsicCopyOverloadedName2(Mod: LLVMModuleRef, ID: number, ParamTypes: readonly LLVMTypeRef[]): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMIntrinsicGetName(ID: number): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMIntrinsicGetType(Ctx: LLVMContextRef, ID: number, ParamTypes: readonly LLVMTypeRef[]): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMIntrinsicIsOverloaded(ID: number): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAAddrSpaceCastInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAAllocaInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAArgument(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAAtomicCmpXchgInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAAtomicRMWInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsABasicBlock(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsABinaryOperator(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsABitCastInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsABlockAddress(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsABranchInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsACallBrInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsACallInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsACastInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsACatchPadInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsACatchReturnInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsACatchSwitchInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsACleanupPadInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsACleanupReturnInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsACmpInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstant(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantAggregateZero(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantArray(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantDataArray(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantDataSequential(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantDataVector(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantExpr(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantFP(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantInt(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantPointerNull(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantPtrAuth(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantStruct(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantTokenNone(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAConstantVector(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsADbgDeclareInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsADbgInfoIntrinsic(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsADbgLabelInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsADbgVariableIntrinsic(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAExtractElementInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAExtractValueInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAFCmpInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAFPExtInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAFPToSIInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAFPToUIInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAFPTruncInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAFenceInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAFreezeInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAFuncletPadInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAFunction(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAGetElementPtrInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAGlobalAlias(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAGlobalIFunc(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAGlobalObject(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAGlobalValue(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAGlobalVariable(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAICmpInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAIndirectBrInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAInlineAsm(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAInsertElementInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAInsertValueInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAInstruction(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAIntToPtrInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAIntrinsicInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAInvokeInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsALandingPadInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsALoadInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAMDNode(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAMDString(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAMemCpyInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAMemIntrinsic(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAMemMoveInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAMemSetInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAPHINode(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAPoisonValue(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAPtrToIntInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAResumeInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAReturnInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsASExtInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsASIToFPInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsASelectInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAShuffleVectorInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAStoreInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsASwitchInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsATerminatorInst(Inst: LLVMValueRef): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsATruncInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAUIToFPInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAUnaryInstruction(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAUnaryOperator(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAUndefValue(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAUnreachableInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAUser(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAVAArgInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAValueAsMetadata(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAZExtInst(Val: LLVMValueRef | null | undefined): LLVMValueRef | null;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAtomic(Inst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsAtomicSingleThread(AtomicInst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsCleanup(LandingPad: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsConditional(Branch: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsConstant(Val: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsConstantString(c: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsDeclaration(Global: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsEnumAttribute(A: LLVMAttributeRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsExternallyInitialized(GlobalVar: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsFunctionVarArg(FunctionTy: LLVMTypeRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsGlobalConstant(GlobalVar: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsInBounds(GEP: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsLiteralStruct(StructTy: LLVMTypeRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsMultithreaded(): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsNewDbgInfoFormat(M: LLVMModuleRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsNull(Val: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsOpaqueStruct(StructTy: LLVMTypeRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsPackedStruct(StructTy: LLVMTypeRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsPoison(Val: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsStringAttribute(A: LLVMAttributeRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsTailCall(CallInst: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsThreadLocal(GlobalVar: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsTypeAttribute(A: LLVMAttributeRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMIsUndef(Val: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMLabelTypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMLookupIntrinsicID(Name: string | Uint8Array): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMMDNodeInContext(C: LLVMContextRef, Vals: readonly (LLVMValueRef | null)[]): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMMDNodeInContext2(C: LLVMContextRef, MDs: readonly (LLVMMetadataRef | null)[]): LLVMMetadataRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMMDStringInContext(C: LLVMContextRef, Str: string | Uint8Array): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMMDStringInContext2(C: LLVMContextRef, Str: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMMetadataAsValue(C: LLVMContextRef, MD: LLVMMetadataRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMMetadataTypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. The caller owns the result. */
export declare function LLVMModuleCreateWithNameInContext(ModuleID: string, C: LLVMContextRef): LLVMModuleRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMModuleFlagEntriesGetFlagBehavior(Entries: LLVMModuleFlagEntry, Index: number): LLVMModuleFlagBehavior;

/** From `llvm-c/Core.h`. */
export declare function LLVMModuleFlagEntriesGetKey(Entries: LLVMModuleFlagEntry, Index: number): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMModuleFlagEntriesGetMetadata(Entries: LLVMModuleFlagEntry, Index: number): LLVMMetadataRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMMoveBasicBlockAfter(BB: LLVMBasicBlockRef, MovePos: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMMoveBasicBlockBefore(BB: LLVMBasicBlockRef, MovePos: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMPPCFP128TypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMPointerType(ElementType: LLVMTypeRef, AddressSpace: number): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMPointerTypeInContext(C: LLVMContextRef, AddressSpace: number): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMPointerTypeIsOpaque(Ty: LLVMTypeRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMPositionBuilder(Builder: LLVMBuilderRef, Block: LLVMBasicBlockRef, Instr: LLVMValueRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMPositionBuilderAtEnd(Builder: LLVMBuilderRef, Block: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMPositionBuilderBefore(Builder: LLVMBuilderRef, Instr: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMPositionBuilderBeforeDbgRecords(Builder: LLVMBuilderRef, Block: LLVMBasicBlockRef, Inst: LLVMValueRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMPositionBuilderBeforeInstrAndDbgRecords(Builder: LLVMBuilderRef, Instr: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMPrintDbgRecordToString(Record: LLVMDbgRecordRef): string;

/** From `llvm-c/Core.h`. Throws `UsageError` on failure. */
export declare function LLVMPrintModuleToFile(M: LLVMModuleRef, Filename: string): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMPrintModuleToString(M: LLVMModuleRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMPrintTypeToString(Val: LLVMTypeRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMPrintValueToString(Val: LLVMValueRef): string;

/** From `llvm-c/Core.h`. */
export declare function LLVMRemoveBasicBlockFromParent(BB: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMRemoveCallSiteEnumAttribute(C: LLVMValueRef, Idx: number, KindID: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMRemoveCallSiteStringAttribute(C: LLVMValueRef, Idx: number, K: string | Uint8Array): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMRemoveEnumAttributeAtIndex(F: LLVMValueRef, Idx: number, KindID: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMRemoveGlobalIFunc(IFunc: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMRemoveStringAttributeAtIndex(F: LLVMValueRef, Idx: number, K: string | Uint8Array): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMReplaceAllUsesWith(OldVal: LLVMValueRef, NewVal: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMReplaceMDNodeOperandWith(V: LLVMValueRef, Index: number, Replacement: LLVMMetadataRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMRunFunctionPassManager(FPM: LLVMPassManagerRef, F: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMRunPassManager(PM: LLVMPassManagerRef, M: LLVMModuleRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMScalableVectorType(ElementType: LLVMTypeRef, ElementCount: number): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetAlignment(V: LLVMValueRef, Bytes: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetArgOperand(Funclet: LLVMValueRef, i: number, value: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetAtomicRMWBinOp(AtomicRMWInst: LLVMValueRef, BinOp: LLVMAtomicRMWBinOp): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetAtomicSingleThread(AtomicInst: LLVMValueRef, SingleThread: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetAtomicSyncScopeID(AtomicInst: LLVMValueRef, SSID: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetCleanup(LandingPad: LLVMValueRef, Val: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetCmpXchgFailureOrdering(CmpXchgInst: LLVMValueRef, Ordering: LLVMAtomicOrdering): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetCmpXchgSuccessOrdering(CmpXchgInst: LLVMValueRef, Ordering: LLVMAtomicOrdering): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetCondition(Branch: LLVMValueRef, Cond: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetCurrentDebugLocation(Builder: LLVMBuilderRef, L: LLVMValueRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetCurrentDebugLocation2(Builder: LLVMBuilderRef, Loc: LLVMMetadataRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetDLLStorageClass(Global: LLVMValueRef, Class: LLVMDLLStorageClass): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetDataLayout(M: LLVMModuleRef, DataLayoutStr: string): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetExact(DivOrShrInst: LLVMValueRef, IsExact: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetExternallyInitialized(GlobalVar: LLVMValueRef, IsExtInit: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetFastMathFlags(FPMathInst: LLVMValueRef, FMF: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetFunctionCallConv(Fn: LLVMValueRef, CC: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetGC(Fn: LLVMValueRef, Name: string | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetGlobalConstant(GlobalVar: LLVMValueRef, IsConstant: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetGlobalIFuncResolver(IFunc: LLVMValueRef, Resolver: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetICmpSameSign(Inst: LLVMValueRef, SameSign: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetInitializer(GlobalVar: LLVMValueRef, ConstantVal: LLVMValueRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetInstDebugLocation(Builder: LLVMBuilderRef, Inst: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetInstrParamAlignment(Instr: LLVMValueRef, Idx: number, Align: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetInstructionCallConv(Instr: LLVMValueRef, CC: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetIsDisjoint(Inst: LLVMValueRef, IsDisjoint: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetIsInBounds(GEP: LLVMValueRef, InBounds: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetIsNewDbgInfoFormat(M: LLVMModuleRef, UseNewFormat: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetLinkage(Global: LLVMValueRef, Linkage: LLVMLinkage): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetMetadata(Val: LLVMValueRef, KindID: number, Node: LLVMValueRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetModuleIdentifier(M: LLVMModuleRef, Ident: string | Uint8Array): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetModuleInlineAsm(M: LLVMModuleRef, Asm: string): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetModuleInlineAsm2(M: LLVMModuleRef, Asm: string | Uint8Array): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetNNeg(NonNegInst: LLVMValueRef, IsNonNeg: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetNSW(ArithInst: LLVMValueRef, HasNSW: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetNUW(ArithInst: LLVMValueRef, HasNUW: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetNormalDest(InvokeInst: LLVMValueRef, B: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetOperand(User: LLVMValueRef, Index: number, Val: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetOrdering(MemoryAccessInst: LLVMValueRef, Ordering: LLVMAtomicOrdering): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetParamAlignment(Arg: LLVMValueRef, Align: number): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetParentCatchSwitch(CatchPad: LLVMValueRef, CatchSwitch: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetPersonalityFn(Fn: LLVMValueRef, PersonalityFn: LLVMValueRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetPrefixData(Fn: LLVMValueRef, prefixData: LLVMValueRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetPrologueData(Fn: LLVMValueRef, prologueData: LLVMValueRef | null | undefined): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetSection(Global: LLVMValueRef, Section: string): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetSourceFileName(M: LLVMModuleRef, Name: string | Uint8Array): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetSuccessor(Term: LLVMValueRef, i: number, block: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetSwitchCaseValue(SwitchInstr: LLVMValueRef, i: number, CaseValue: LLVMValueRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetTailCall(CallInst: LLVMValueRef, IsTailCall: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetTailCallKind(CallInst: LLVMValueRef, kind: LLVMTailCallKind): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetTarget(M: LLVMModuleRef, Triple: string): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetThreadLocal(GlobalVar: LLVMValueRef, IsThreadLocal: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetThreadLocalMode(GlobalVar: LLVMValueRef, Mode: LLVMThreadLocalMode): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetUnnamedAddr(Global: LLVMValueRef, HasUnnamedAddr: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetUnnamedAddress(Global: LLVMValueRef, UnnamedAddr: LLVMUnnamedAddr): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetUnwindDest(InvokeInst: LLVMValueRef, B: LLVMBasicBlockRef): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetValueName(Val: LLVMValueRef, Name: string): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetValueName2(Val: LLVMValueRef, Name: string | Uint8Array): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetVisibility(Global: LLVMValueRef, Viz: LLVMVisibility): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetVolatile(MemoryAccessInst: LLVMValueRef, IsVolatile: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSetWeak(CmpXchgInst: LLVMValueRef, IsWeak: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMSizeOf(Ty: LLVMTypeRef): LLVMValueRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMStartMultithreaded(): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMStopMultithreaded(): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMStructCreateNamed(C: LLVMContextRef, Name: string): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMStructGetTypeAtIndex(StructTy: LLVMTypeRef, i: number): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMStructSetBody(StructTy: LLVMTypeRef, ElementTypes: readonly LLVMTypeRef[], Packed: boolean): void;

/** From `llvm-c/Core.h`. */
export declare function LLVMStructTypeInContext(C: LLVMContextRef, ElementTypes: readonly LLVMTypeRef[], Packed: boolean): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMTargetExtTypeInContext(C: LLVMContextRef, Name: string, TypeParams: readonly LLVMTypeRef[], IntParams: readonly number[]): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMTokenTypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMTypeIsSized(Ty: LLVMTypeRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMTypeOf(Val: LLVMValueRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMValueAsBasicBlock(Val: LLVMValueRef): LLVMBasicBlockRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMValueAsMetadata(Val: LLVMValueRef): LLVMMetadataRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMValueIsBasicBlock(Val: LLVMValueRef): boolean;

/** From `llvm-c/Core.h`. */
export declare function LLVMValueMetadataEntriesGetKind(Entries: LLVMValueMetadataEntry, Index: number): number;

/** From `llvm-c/Core.h`. */
export declare function LLVMValueMetadataEntriesGetMetadata(Entries: LLVMValueMetadataEntry, Index: number): LLVMMetadataRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMVectorType(ElementType: LLVMTypeRef, ElementCount: number): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMVoidTypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMX86AMXTypeInContext(C: LLVMContextRef): LLVMTypeRef;

/** From `llvm-c/Core.h`. */
export declare function LLVMX86FP80TypeInContext(C: LLVMContextRef): LLVMTypeRef;
