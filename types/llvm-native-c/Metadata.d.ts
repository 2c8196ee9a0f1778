// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMContextRef,
  LLVMMetadataRef,
  LLVMModuleRef,
  LLVMNamedMDNodeRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Gives a function or variable one more node of a kind.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAddAttachment(Global: LLVMValueRef, KindID: number, Node: LLVMMetadataRef): void;

/**
 * Adds nodes to the module's metadata of a name, which is made if need be. With Replace, they are all that it holds.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeAddNamedMetadataNodes(M: LLVMModuleRef, Name: string | Uint8Array, Nodes: readonly LLVMMetadataRef[], Replace: boolean): void;

/** Adds an operand, in constant time, to a tuple that was distinct from its creation. */
export declare function LLVMNativeAppendTupleOperand(Tuple: LLVMMetadataRef, Operand: LLVMMetadataRef): void;

/**
 * Fails if metadata refers to a global outside a module, or to a value local to any function but Fn (or NULL).
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeCheckMetadataUse(MD: LLVMMetadataRef, M: LLVMModuleRef, Fn: LLVMValueRef | null | undefined): void;

/**
 * Makes a uniqued or a distinct tuple. An operand may be NULL, and may not be local to a function.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeCreateTuple(C: LLVMContextRef, Operands: readonly (LLVMMetadataRef | null)[], Distinct: boolean): LLVMMetadataRef;

/** Removes named metadata from its module, and frees it. */
export declare function LLVMNativeEraseNamedMetadata(Named: LLVMNamedMDNodeRef): void;

/** The kinds attached to an instruction or a global object, each once. The caller frees the array. */
export declare function LLVMNativeGetAttachmentKinds(Holder: LLVMValueRef): number[];

/** The nodes of one kind on an instruction, which has at most one, or a global object. The caller frees the array. */
export declare function LLVMNativeGetAttachments(Holder: LLVMValueRef, Kind: number): LLVMMetadataRef[];

/** The name of a kind of attachment, or NULL for a number that the context has not given out. */
export declare function LLVMNativeGetMDKindName(C: LLVMContextRef, Kind: number): string | null;

/** The operands of a node, which may be NULL, or the values of a DIArgList. The caller frees the array. */
export declare function LLVMNativeGetMetadataOperands(MD: LLVMMetadataRef): (LLVMMetadataRef | null)[];

/** The text of an MDString, or NULL for other metadata. */
export declare function LLVMNativeGetMetadataString(MD: LLVMMetadataRef): string | null;

/** The value that a ValueAsMetadata wraps, or NULL for other metadata. */
export declare function LLVMNativeGetMetadataValue(MD: LLVMMetadataRef): LLVMValueRef | null;

/** The operands of named metadata. The caller frees the array. */
export declare function LLVMNativeGetNamedMetadataNodes(Named: LLVMNamedMDNodeRef): LLVMMetadataRef[];

/** Whether metadata is a node that is never merged with an equal one. */
export declare function LLVMNativeIsDistinctMetadata(MD: LLVMMetadataRef): boolean;

/** False for a node that is temporary, or reaches a temporary or an unresolved cycle. LLVM may yet replace it. */
export declare function LLVMNativeIsResolvedMetadata(MD: LLVMMetadataRef): boolean;

/**
 * Metadata as IR text. The nodes that it reaches follow, numbered from !0 for itself. The caller frees the result.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativePrintMetadata(MD: LLVMMetadataRef): string;

/**
 * Replaces the nodes of one kind on an instruction or a global object.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetAttachments(Holder: LLVMValueRef, Kind: number, Nodes: readonly LLVMMetadataRef[]): void;

/**
 * Replaces an operand of a distinct tuple. The new one may be NULL, and may not refer to a global.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetTupleOperand(Tuple: LLVMMetadataRef, Index: number, Operand: LLVMMetadataRef | null | undefined): void;

/**
 * LLVMValueAsMetadata, for the values that metadata can hold.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeWrapValueInMetadata(V: LLVMValueRef): LLVMMetadataRef;
