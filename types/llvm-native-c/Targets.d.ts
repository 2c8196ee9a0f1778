// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMTargetMachineRef,
  LLVMTargetRef,
} from '../handles.js';

/**
 * The normal form of a triple, or the host's for an empty one, and its data layout. Initialises no back end.
 * Free both with LLVMDisposeMessage.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeDescribeTarget(Triple: string): [string, string];

/**
 * The target of a triple, with its back end initialised. An unknown one is an error that suggests the nearest.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeFindTarget(Triple: string): LLVMTargetRef;

/** The names of the features that the machine's CPU and feature string switch on. Free the array with free(). */
export declare function LLVMNativeGetEnabledTargetFeatures(T: LLVMTargetMachineRef): string[];

/** The architecture, as a triple spells it, of each registered target. Free the array with free(). */
export declare function LLVMNativeGetTargetArchitectures(): string[];

/** The names of the CPUs that the machine's target knows. Free the array with free(). */
export declare function LLVMNativeGetTargetCPUs(T: LLVMTargetMachineRef): string[];

/** The name and then the description of each feature that the machine's target knows. Free the array with free(). */
export declare function LLVMNativeGetTargetFeatures(T: LLVMTargetMachineRef): string[];

/** Initialises every back end. Unlike LLVMInitializeAllTargets, it is safe while other threads compile. */
export declare function LLVMNativeInitializeAllTargets(): void;
