// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMOrcLLJITRef,
} from '../handles.js';

/** From `llvm-c/LLJITUtils.h`. Throws `UsageError` on failure. */
export declare function LLVMOrcLLJITEnableDebugSupport(J: LLVMOrcLLJITRef): void;
