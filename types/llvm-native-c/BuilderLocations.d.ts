// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMMetadataRef,
  LLVMNativeBuilderRef,
} from '../handles.js';

/** The DILocation that new instructions get, or NULL. */
export declare function LLVMNativeGetFunctionLocation(B: LLVMNativeBuilderRef): LLVMMetadataRef | null;

/**
 * Makes the location too. Scope is by default the function's subprogram. It gives false, and changes nothing, unless
 * that is a definition and Scope is in it.
 */
export declare function LLVMNativeSetFunctionLine(B: LLVMNativeBuilderRef, Line: number, Column: number, Scope: LLVMMetadataRef | null | undefined): boolean;

/** From `llvm-native-c/BuilderLocations.h`. */
export declare function LLVMNativeSetFunctionLocation(B: LLVMNativeBuilderRef, Location: LLVMMetadataRef | null | undefined): void;
