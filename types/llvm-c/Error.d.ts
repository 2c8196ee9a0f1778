// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMErrorRef,
} from '../handles.js';

/** From `llvm-c/Error.h`. Consumes `Err`, and throws its message. */
export declare function LLVMCantFail(Err: LLVMErrorRef | null): void;

/** From `llvm-c/Error.h`. */
export declare function LLVMConsumeError(Err: LLVMErrorRef): void;

/** From `llvm-c/Error.h`. The caller owns the result. */
export declare function LLVMCreateStringError(ErrMsg: string): LLVMErrorRef;

/** From `llvm-c/Error.h`. Consumes `Err`. */
export declare function LLVMGetErrorMessage(Err: LLVMErrorRef): string;

/** From `llvm-c/Error.h`. */
export declare function LLVMGetErrorTypeId(Err: LLVMErrorRef): bigint;

/** From `llvm-c/Error.h`. */
export declare function LLVMGetStringErrorTypeId(): bigint;
