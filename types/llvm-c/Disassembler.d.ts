// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMOpInfoCallback,
  LLVMSymbolLookupCallback,
} from '../custom/disassembler.js';
import type {
  LLVMDisasmContextRef,
} from '../handles.js';

/** From `llvm-c/Disassembler.h`. */
export declare function LLVMCreateDisasm(TripleName: string, TagType: number, GetOpInfo: LLVMOpInfoCallback | null, SymbolLookUp: LLVMSymbolLookupCallback | null): LLVMDisasmContextRef | null;

/** From `llvm-c/Disassembler.h`. */
export declare function LLVMCreateDisasmCPU(Triple: string, CPU: string, TagType: number, GetOpInfo: LLVMOpInfoCallback | null, SymbolLookUp: LLVMSymbolLookupCallback | null): LLVMDisasmContextRef | null;

/** From `llvm-c/Disassembler.h`. */
export declare function LLVMCreateDisasmCPUFeatures(Triple: string, CPU: string, Features: string, TagType: number, GetOpInfo: LLVMOpInfoCallback | null, SymbolLookUp: LLVMSymbolLookupCallback | null): LLVMDisasmContextRef | null;

/** From `llvm-c/Disassembler.h`. */
export declare function LLVMDisasmDispose(DC: LLVMDisasmContextRef): void;

/** From `llvm-c/Disassembler.h`. */
export declare function LLVMDisasmInstruction(DC: LLVMDisasmContextRef, Bytes: Uint8Array, PC: bigint | number): [size: number, text: string];

/** From `llvm-c/Disassembler.h`. Throws `UsageError` on failure. */
export declare function LLVMSetDisasmOptions(DC: LLVMDisasmContextRef, Options: bigint | number): void;
