// Written by `npm run audit:api -- --write`. Do not edit.

/**
 * The triple of an object file, a shared library, bitcode, or the first of those in an archive. It is empty if the
 * file tells none. Anything else is an error of kind Parse that says what the file is. The caller frees the triple.
 * Throws `ParseError` on failure.
 */
export declare function LLVMNativeGetBinaryTriple(Data: Uint8Array): string;
