// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeDIField,
  LLVMNativeDINumber,
  LLVMNativeDwarfSet,
} from '../enums.js';
import type {
  LLVMContextRef,
  LLVMMetadataRef,
} from '../handles.js';

/** The operations of a DIExpression, each followed by its arguments. */
export declare function LLVMNativeGetDIExpressionElements(Expression: LLVMMetadataRef): bigint[];

/** A field of a node. NULL if it is empty, or the node has no such field. It is safe on nodes that do not verify. */
export declare function LLVMNativeGetDIField(Node: LLVMMetadataRef, Field: LLVMNativeDIField): LLVMMetadataRef | null;

/** A numeric field of a node, or 0 if it has no such field. */
export declare function LLVMNativeGetDINumber(Node: LLVMMetadataRef, Field: LLVMNativeDINumber): number;

/**
 * The DWARF constant of a name. The error for an unknown name suggests the nearest.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetDwarfCode(Set: LLVMNativeDwarfSet, Name: string | Uint8Array): number;

/** The name of a DWARF constant. Empty if LLVM knows none. */
export declare function LLVMNativeGetDwarfName(Set: LLVMNativeDwarfSet, Code: number): string;

/** The merged type of an identifier, or NULL. */
export declare function LLVMNativeGetODRDebugType(C: LLVMContextRef, Identifier: string | Uint8Array): LLVMMetadataRef | null;

/** Whether composite types that are read into the context are merged by their identifier. */
export declare function LLVMNativeIsODRUniquingDebugTypes(C: LLVMContextRef): boolean;

/** Whether LLVM supports every operation of a DIExpression, and each has its arguments. */
export declare function LLVMNativeIsValidDIExpression(Expression: LLVMMetadataRef): boolean;

/**
 * Replaces a list of a distinct compile unit or subprogram, or the elements or vtable holder of a distinct type.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetDIField(Node: LLVMMetadataRef, Field: LLVMNativeDIField, Value: LLVMMetadataRef | null | undefined): void;

/** Starts to merge composite types by their identifier, or stops and forgets those seen. */
export declare function LLVMNativeSetODRUniquingDebugTypes(C: LLVMContextRef, Enabled: boolean): void;
