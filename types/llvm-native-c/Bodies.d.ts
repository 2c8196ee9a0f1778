// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMBasicBlockRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Adds an empty block to a function: after After, or at the end if that is NULL.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAddBlock(Fn: LLVMValueRef, After: LLVMBasicBlockRef | null | undefined, Name: string | Uint8Array): LLVMBasicBlockRef;

/**
 * Copies a valid function within its module. An empty name gives the original's, with a suffix.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeCloneFunction(Fn: LLVMValueRef, Name: string | Uint8Array): LLVMValueRef;

/**
 * Frees a block, if nothing outside it refers to it or to its instructions.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeEraseBlock(Block: LLVMBasicBlockRef): void;

/** A block's instructions. Free the array with free(). */
export declare function LLVMNativeGetInstructions(Block: LLVMBasicBlockRef): LLVMValueRef[];

/** The block at the start of each edge into a block. Free the array with free(). */
export declare function LLVMNativeGetPredecessors(Block: LLVMBasicBlockRef): LLVMBasicBlockRef[];

/** The block at the end of each edge out of a block. Free the array with free(). */
export declare function LLVMNativeGetSuccessors(Block: LLVMBasicBlockRef): LLVMBasicBlockRef[];

/**
 * Replaces a call or an invoke with the body of its callee. Both functions must be valid.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeInlineCall(Call: LLVMValueRef): void;

/**
 * Moves a block before or after another of its function. A block that is branched to cannot become the entry.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeMoveBlock(Block: LLVMBasicBlockRef, Other: LLVMBasicBlockRef, After: boolean): void;

/** A function's control-flow graph in Graphviz's DOT language. Free it with free(). */
export declare function LLVMNativePrintFunctionToDot(Fn: LLVMValueRef): string;

/**
 * Moves an instruction and all that follow it to a new block, and branches there.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSplitBlock(Block: LLVMBasicBlockRef, At: LLVMValueRef, Name: string | Uint8Array): LLVMBasicBlockRef;
