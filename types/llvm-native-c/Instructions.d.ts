// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMAtomicOrdering,
} from '../enums.js';
import type {
  LLVMBasicBlockRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Adds a case to a switch.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAddCase(Switch: LLVMValueRef, OnValue: LLVMValueRef, Block: LLVMBasicBlockRef): void;

/**
 * Adds an entry to a phi.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAddIncoming(Phi: LLVMValueRef, V: LLVMValueRef, Block: LLVMBasicBlockRef): void;

/**
 * Adds a destination to an indirectbr, a handler to a catchswitch, or a clause to a landingpad.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAppendOperand(Inst: LLVMValueRef, Operand: LLVMValueRef): void;

/**
 * Frees an instruction that nothing else uses.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeEraseInstruction(Inst: LLVMValueRef): void;

/** The alignment of an alloca or a memory access, which may be 2^32. 0 for other instructions. */
export declare function LLVMNativeGetInstructionAlignment(Inst: LLVMValueRef): bigint;

/** The instruction's LLVMNativeInstructionFlag bits. */
export declare function LLVMNativeGetInstructionFlags(Inst: LLVMValueRef): number;

/** The opcode as IR spells it. */
export declare function LLVMNativeGetOpcodeName(Inst: LLVMValueRef): string;

/** The name of an atomic instruction's sync scope. It is empty for the whole system, and NULL if it is not atomic. */
export declare function LLVMNativeGetSyncScopeName(Inst: LLVMValueRef): string | null;

/**
 * Moves an instruction within its function: before Before, or to the end of Block if Before is NULL.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeMoveInstruction(Inst: LLVMValueRef, Block: LLVMBasicBlockRef, Before: LLVMValueRef | null | undefined): void;

/**
 * Removes a switch's case. The last case takes its place.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeRemoveCase(Switch: LLVMValueRef, OnValue: LLVMValueRef): void;

/**
 * Removes a phi's entries for a block, and keeps the order of the others.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeRemoveIncoming(Phi: LLVMValueRef, Block: LLVMBasicBlockRef): void;

/**
 * Makes a phi's entries for one block come from another.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeReplaceIncomingBlock(Phi: LLVMValueRef, Old: LLVMBasicBlockRef, New: LLVMBasicBlockRef): void;

/**
 * Sets the alignment of an alloca or a memory access.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetInstructionAlignment(Inst: LLVMValueRef, Bytes: bigint | number): void;

/**
 * Replaces all flags. One that the instruction cannot carry is an error.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetInstructionFlags(Inst: LLVMValueRef, Flags: number): void;

/**
 * Sets the ordering of a load, store, fence, atomicrmw or cmpxchg. Only cmpxchg reads OnFailure.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetOrdering(Inst: LLVMValueRef, Ordering: LLVMAtomicOrdering, OnFailure: LLVMAtomicOrdering): void;

/**
 * Sets an atomic instruction's sync scope by name.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetSyncScopeName(Inst: LLVMValueRef, Name: string | Uint8Array): void;
