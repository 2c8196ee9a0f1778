// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMBasicBlockRef,
  LLVMNativeBuilderRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * An empty block. The builder stays where it is.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildBlock(B: LLVMNativeBuilderRef, Name: string | Uint8Array): LLVMBasicBlockRef;

/**
 * Builds a loop whose Index goes from Start towards Stop. Its Body is empty, and must branch to Next. Stride is the
 * size of a step, without its sign. The loop leaves to End. If End is NULL, NewEnd is made for it.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildFor(B: LLVMNativeBuilderRef, Start: LLVMValueRef, Stop: LLVMValueRef, Stride: LLVMValueRef, IsDown: boolean, IsSigned: boolean, Name: string | Uint8Array, End: LLVMBasicBlockRef | null | undefined): [LLVMValueRef, LLVMBasicBlockRef, LLVMBasicBlockRef, LLVMBasicBlockRef | null];

/**
 * Branches on Condition to new, empty blocks. Without HasElse, false leads to End and Else is NULL. If End is NULL,
 * NewEnd is made for it.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeBuildIf(B: LLVMNativeBuilderRef, Condition: LLVMValueRef, HasElse: boolean, End: LLVMBasicBlockRef | null | undefined): [LLVMBasicBlockRef, LLVMBasicBlockRef | null, LLVMBasicBlockRef | null];

/**
 * Whether a branch on Condition can be built.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeCheckCondition(B: LLVMNativeBuilderRef, Condition: LLVMValueRef): void;

/** Builds at the end of a block from now on. The result is the Mark for LLVMNativeLeaveBranch. */
export declare function LLVMNativeEnterBranch(B: LLVMNativeBuilderRef, Block: LLVMBasicBlockRef): number;

/**
 * Branches to Next from the end of the builder's block, unless that has a terminator. The function that was entered
 * then has its location from that time again.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeLeaveBranch(B: LLVMNativeBuilderRef, Mark: number, Next: LLVMBasicBlockRef): boolean;

/**
 * Builds at the end of a block from now on. If nothing branches to it, it gets a provisional unreachable.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeResumeAtEnd(B: LLVMNativeBuilderRef, Block: LLVMBasicBlockRef): void;
