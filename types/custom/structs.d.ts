// The structs of LLVM-C, with C's field names. A pointer and its count are one array.
import type { LLVMCodeModel, LLVMOrcJITDylibLookupFlags, LLVMOrcSymbolLookupFlags } from '../enums.js';
import type { LLVMMCJITMemoryManagerRef, LLVMOrcJITDylibRef, LLVMOrcSymbolStringPoolEntryRef } from '../handles.js';

/** `LLVMInitializeMCJITCompilerOptions` gives the defaults. */
export interface LLVMMCJITCompilerOptions {
  OptLevel: number;
  CodeModel: LLVMCodeModel;
  NoFramePointerElim: boolean;
  EnableFastISel: boolean;
  MCJMM: LLVMMCJITMemoryManagerRef | null;
}

/** `GenericFlags` combines the `LLVMJITSymbolGenericFlags` constants. */
export interface LLVMJITSymbolFlags {
  GenericFlags: number;
  TargetFlags: number;
}

/** A symbol's address and flags. */
export interface LLVMJITEvaluatedSymbol {
  Address: bigint;
  Flags: LLVMJITSymbolFlags;
}

/** A symbol that has no address yet. */
export interface LLVMOrcCSymbolFlagsMapPair {
  Name: LLVMOrcSymbolStringPoolEntryRef;
  Flags: LLVMJITSymbolFlags;
}

/** A symbol that has an address. */
export interface LLVMOrcCSymbolMapPair {
  Name: LLVMOrcSymbolStringPoolEntryRef;
  Sym: LLVMJITEvaluatedSymbol;
}

/** `Name` is an alias of `Entry.Name`. */
export interface LLVMOrcCSymbolAliasMapPair {
  Name: LLVMOrcSymbolStringPoolEntryRef;
  Entry: LLVMOrcCSymbolFlagsMapPair;
}

/** Symbols of one JITDylib. */
export interface LLVMOrcCDependenceMapPair {
  JD: LLVMOrcJITDylibRef;
  Names: readonly LLVMOrcSymbolStringPoolEntryRef[];
}

/** Symbols that are ready only once their dependencies are. */
export interface LLVMOrcCSymbolDependenceGroup {
  Symbols: readonly LLVMOrcSymbolStringPoolEntryRef[];
  Dependencies: readonly LLVMOrcCDependenceMapPair[];
}

/** A JITDylib to search, and whether its hidden symbols count. */
export interface LLVMOrcCJITDylibSearchOrderElement {
  JD: LLVMOrcJITDylibRef;
  JDLookupFlags: LLVMOrcJITDylibLookupFlags;
}

/** A symbol to look up, and whether it may be missing. */
export interface LLVMOrcCLookupSetElement {
  Name: LLVMOrcSymbolStringPoolEntryRef;
  LookupFlags: LLVMOrcSymbolLookupFlags;
}
