// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMModuleRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Verifies a module, and lists the instructions that are mistakes, in order. Texts has two strings for each: its kind,
 * such as "out-of-bounds", and then a message. The caller frees both arrays with free(). The module is not changed.
 * Throws `VerifyError` on failure.
 */
export declare function LLVMNativeLintModule(M: LLVMModuleRef): [LLVMValueRef[], string[]];
