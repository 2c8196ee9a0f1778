// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeJITImageRef,
  LLVMNativeJITSessionRef,
} from '../handles.js';

/**
 * memmove, with an error for memory that cannot be read or written.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeCopyMemory(To: bigint, From: bigint, Size: number): void;

/**
 * The inverse of LLVMNativeEncodeFloat.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeDecodeFloat(Format: string, Bytes: Uint8Array): number;

/**
 * The bytes of the nearest value in a format such as "half", "bfloat" or "fp128". Free them with free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeEncodeFloat(Format: string, Number: number): Buffer;

/**
 * Gives an error of kind Trap if the images' code allocated a block that none of their variables reaches. `Bounds` has
 * the start and the end of each further range of memory that may point to blocks.
 * Throws `TrapError` on failure.
 */
export declare function LLVMNativeJITCheckLeaks(Images: readonly LLVMNativeJITImageRef[], Bounds: readonly (bigint | number)[]): void;

/**
 * Reads an object file. `Symbols` is JSON: `exports` as [name, isWeak, isCode], `imports` as [name, isOptional,
 * isOnlyCalled], and `hasInitializers`. Free it with free(). The functions of a hidden image stay out of traces.
 * The caller owns the result.
 * Throws `ParseError` on failure.
 */
export declare function LLVMNativeJITCreateImage(Session: LLVMNativeJITSessionRef, Object: Uint8Array, IsHidden: boolean): [LLVMNativeJITImageRef, string];

/**
 * `Timeout` is in milliseconds for each call, or 0 for none.
 * The caller owns the result.
 */
export declare function LLVMNativeJITCreateSession(Timeout: number): LLVMNativeJITSessionRef;

/** Unloads an image, once no thread that JIT code started is running. */
export declare function LLVMNativeJITDisposeImage(Image: LLVMNativeJITImageRef): void;

/** Frees a session, once the threads that its code started have ended. It runs no exit handler. */
export declare function LLVMNativeJITDisposeSession(Session: LLVMNativeJITSessionRef): void;

/**
 * The address of a name in the session's libraries or the C and C++ runtime, or NULL. Functions such as `exit` and
 * `atexit` have stand-ins that act on the session and not on the process.
 */
export declare function LLVMNativeJITFindSymbol(Session: LLVMNativeJITSessionRef, Name: string): bigint;

/**
 * Relocates a placed image, given the address of each import. `Initializers` is JSON: `constructors` and `destructors`
 * as [priority, address], which the caller runs. Free it with free().
 * Throws `LinkError` on failure.
 */
export declare function LLVMNativeJITFinishImage(Image: LLVMNativeJITImageRef, Addresses: readonly (bigint | number)[]): string;

/** A placed image's functions, as the lines of a map file for perf. Free it with free(). */
export declare function LLVMNativeJITGetImagePerfMap(Image: LLVMNativeJITImageRef): string;

/**
 * Adds a shared library to those that LLVMNativeJITFindSymbol searches. It is never unloaded.
 * Throws `LinkError` on failure.
 */
export declare function LLVMNativeJITLoadLibrary(Session: LLVMNativeJITSessionRef, Path: string): void;

/**
 * Gives an image its memory. `Yielded` lists weak exports that another image defines, which become further imports.
 * `Layout` is JSON: the addresses of `exports`, and for each import the `slots` through which its calls go, or 0.
 * Free it with free().
 * Throws `LinkError` on failure.
 */
export declare function LLVMNativeJITPlaceImage(Image: LLVMNativeJITImageRef, Yielded: readonly number[]): string;

/**
 * Lets the session run code that was compiled with these LLVMNativeJITChecks. Call it before anything is linked.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITSetSessionChecks(Session: LLVMNativeJITSessionRef, Checks: number): void;

/** Shows a finished image to a debugger, through GDB's JIT interface. */
export declare function LLVMNativeJITShowImageToDebugger(Image: LLVMNativeJITImageRef): void;

/** Removes the latest exit handler that one of the images registered. The handler is NULL if there is none. */
export declare function LLVMNativeJITTakeExitHandler(Session: LLVMNativeJITSessionRef, Images: readonly LLVMNativeJITImageRef[]): [bigint, bigint];

/**
 * strlen, with an error for memory that cannot be read.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeMeasureString(Text: bigint): number;
