// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMOrcJITDylibRef,
  LLVMOrcResourceTrackerRef,
} from '../handles.js';

/**
 * Frees a JITDylib with its code, and makes its name available again. It must be one that the caller created, and no
 * unfinished lookup or lazy re-export may refer to it.
 * Consumes `JD`. Throws `LinkError` on failure.
 */
export declare function LLVMNativeOrcRemoveJITDylib(JD: LLVMOrcJITDylibRef): void;

/** The JITDylib whose resources a tracker tracks. */
export declare function LLVMNativeOrcResourceTrackerGetJITDylib(RT: LLVMOrcResourceTrackerRef): LLVMOrcJITDylibRef;

/** Whether a tracker's resources were removed or transferred, after which it must be given no others. */
export declare function LLVMNativeOrcResourceTrackerIsDefunct(RT: LLVMOrcResourceTrackerRef): boolean;
