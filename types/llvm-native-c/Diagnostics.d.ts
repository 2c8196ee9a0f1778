// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMContextRef,
} from '../handles.js';

/**
 * The errors kept since the last call, as one error, or NULL.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeContextTakeError(C: LLVMContextRef): void;

/** The warnings kept since the last call, at most the first 1,000. Free the array, and not its strings, with free(). */
export declare function LLVMNativeContextTakeWarnings(C: LLVMContextRef): string[];
