// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMContextRef,
  LLVMMetadataRef,
  LLVMNativeBuilderRef,
  LLVMValueRef,
} from '../handles.js';

/** An instruction's origin as "file:line:column", or NULL. The text lives as long as the context. */
export declare function LLVMNativeGetInstructionOrigin(Inst: LLVMValueRef): string | null;

/** The node that stands for a place. It lives as long as the context. */
export declare function LLVMNativeGetOriginNode(C: LLVMContextRef, File: string, Line: number, Column: number): LLVMMetadataRef;

/**
 * Gives a node from LLVMNativeGetOriginNode to the instructions that are built from now on. NULL gives them none.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetBuilderOrigin(B: LLVMNativeBuilderRef, Origin: LLVMMetadataRef | null | undefined): void;

/**
 * Gives such a node to an instruction that was made in another way.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetInstructionOrigin(Inst: LLVMValueRef, Origin: LLVMMetadataRef): void;
