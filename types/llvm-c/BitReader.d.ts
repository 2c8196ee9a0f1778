// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMContextRef,
  LLVMMemoryBufferRef,
  LLVMModuleRef,
} from '../handles.js';

/** From `llvm-c/BitReader.h`. Consumes `MemBuf` on success. The caller owns the result. Throws `ParseError` on failure. */
export declare function LLVMGetBitcodeModuleInContext(ContextRef: LLVMContextRef, MemBuf: LLVMMemoryBufferRef): LLVMModuleRef;

/** From `llvm-c/BitReader.h`. Consumes `MemBuf` on success. The caller owns the result. Throws `ParseError` on failure. */
export declare function LLVMGetBitcodeModuleInContext2(ContextRef: LLVMContextRef, MemBuf: LLVMMemoryBufferRef): LLVMModuleRef;

/** From `llvm-c/BitReader.h`. The caller owns the result. Throws `ParseError` on failure. */
export declare function LLVMParseBitcodeInContext(ContextRef: LLVMContextRef, MemBuf: LLVMMemoryBufferRef): LLVMModuleRef;

/** From `llvm-c/BitReader.h`. The caller owns the result. Throws `ParseError` on failure. */
export declare function LLVMParseBitcodeInContext2(ContextRef: LLVMContextRef, MemBuf: LLVMMemoryBufferRef): LLVMModuleRef;
