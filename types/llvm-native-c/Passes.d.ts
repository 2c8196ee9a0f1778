// Written by `npm run audit:api -- --write`. Do not edit.

/** The passes and analyses that LLVM knows, as `opt --print-passes` lists them. Free it with LLVMDisposeMessage. */
export declare function LLVMNativePrintPassNames(): string;
