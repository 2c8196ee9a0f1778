// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeJITSessionRef,
} from '../handles.js';

/**
 * Lets that call return.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITAnswerProgram(Session: LLVMNativeJITSessionRef, Answer: bigint): void;

/**
 * Waits for the runner to have started, before any image is made, and gives the id of the program's process. If it
 * could not start, this fails and the session links into this process again.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITConnectRunner(Session: LLVMNativeJITSessionRef): number;

/** What the program has written to a descriptor, 1 or 2. It holds until the session is next used. */
export declare function LLVMNativeJITGetProgramOutput(Session: LLVMNativeJITSessionRef, Descriptor: number): string;

/** Whether the C or C++ runtime defines a name. */
export declare function LLVMNativeJITIsRuntimeName(Name: string): boolean;

/**
 * Starts the runner, the executable llvm-native-runner that lies beside this library, and makes a new session link its
 * images into that process. The session then cannot call them. `Words` starts with the program's name, an entry of
 * `Environment` is "NAME=value", and an empty `Folder` is this process's. The runner ends with the session's images.
 * If the system refuses, this fails and the session stays as it was.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITIsolateSession(Session: LLVMNativeJITSessionRef, Words: readonly string[], Environment: readonly string[], Folder: string, Input: Uint8Array, MaxBuffer: number): void;

/** Gives a session in this process standard streams of its own, before anything is linked. */
export declare function LLVMNativeJITOpenStreams(Session: LLVMNativeJITSessionRef, Input: Uint8Array, MaxBuffer: number): void;

/**
 * Asks the runner for many names at once, so that LLVMNativeJITFindSymbol need not ask for each.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITPrefetchSymbols(Session: LLVMNativeJITSessionRef, Names: readonly string[]): void;

/**
 * What was written to those streams, and whether there was more than fits. Free both texts with free().
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITReadStreams(Session: LLVMNativeJITSessionRef, Flushes: boolean): [string, string, boolean];

/** Says what the handlers that were given to `on_exit` get. */
export declare function LLVMNativeJITSetExitStatus(Session: LLVMNativeJITSessionRef, Status: number): void;

/**
 * Starts the program, and the session's timeout. `Plan` is a list of addresses in five parts, each ended by a 0: main;
 * each ifunc's resolver and slot; the constructors; the destructors of default priority; and those with a priority.
 * The runtime's libraries are first made to use the `Names` at the `Addresses`.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeJITStartProgram(Session: LLVMNativeJITSessionRef, Plan: readonly (bigint | number)[], ResultMask: number, Names: readonly string[], Addresses: readonly (bigint | number)[]): void;
