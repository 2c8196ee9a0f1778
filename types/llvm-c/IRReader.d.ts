// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMContextRef,
  LLVMMemoryBufferRef,
  LLVMModuleRef,
} from '../handles.js';

/** From `llvm-c/IRReader.h`. Consumes `MemBuf`. The caller owns the result. Throws `ParseError` on failure. */
export declare function LLVMParseIRInContext(ContextRef: LLVMContextRef, MemBuf: LLVMMemoryBufferRef): LLVMModuleRef;

/** From `llvm-c/IRReader.h`. The caller owns the result. Throws `ParseError` on failure. */
export declare function LLVMParseIRInContext2(ContextRef: LLVMContextRef, MemBuf: LLVMMemoryBufferRef): LLVMModuleRef;
