// Written by `npm run audit:api -- --write`. Do not edit.

/** The index of the candidate nearest to Name by edit distance, ignoring case, or -1 if none is near. */
export declare function LLVMNativeFindNearestName(Name: string, Candidates: readonly string[]): number;
