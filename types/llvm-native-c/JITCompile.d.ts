// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeJITBodiesRef,
  LLVMTypeRef,
} from '../handles.js';

/**
 * Compiles IR text or bitcode for this processor, at a level from "O0" to "Oz". The interface is JSON: `types`, as
 * LLVMNativeJITDescribeType gives them; `symbols`, the signature or type of each external name; `locals`, the
 * internal names; and `warnings`. Free both results with free().
 * Throws `CodegenError` on failure.
 */
export declare function LLVMNativeJITCompile(Source: string | Uint8Array, IsSnapshot: boolean, Level: string): [Buffer, string];

/**
 * The object that the JIT of another system would make of IR text, for a generic processor. It lets a port be checked
 * from here. `Triple` is that system's usual one. Free the object with free().
 * Throws `CodegenError` on failure.
 */
export declare function LLVMNativeJITCompileForSystem(Source: string | Uint8Array, Triple: string, Level: string): Buffer;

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
