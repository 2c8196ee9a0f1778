// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMModuleRef,
  LLVMTypeRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Finds or declares an intrinsic. Name is its base name, or the full name that the overload types give it.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetIntrinsic(M: LLVMModuleRef, Name: string, Overloads: readonly LLVMTypeRef[]): LLVMValueRef;

/**
 * The overload types that a call implies. ResultType and any argument type may be NULL. Free the array with free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeInferIntrinsicOverloads(Name: string, ResultType: LLVMTypeRef | null | undefined, ArgumentTypes: readonly (LLVMTypeRef | null)[]): LLVMTypeRef[];
