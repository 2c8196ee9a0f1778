// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeLinkerFlavor,
} from '../enums.js';
import type {
  LLVMMemoryBufferRef,
} from '../handles.js';

/**
 * Runs one of the linkers on a command line that has neither the program's name nor an output. An argument that is the
 * name of one of the Files stands for that buffer. What the linker prints becomes Log, which the caller frees, or the
 * message of an error of kind Link. Any number of threads may link at once, and a thread's monitor can cancel its link.
 * The caller owns the result.
 * Throws `LinkError` on failure.
 */
export declare function LLVMNativeRunLinker(Flavor: LLVMNativeLinkerFlavor, Args: readonly string[], Files: readonly LLVMMemoryBufferRef[]): [LLVMMemoryBufferRef, string];
