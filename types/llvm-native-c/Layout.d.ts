// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeTriplePart,
} from '../enums.js';
import type {
  LLVMTypeRef,
} from '../handles.js';

/** Whether two triples mean the same, however they are spelled. */
export declare function LLVMNativeAreTriplesEqual(First: string, Second: string): boolean;

/**
 * Parses a data layout, and tells its byte order, its stack alignment (or 0) and its address spaces.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeDescribeDataLayout(Layout: string): [boolean, bigint, number, number, number];

/**
 * The offsets of a struct's fields, in bytes. Free the array with free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetFieldOffsets(Layout: string, Struct: LLVMTypeRef): bigint[];

/**
 * The size of the pointers of an address space, and of the offsets that are added to them.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetPointerLayout(Layout: string, AddressSpace: number): [number, number];

/** One part of a triple. A name that LLVM does not know is "unknown", and a missing version is empty. */
export declare function LLVMNativeGetTriplePart(Triple: string, Part: LLVMNativeTriplePart): string;

/** The width of the architecture's pointers in bits, or 0 if it is unknown. */
export declare function LLVMNativeGetTriplePointerBits(Triple: string): number;

/**
 * Measures a sized type of less than 2^50 bytes. The sizes of a scalable type are to be multiplied by vscale.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeGetTypeLayout(Layout: string, Ty: LLVMTypeRef): [bigint, bigint, bigint, bigint, bigint, boolean];

/** Whether the architecture stores the low byte first. */
export declare function LLVMNativeIsTripleLittleEndian(Triple: string): boolean;
