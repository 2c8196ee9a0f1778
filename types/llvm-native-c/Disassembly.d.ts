// Written by `npm run audit:api -- --write`. Do not edit.

/**
 * Gives the text and the size of each instruction, in two arrays that the caller frees. Bytes that are no instruction
 * have an empty text. An empty triple is the host's. An unknown triple, CPU or feature is an error.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeDisassemble(Code: Uint8Array, Address: bigint | number, Triple: string, CPU: string, Features: string, IntelSyntax: boolean, HexImmediates: boolean): [string[], number[]];
