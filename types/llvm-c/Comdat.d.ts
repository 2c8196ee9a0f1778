// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMComdatSelectionKind,
} from '../enums.js';
import type {
  LLVMComdatRef,
  LLVMModuleRef,
  LLVMValueRef,
} from '../handles.js';

/** From `llvm-c/Comdat.h`. */
export declare function LLVMGetComdat(V: LLVMValueRef): LLVMComdatRef | null;

/** From `llvm-c/Comdat.h`. */
export declare function LLVMGetComdatSelectionKind(C: LLVMComdatRef): LLVMComdatSelectionKind;

/** From `llvm-c/Comdat.h`. */
export declare function LLVMGetOrInsertComdat(M: LLVMModuleRef, Name: string): LLVMComdatRef;

/** From `llvm-c/Comdat.h`. */
export declare function LLVMSetComdat(V: LLVMValueRef, C: LLVMComdatRef | null | undefined): void;

/** From `llvm-c/Comdat.h`. */
export declare function LLVMSetComdatSelectionKind(C: LLVMComdatRef, Kind: LLVMComdatSelectionKind): void;
