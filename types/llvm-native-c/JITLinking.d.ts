// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeJITTable,
} from '../enums.js';
import type {
  LLVMNativeJITImageRef,
  LLVMNativeJITSessionRef,
} from '../handles.js';

/**
 * Raises the alignment of an export, as for a common symbol that another image wants aligned further.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITAlignExport(Image: LLVMNativeJITImageRef, Export: number, Alignment: number): void;

/**
 * LLVMNativeJITCreateImage, but `__start_` and `__stop_` of the image's own sections are imports too. A caller
 * that has `Symbols` from an earlier image of the same object can leave it empty, by not setting `Describes`.
 * `IsOwn` says that LLVMNativeJITCompile made the object, so that its unwind table needs no checking.
 *
 * From either function, `Symbols` also has the signatures of the comdat `groups`, and the `sections` whose names are C
 * identifiers, as [name, index, size, alignment, protection, group]. An import goes on with its uses (1 for calls, 2
 * for words that hold its address, 4 for any other) and the one group that has them all. An export may go on with
 * { group, common: [size, alignment], isHidden, uses }. A group of -1 is none.
 * The caller owns the result.
 * Throws `ParseError` on failure.
 */
export declare function LLVMNativeJITCreateSharingImage(Session: LLVMNativeJITSessionRef, Object: Uint8Array, IsHidden: boolean, IsOwn: boolean, Describes: boolean): [LLVMNativeJITImageRef, string];

/**
 * Leaves out the constructors and destructors of a comdat group. Its exports are the caller's to yield.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITDiscardGroup(Image: LLVMNativeJITImageRef, Group: number): void;

/** Says that the session's code calls code from elsewhere, which may throw through it. */
export declare function LLVMNativeJITExpectUnwinding(Session: LLVMNativeJITSessionRef): void;

/** The address of a name that one of the session's libraries both defines and refers to, or NULL. */
export declare function LLVMNativeJITFindSharedVariable(Session: LLVMNativeJITSessionRef, Name: string): bigint;

/** The bytes of one of those, which last as long as the image. */
export declare function LLVMNativeJITGetImageTable(Image: LLVMNativeJITImageRef, Table: LLVMNativeJITTable): Buffer;

/** What the resolver of an ifunc is called with. */
export declare function LLVMNativeJITGetResolverArgument(): bigint;

/**
 * LLVMNativeJITPlaceImage, whose results LLVMNativeJITGetImageTable then has.
 * Throws `LinkError` on failure.
 */
export declare function LLVMNativeJITLayOutImage(Image: LLVMNativeJITImageRef, Yielded: readonly number[]): void;

/**
 * The image's writable variables, internal ones too, as JSON: [name, size, canBeShared]. Free it with free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITListVariables(Image: LLVMNativeJITImageRef): string;

/**
 * Puts one of the image's `sections` at an address in such memory. `Protection` has 1, 2 and 4 for r, w and x.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITPinSection(Image: LLVMNativeJITImageRef, Section: number, Address: bigint, Protection: number): void;

/** Lets such memory end with the images that are in it. */
export declare function LLVMNativeJITReleaseSection(Session: LLVMNativeJITSessionRef, Start: bigint): void;

/**
 * LLVMNativeJITFinishImage, likewise.
 * Throws `LinkError` on failure.
 */
export declare function LLVMNativeJITRelocateImage(Image: LLVMNativeJITImageRef, Addresses: readonly (bigint | number)[]): void;

/**
 * Zeroed memory for a section that several images go on with. It lasts as long as the session or one of them.
 * Throws `LinkError` on failure.
 */
export declare function LLVMNativeJITReserveSection(Session: LLVMNativeJITSessionRef, Size: number, Alignment: number, IsCode: boolean): bigint;

/**
 * Makes one of those variables lie in another image's memory, which must outlast this image.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITShareVariable(Image: LLVMNativeJITImageRef, Variable: number, Address: bigint): void;

/** LLVMNativeJITTakeExitHandler, for all the session's images. */
export declare function LLVMNativeJITTakeAnyExitHandler(Session: LLVMNativeJITSessionRef): [bigint, bigint];
