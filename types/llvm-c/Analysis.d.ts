// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMVerifierFailureAction,
} from '../enums.js';
import type {
  LLVMModuleRef,
  LLVMValueRef,
} from '../handles.js';

/** From `llvm-c/Analysis.h`. Throws `VerifyError` on failure. */
export declare function LLVMVerifyFunction(Fn: LLVMValueRef, Action: LLVMVerifierFailureAction): void;

/** From `llvm-c/Analysis.h`. Throws `VerifyError` on failure. */
export declare function LLVMVerifyModule(M: LLVMModuleRef, Action: LLVMVerifierFailureAction): void;

/** From `llvm-c/Analysis.h`. */
export declare function LLVMViewFunctionCFG(Fn: LLVMValueRef): void;

/** From `llvm-c/Analysis.h`. */
export declare function LLVMViewFunctionCFGOnly(Fn: LLVMValueRef): void;
