// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMInlineAsmDialect,
} from '../enums.js';
import type {
  LLVMTypeRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Fails unless an instruction, an argument or a block can have the name.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeCheckLocalName(Name: string | Uint8Array): void;

/**
 * Makes inline assembly, with its constraints checked against its type.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetInlineAsm(FunctionType: LLVMTypeRef, Assembly: string | Uint8Array, Constraints: string | Uint8Array, HasSideEffects: boolean, AlignsStack: boolean, Dialect: LLVMInlineAsmDialect, CanThrow: boolean): LLVMValueRef;

/** The operands of an instruction or a constant, without those that are unset. Free the array with free(). */
export declare function LLVMNativeGetOperands(User: LLVMValueRef): LLVMValueRef[];

/** The operand index of each use, in the order of LLVMNativeGetUsers. Free the array with free(). */
export declare function LLVMNativeGetUseIndices(V: LLVMValueRef): number[];

/**
 * The user of each use, newest first. An error for a plain constant, whose uses LLVM does not record. Free with
 * free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetUsers(V: LLVMValueRef): LLVMValueRef[];

/**
 * Replaces every use of a value, if the replacement can stand in all of them.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeReplaceAllUsesWith(Old: LLVMValueRef, New: LLVMValueRef): void;

/**
 * Replaces an instruction's operand with a value that can stand there.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetOperand(Inst: LLVMValueRef, Index: number, V: LLVMValueRef): void;

/**
 * Renames a value. A name that LLVM would drop or cut, or a global's name that is taken, is an error.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetValueName(V: LLVMValueRef, Name: string | Uint8Array): void;
