// Written by `npm run audit:api -- --write`. Do not edit.

/** The version of llvm-native, such as "1.2.3". LLVMGetVersion gives LLVM's. */
export declare function LLVMNativeGetVersion(): string;
