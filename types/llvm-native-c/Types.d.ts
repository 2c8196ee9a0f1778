// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMContextRef,
  LLVMTypeRef,
} from '../handles.js';

/**
 * [Length x Element].
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetArrayType(Element: LLVMTypeRef, Length: bigint | number): LLVMTypeRef;

/**
 * A function type.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetFunctionType(ReturnType: LLVMTypeRef, Params: readonly LLVMTypeRef[], VarArg: boolean): LLVMTypeRef;

/**
 * A literal struct type.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetStructType(C: LLVMContextRef, Fields: readonly LLVMTypeRef[], Packed: boolean): LLVMTypeRef;

/**
 * A target extension type. The parameters of a type that LLVM knows are checked.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetTargetExtType(C: LLVMContextRef, Name: string, Types: readonly LLVMTypeRef[], Ints: readonly number[]): LLVMTypeRef;

/** 0 for a type without parts, and otherwise one more than for its deepest part. */
export declare function LLVMNativeGetTypeDepth(Ty: LLVMTypeRef): number;

/**
 * A fixed or scalable vector type.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetVectorType(Element: LLVMTypeRef, Length: number, Scalable: boolean): LLVMTypeRef;

/**
 * Gives an opaque struct its fields, once.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetStructBody(Struct: LLVMTypeRef, Fields: readonly LLVMTypeRef[], Packed: boolean): void;

/** The type as an operand spells it: a named struct without its body. Free the text with free(). */
export declare function LLVMNativeSpellType(Ty: LLVMTypeRef): string;
