// Written by `npm run audit:api -- --write`. Do not edit.

/** Puts the guard's signal handlers back where a listener, or the default action, has replaced them. */
export declare function LLVMNativeReclaimSignals(): void;
