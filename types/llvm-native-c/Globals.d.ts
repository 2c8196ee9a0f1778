// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMLinkage,
  LLVMNativeGlobalKind,
  LLVMNativeGlobalOperand,
  LLVMThreadLocalMode,
} from '../enums.js';
import type {
  LLVMComdatRef,
  LLVMModuleRef,
  LLVMTypeRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Adds a global, unless its name is taken. An AddressSpace of -1 is the usual one for the kind. Definition is the
 * initializer, the aliasee or the resolver, and NULL for a function or a declared variable.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAddGlobalValue(M: LLVMModuleRef, Kind: LLVMNativeGlobalKind, Name: string, Ty: LLVMTypeRef, Linkage: LLVMLinkage, AddressSpace: number, Definition: LLVMValueRef | null | undefined): LLVMValueRef;

/**
 * Adds to llvm.global_ctors or llvm.global_dtors. Data may be NULL.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAppendStructor(M: LLVMModuleRef, IsDestructor: boolean, Fn: LLVMValueRef, Priority: number, Data: LLVMValueRef | null | undefined): void;

/**
 * Adds to llvm.used or llvm.compiler.used.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAppendUsed(M: LLVMModuleRef, CompilerOnly: boolean, Globals: readonly LLVMValueRef[]): void;

/**
 * Removes a comdat that has no members.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeEraseComdat(M: LLVMModuleRef, Comdat: LLVMComdatRef): void;

/**
 * Erases a global of any kind, unless something else uses it.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeEraseGlobalValue(Global: LLVMValueRef): void;

/** The module's comdats, ordered by name. Free the array with free(). */
export declare function LLVMNativeGetComdats(M: LLVMModuleRef): LLVMComdatRef[];

/** The alignment of a function or variable in bytes, or 0. Unlike LLVMGetAlignment, it reaches 2^32. */
export declare function LLVMNativeGetGlobalAlignment(Global: LLVMValueRef): bigint;

/** 0 for none, then tiny, small, kernel, medium and large. */
export declare function LLVMNativeGetGlobalCodeModel(Variable: LLVMValueRef): number;

/** A constant that a global holds, or NULL. */
export declare function LLVMNativeGetGlobalOperand(Global: LLVMValueRef, Which: LLVMNativeGlobalOperand): LLVMValueRef | null;

/** The globals of one kind, in order. Free the array with free(). */
export declare function LLVMNativeGetGlobalValues(M: LLVMModuleRef, Kind: LLVMNativeGlobalKind): LLVMValueRef[];

/** The name of the loadable partition, which is empty for the main one. */
export declare function LLVMNativeGetPartition(Global: LLVMValueRef): string;

/** A variable's LLVMNativeSanitizerFlag bits. */
export declare function LLVMNativeGetSanitizerFlags(Variable: LLVMValueRef): number;

/** Unlike LLVMGetThreadLocalMode, this takes an alias too. */
export declare function LLVMNativeGetThreadLocalMode(Global: LLVMValueRef): LLVMThreadLocalMode;

/** Whether the symbol is known to resolve within the program or library that is being linked. */
export declare function LLVMNativeIsDSOLocal(Global: LLVMValueRef): boolean;

/**
 * Refuses a comdat of another module. NULL takes the global out of its comdat.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetComdat(Global: LLVMValueRef, Comdat: LLVMComdatRef | null | undefined): void;

/**
 * Refuses to clear what the linkage or the visibility implies.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetDSOLocal(Global: LLVMValueRef, Local: boolean): void;

/**
 * Takes a power of two up to 2^32, or 0 for none.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetGlobalAlignment(Global: LLVMValueRef, Bytes: bigint | number): void;

/**
 * Takes what LLVMNativeGetGlobalCodeModel gives.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetGlobalCodeModel(Variable: LLVMValueRef, Model: number): void;

/**
 * Sets such a constant. NULL removes it, where it is optional.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetGlobalOperand(Global: LLVMValueRef, Which: LLVMNativeGlobalOperand, Constant: LLVMValueRef | null | undefined): void;

/**
 * Refuses a linkage that the kind of global cannot have.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetLinkage(Global: LLVMValueRef, Linkage: LLVMLinkage): void;

/** Moves a global to a loadable partition. */
export declare function LLVMNativeSetPartition(Global: LLVMValueRef, Name: string): void;

/** Replaces a variable's LLVMNativeSanitizerFlag bits. */
export declare function LLVMNativeSetSanitizerFlags(Variable: LLVMValueRef, Flags: number): void;

/**
 * For a variable or an alias.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetThreadLocalMode(Global: LLVMValueRef, Mode: LLVMThreadLocalMode): void;
