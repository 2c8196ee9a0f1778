// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMMemoryBufferRef,
} from '../handles.js';

/**
 * Lists an archive: the members' names, and for each its offset and then its size. The caller frees both arrays.
 * Throws `ParseError` on failure.
 */
export declare function LLVMNativeListArchive(Data: Uint8Array): [string[], number[]];

/**
 * Makes an archive with a symbol table and no time stamps, in the format that suits its first member. Each member has
 * the name of its buffer.
 * The caller owns the result.
 * Throws `ParseError` on failure.
 */
export declare function LLVMNativeWriteArchive(Members: readonly LLVMMemoryBufferRef[]): LLVMMemoryBufferRef;
