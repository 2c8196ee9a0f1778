// Written by `npm run audit:api -- --write`. Do not edit.

/** From `llvm-c/Support.h`. */
export declare function LLVMAddSymbol(symbolName: string, symbolValue: bigint): void;

/** From `llvm-c/Support.h`. Throws `LinkError` on failure. */
export declare function LLVMLoadLibraryPermanently(Filename: string | null): void;

/** From `llvm-c/Support.h`. The options hold for the whole process. */
export declare function LLVMParseCommandLineOptions(argv: readonly string[], Overview: string | null): void;

/** From `llvm-c/Support.h`. */
export declare function LLVMSearchForAddressOfSymbol(symbolName: string): bigint | null;
