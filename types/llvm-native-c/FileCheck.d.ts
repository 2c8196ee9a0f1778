// Written by `npm run audit:api -- --write`. Do not edit.

/**
 * Matches Input against the directives in Checks. Report, which the caller frees, is FileCheck's account of the
 * mismatch, and empty on a match. Malformed or missing directives are an error. The lists stand for the options
 * --check-prefixes, -D and --implicit-check-not.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeFileCheck(Input: string | Uint8Array, Checks: string | Uint8Array, Prefixes: readonly string[], Defines: readonly string[], Forbidden: readonly string[], MatchFullLines: boolean): string;
