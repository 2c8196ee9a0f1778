// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMDIBuilderRef,
  LLVMDbgRecordRef,
  LLVMMetadataRef,
  LLVMModuleRef,
  LLVMNativeBuilderRef,
  LLVMValueRef,
} from '../handles.js';

/**
 * Inserts a declare or value record with an empty expression, at the line and scope that declare the variable. It
 * gives NULL, and changes nothing, unless the builder is in an open block of M, and both Val and Variable are of its
 * function.
 */
export declare function LLVMNativeBuildVariableRecord(B: LLVMNativeBuilderRef, DIB: LLVMDIBuilderRef, M: LLVMModuleRef, IsDeclare: boolean, Val: LLVMValueRef, Variable: LLVMMetadataRef): LLVMDbgRecordRef | null;

/** The DILocation that new instructions get in the function that the builder is in, or NULL. */
export declare function LLVMNativeGetFunctionLocation(B: LLVMNativeBuilderRef): LLVMMetadataRef | null;

/**
 * Makes the location too. Scope is by default the function's subprogram. It gives false, and changes nothing, unless
 * that is a definition and Scope is in it.
 */
export declare function LLVMNativeSetFunctionLine(B: LLVMNativeBuilderRef, Line: number, Column: number, Scope: LLVMMetadataRef | null | undefined): boolean;

/** From `llvm-native-c/DebugBuilding.h`. */
export declare function LLVMNativeSetFunctionLocation(B: LLVMNativeBuilderRef, Location: LLVMMetadataRef | null | undefined): void;
