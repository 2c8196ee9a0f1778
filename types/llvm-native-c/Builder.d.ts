// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMAtomicOrdering,
  LLVMOpcode,
} from '../enums.js';
import type {
  LLVMBasicBlockRef,
  LLVMContextRef,
  LLVMMetadataRef,
  LLVMNativeBuilderRef,
  LLVMOperandBundleRef,
  LLVMTypeRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * alloca. Count may be NULL. A negative address space stands for the data layout's.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildAlloca(B: LLVMNativeBuilderRef, Ty: LLVMTypeRef, Count: LLVMValueRef | null | undefined, Alignment: bigint | number, AddressSpace: number, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * atomicrmw. Operation is spelled as in IR.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildAtomicRMW(B: LLVMNativeBuilderRef, Operation: string, Pointer: LLVMValueRef, V: LLVMValueRef, Alignment: bigint | number, Ordering: LLVMAtomicOrdering, Scope: string | Uint8Array | null | undefined, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * Any binary operator.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildBinary(B: LLVMNativeBuilderRef, Opcode: LLVMOpcode, LHS: LLVMValueRef, RHS: LLVMValueRef, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * An unconditional br.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildBr(B: LLVMNativeBuilderRef, Destination: LLVMBasicBlockRef): LLVMValueRef;

/**
 * call, in the callee's calling convention. FunctionType may be NULL for a function or inline assembly.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildCall(B: LLVMNativeBuilderRef, FunctionType: LLVMTypeRef | null | undefined, Callee: LLVMValueRef, Args: readonly LLVMValueRef[], Bundles: readonly LLVMOperandBundleRef[] | null | undefined, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * callbr. See LLVMNativeBuildCall.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildCallBr(B: LLVMNativeBuilderRef, FunctionType: LLVMTypeRef | null | undefined, Callee: LLVMValueRef, Args: readonly LLVMValueRef[], Bundles: readonly LLVMOperandBundleRef[] | null | undefined, Fallthrough: LLVMBasicBlockRef, Indirect: readonly LLVMBasicBlockRef[], Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * Any cast. One that changes nothing is an error, but for bitcast.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildCast(B: LLVMNativeBuilderRef, Opcode: LLVMOpcode, V: LLVMValueRef, To: LLVMTypeRef, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * catchret.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildCatchRet(B: LLVMNativeBuilderRef, Pad: LLVMValueRef, Destination: LLVMBasicBlockRef): LLVMValueRef;

/**
 * catchswitch. A NULL Parent is "within none", and a NULL Unwind is "unwind to caller".
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildCatchSwitch(B: LLVMNativeBuilderRef, Parent: LLVMValueRef | null | undefined, Handlers: readonly LLVMBasicBlockRef[], Unwind: LLVMBasicBlockRef | null | undefined, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * cleanupret. A NULL Unwind is "unwind to caller".
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildCleanupRet(B: LLVMNativeBuilderRef, Pad: LLVMValueRef, Unwind: LLVMBasicBlockRef | null | undefined): LLVMValueRef;

/**
 * Copies an instruction of the same function, without folding.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildClone(B: LLVMNativeBuilderRef, Inst: LLVMValueRef, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * cmpxchg.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildCmpXchg(B: LLVMNativeBuilderRef, Pointer: LLVMValueRef, Expected: LLVMValueRef, Replacement: LLVMValueRef, Alignment: bigint | number, OnFailure: LLVMAtomicOrdering, Ordering: LLVMAtomicOrdering, Scope: string | Uint8Array | null | undefined, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * icmp or fcmp, as the predicate is an LLVMIntPredicate or an LLVMRealPredicate.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildCompare(B: LLVMNativeBuilderRef, Predicate: number, LHS: LLVMValueRef, RHS: LLVMValueRef, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * A conditional br.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildCondBr(B: LLVMNativeBuilderRef, Condition: LLVMValueRef, Then: LLVMBasicBlockRef, Else: LLVMBasicBlockRef): LLVMValueRef;

/**
 * An alloca among those at the start of the function, wherever the builder is.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildEntryAlloca(B: LLVMNativeBuilderRef, Ty: LLVMTypeRef, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * extractelement.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildExtractElement(B: LLVMNativeBuilderRef, Vector: LLVMValueRef, Index: LLVMValueRef, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * extractvalue.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildExtractValue(B: LLVMNativeBuilderRef, Aggregate: LLVMValueRef, Indices: readonly number[], Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * fence.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildFence(B: LLVMNativeBuilderRef, Ordering: LLVMAtomicOrdering, Scope: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * catchpad or cleanuppad. A NULL Parent is "within none".
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildFuncletPad(B: LLVMNativeBuilderRef, Opcode: LLVMOpcode, Parent: LLVMValueRef | null | undefined, Args: readonly LLVMValueRef[], Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * getelementptr.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildGEP(B: LLVMNativeBuilderRef, Ty: LLVMTypeRef, Pointer: LLVMValueRef, Indices: readonly LLVMValueRef[], Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * indirectbr.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildIndirectBr(B: LLVMNativeBuilderRef, Address: LLVMValueRef, Destinations: readonly LLVMBasicBlockRef[]): LLVMValueRef;

/**
 * insertelement.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildInsertElement(B: LLVMNativeBuilderRef, Vector: LLVMValueRef, V: LLVMValueRef, Index: LLVMValueRef, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * insertvalue.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildInsertValue(B: LLVMNativeBuilderRef, Aggregate: LLVMValueRef, V: LLVMValueRef, Indices: readonly number[], Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * invoke. See LLVMNativeBuildCall.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildInvoke(B: LLVMNativeBuilderRef, FunctionType: LLVMTypeRef | null | undefined, Callee: LLVMValueRef, Args: readonly LLVMValueRef[], Bundles: readonly LLVMOperandBundleRef[] | null | undefined, Normal: LLVMBasicBlockRef, Unwind: LLVMBasicBlockRef, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * landingpad. A clause of array type is a filter.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildLandingPad(B: LLVMNativeBuilderRef, Ty: LLVMTypeRef, Clauses: readonly LLVMValueRef[], Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * load.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildLoad(B: LLVMNativeBuilderRef, Ty: LLVMTypeRef, Pointer: LLVMValueRef, Alignment: bigint | number, Ordering: LLVMAtomicOrdering, Scope: string | Uint8Array | null | undefined, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * phi, with no entries.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildPhi(B: LLVMNativeBuilderRef, Ty: LLVMTypeRef, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * An unreachable that gives way to whatever this builder builds next in its block.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildProvisionalUnreachable(B: LLVMNativeBuilderRef): void;

/**
 * resume.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildResume(B: LLVMNativeBuilderRef, Exception: LLVMValueRef): LLVMValueRef;

/**
 * ret. V is NULL for ret void.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildRet(B: LLVMNativeBuilderRef, V: LLVMValueRef | null | undefined): LLVMValueRef;

/**
 * select.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildSelect(B: LLVMNativeBuilderRef, Condition: LLVMValueRef, Then: LLVMValueRef, Else: LLVMValueRef, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * shufflevector. -1 in the mask is a poison lane.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildShuffleVector(B: LLVMNativeBuilderRef, First: LLVMValueRef, Second: LLVMValueRef, Mask: readonly number[], Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * store.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildStore(B: LLVMNativeBuilderRef, V: LLVMValueRef, Pointer: LLVMValueRef, Alignment: bigint | number, Ordering: LLVMAtomicOrdering, Scope: string | Uint8Array | null | undefined, Flags: number): LLVMValueRef;

/**
 * switch. Cases holds each case's constant and then its block.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildSwitch(B: LLVMNativeBuilderRef, V: LLVMValueRef, Default: LLVMBasicBlockRef, Cases: readonly LLVMValueRef[]): LLVMValueRef;

/**
 * fneg or freeze.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildUnary(B: LLVMNativeBuilderRef, Opcode: LLVMOpcode, V: LLVMValueRef, Flags: number, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * unreachable.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildUnreachable(B: LLVMNativeBuilderRef): LLVMValueRef;

/**
 * va_arg.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildVAArg(B: LLVMNativeBuilderRef, List: LLVMValueRef, Ty: LLVMTypeRef, Name: string | Uint8Array | null | undefined): LLVMValueRef;

/**
 * Whether something can be built, with V as an operand.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeCheckOperand(B: LLVMNativeBuilderRef, V: LLVMValueRef): void;

/**
 * The cast that converts between two different integer, floating-point or pointer types.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeChooseCast(From: LLVMTypeRef, To: LLVMTypeRef, IsSigned: boolean): LLVMOpcode;

/**
 * Makes a builder, to be disposed of before its context. If it folds, constant operands give a constant.
 * The caller owns the result.
 */
export declare function LLVMNativeCreateBuilder(C: LLVMContextRef, Folds: boolean): LLVMNativeBuilderRef;

/** Frees a builder. */
export declare function LLVMNativeDisposeBuilder(B: LLVMNativeBuilderRef): void;

/** The block that the builder is in, or NULL if it has no position or that was deleted. */
export declare function LLVMNativeGetBuilderBlock(B: LLVMNativeBuilderRef): LLVMBasicBlockRef | null;

/**
 * The instruction that the next one will come before, or NULL for the end. An error if nothing can be built.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetBuilderPosition(B: LLVMNativeBuilderRef): LLVMValueRef | null;

/**
 * The type that the builder's function returns.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetBuilderReturnType(B: LLVMNativeBuilderRef): LLVMTypeRef;

/**
 * The type of the member that extractvalue or insertvalue would reach.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetMemberType(Aggregate: LLVMTypeRef, Indices: readonly number[]): LLVMTypeRef;

/** The type that an alloca, a global variable or a getelementptr is known to point to, or NULL. */
export declare function LLVMNativeGetPointeeType(Pointer: LLVMValueRef): LLVMTypeRef | null;

/** Builds at the end of a block from now on. */
export declare function LLVMNativePositionAtEnd(B: LLVMNativeBuilderRef, Block: LLVMBasicBlockRef): void;

/** Builds before an instruction from now on. */
export declare function LLVMNativePositionBefore(B: LLVMNativeBuilderRef, Inst: LLVMValueRef): void;

/** Gives a DILocation to new instructions. With NULL, one that goes before another has that one's, unless an alloca. */
export declare function LLVMNativeSetBuilderLocation(B: LLVMNativeBuilderRef, Location: LLVMMetadataRef | null | undefined): void;
