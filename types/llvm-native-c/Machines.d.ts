// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMNativeMachineSetting,
} from '../enums.js';
import type {
  LLVMTargetMachineRef,
} from '../handles.js';

/**
 * A machine with the same settings, for another thread.
 * The caller owns the result.
 */
export declare function LLVMNativeCloneTargetMachine(T: LLVMTargetMachineRef): LLVMTargetMachineRef;

/**
 * Makes a machine, or an error where LLVMCreateTargetMachine would warn, or end the process now or later.
 * An empty triple is the host's, and the CPU may be "native". Settings holds pairs: an LLVMNativeMachineSetting, then
 * its value.
 * The caller owns the result.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeCreateTargetMachine(Triple: string, CPU: string, Features: string, ABI: string, Settings: readonly number[]): LLVMTargetMachineRef;

/** The name of the ABI, which is empty for the target's default. It lives as long as the machine. */
export declare function LLVMNativeGetTargetMachineABI(T: LLVMTargetMachineRef): string;

/** The value of a setting, with the target's defaults filled in. */
export declare function LLVMNativeGetTargetMachineSetting(T: LLVMTargetMachineRef, Setting: LLVMNativeMachineSetting): number;
