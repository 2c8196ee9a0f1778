// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMContextRef,
  LLVMDbgRecordRef,
  LLVMModuleRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Unlike LLVMCloneModule, this copes with blocks that have no terminator yet.
 * The caller owns the result.
 */
export declare function LLVMNativeCloneModule(M: LLVMModuleRef): LLVMModuleRef;

/**
 * Links a copy of Source into Destination. On failure both stay as they were. Flags are LLVMNativeLinkFlag bits.
 * Throws `LinkError` on failure.
 */
export declare function LLVMNativeLinkModule(Destination: LLVMModuleRef, Source: LLVMModuleRef, Flags: number): void;

/**
 * Reads bitcode, or text in UTF-8, UTF-16 or UTF-32. Bad input leaves the context as it was.
 * The caller owns the result.
 * Throws `ParseError` on failure.
 */
export declare function LLVMNativeParseModule(C: LLVMContextRef, Source: string | Uint8Array, Filename: string): LLVMModuleRef;

/**
 * The same for a debug record that an instruction follows.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativePrintDbgRecord(Rec: LLVMDbgRecordRef): string;

/**
 * The module as IR text, up to 256 MiB. Free the text with free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativePrintModule(M: LLVMModuleRef): string;

/**
 * The same for a value.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativePrintValue(V: LLVMValueRef): string;

/**
 * The same for one function, which may be a declaration.
 * Throws `VerifyError` on failure.
 */
export declare function LLVMNativeVerifyFunction(Fn: LLVMValueRef): void;

/**
 * The verifier's message, with the first invalid function as the detail "functionName".
 * Throws `VerifyError` on failure.
 */
export declare function LLVMNativeVerifyModule(M: LLVMModuleRef): void;

/**
 * Verifies the module and gives its bitcode. Free the bytes with free().
 * Throws `VerifyError` on failure.
 */
export declare function LLVMNativeWriteBitcode(M: LLVMModuleRef): Buffer;
