// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeAttributeForm,
} from '../enums.js';
import type {
  LLVMAttributeRef,
  LLVMContextRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Adds an attribute in place of any of its kind, if it suits the position and the type there.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAddAttribute(Holder: LLVMValueRef, Index: number, A: LLVMAttributeRef): void;

/** What a kind of attribute holds. */
export declare function LLVMNativeGetAttributeKindForm(Kind: number): LLVMNativeAttributeForm;

/** The name of a numbered kind of attribute, which is empty if there is no such kind. */
export declare function LLVMNativeGetAttributeKindName(Kind: number): string;

/**
 * The attributes at an index: -1 for the holder itself, 0 for the result, and parameters from 1. Free the array with
 * free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetAttributes(Holder: LLVMValueRef, Index: number): LLVMAttributeRef[];

/**
 * Reads one attribute that is no string attribute and holds no type, such as "memory(argmem: read)".
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeParseAttribute(C: LLVMContextRef, Text: string): LLVMAttributeRef;

/** An attribute in IR spelling. Free the text with free(). */
export declare function LLVMNativePrintAttribute(A: LLVMAttributeRef): string;

/**
 * Removes the attribute of A's kind or key.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeRemoveAttribute(Holder: LLVMValueRef, Index: number, A: LLVMAttributeRef): void;
