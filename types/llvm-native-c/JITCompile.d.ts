// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeJITBodiesRef,
  LLVMTypeRef,
} from '../handles.js';

/**
 * Compiles IR text or bitcode for this processor, at a level from "O0" to "Oz". The interface is JSON: `types`, as
 * LLVMNativeJITDescribeType gives them; `symbols`, the signature or type of each external name; and `locals`, the
 * internal names. Free both results with free().
 * Throws `CodegenError` on failure.
 */
export declare function LLVMNativeJITCompile(Source: string | Uint8Array, Level: string): [Buffer, string];

/** The layout of a type in this process: a JSON array whose last item is the type, after its parts. Free with free(). */
export declare function LLVMNativeJITDescribeType(Ty: LLVMTypeRef): string;

/** Frees the bodies. */
export declare function LLVMNativeJITDisposeBodies(Bodies: LLVMNativeJITBodiesRef): void;

/**
 * Bitcode that defines one body, with the prefix "__body.". Free it with free().
 * Throws `CodegenError` on failure.
 */
export declare function LLVMNativeJITExtractBody(Bodies: LLVMNativeJITBodiesRef, Index: number): Buffer;

/** A text that differs wherever compiled code may: LLVM's version, the triple, the CPU and its features. */
export declare function LLVMNativeJITGetHostDescription(): string;

/**
 * Takes the function bodies out of IR text or bitcode. In the bitcode that is left, each function asks
 * `ptr @__lazy.compile(i32 index)` for its body at its first call. Internal names become external, with the prefix
 * "__lazy.". Free the bitcode with free().
 * The caller owns the result.
 * Throws `CodegenError` on failure.
 */
export declare function LLVMNativeJITSplitBodies(Source: string | Uint8Array): [LLVMNativeJITBodiesRef, Buffer];
