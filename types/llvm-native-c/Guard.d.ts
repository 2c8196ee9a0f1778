// Written by `npm run audit:api -- --write`. Do not edit.

/** Puts the guard's signal handlers back in front of any that replaced them, which get the signals that are not its. */
export declare function LLVMNativeReclaimSignals(): void;
