// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMMemoryBufferRef,
  LLVMModuleRef,
} from '../handles.js';

/** From `llvm-c/BitWriter.h`. Throws `UsageError` on failure. */
export declare function LLVMWriteBitcodeToFD(M: LLVMModuleRef, FD: number, ShouldClose: boolean, Unbuffered: boolean): void;

/** From `llvm-c/BitWriter.h`. */
export declare function LLVMWriteBitcodeToFile(M: LLVMModuleRef, Path: string): void;

/** From `llvm-c/BitWriter.h`. Throws `UsageError` on failure. */
export declare function LLVMWriteBitcodeToFileHandle(M: LLVMModuleRef, Handle: number): void;

/** From `llvm-c/BitWriter.h`. The caller owns the result. */
export declare function LLVMWriteBitcodeToMemoryBuffer(M: LLVMModuleRef): LLVMMemoryBufferRef;
