// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeBlockQuery,
} from '../enums.js';
import type {
  LLVMBasicBlockRef,
  LLVMNativeControlFlowRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Makes an empty cache, whose questions on dominance are about post-dominators if IsReversed.
 * The caller owns the result.
 */
export declare function LLVMNativeCreateControlFlow(IsReversed: boolean): LLVMNativeControlFlowRef;

/** Frees a cache. */
export declare function LLVMNativeDisposeControlFlow(Flow: LLVMNativeControlFlowRef): void;

/**
 * Whether A dominates B. Each is a block, an instruction or an argument of the function.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeDominates(Flow: LLVMNativeControlFlowRef, Fn: LLVMValueRef, A: LLVMValueRef, B: LLVMValueRef): boolean;

/**
 * The nearest block that dominates both, or NULL.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeFindCommonDominator(Flow: LLVMNativeControlFlowRef, Fn: LLVMValueRef, A: LLVMBasicBlockRef, B: LLVMBasicBlockRef): LLVMBasicBlockRef | null;

/**
 * How often a loop's header runs each time that the loop is entered, or 0 if that is no small constant.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetTripCount(Flow: LLVMNativeControlFlowRef, Fn: LLVMValueRef, Header: LLVMBasicBlockRef): number;

/**
 * Answers a question about a block of the function, or about none if Block is NULL. Free OutBlocks with free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeQueryControlFlow(Flow: LLVMNativeControlFlowRef, Fn: LLVMValueRef, Query: LLVMNativeBlockQuery, Block: LLVMBasicBlockRef | null | undefined): LLVMBasicBlockRef[];
