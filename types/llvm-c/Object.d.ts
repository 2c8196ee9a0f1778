// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMBinaryType,
} from '../enums.js';
import type {
  LLVMBinaryRef,
  LLVMContextRef,
  LLVMMemoryBufferRef,
  LLVMObjectFileRef,
  LLVMRelocationIteratorRef,
  LLVMSectionIteratorRef,
  LLVMSymbolIteratorRef,
} from '../handles.js';

/** From `llvm-c/Object.h`. The caller owns the result. */
export declare function LLVMBinaryCopyMemoryBuffer(BR: LLVMBinaryRef): LLVMMemoryBufferRef;

/** From `llvm-c/Object.h`. */
export declare function LLVMBinaryGetType(BR: LLVMBinaryRef): LLVMBinaryType;

/** From `llvm-c/Object.h`. */
export declare function LLVMCreateBinary(MemBuf: LLVMMemoryBufferRef, Context: LLVMContextRef | null | undefined): LLVMBinaryRef;

/** From `llvm-c/Object.h`. Consumes `MemBuf`. The caller owns the result. */
export declare function LLVMCreateObjectFile(MemBuf: LLVMMemoryBufferRef): LLVMObjectFileRef;

/** From `llvm-c/Object.h`. */
export declare function LLVMDisposeBinary(BR: LLVMBinaryRef): void;

/** From `llvm-c/Object.h`. */
export declare function LLVMDisposeObjectFile(ObjectFile: LLVMObjectFileRef): void;

/** From `llvm-c/Object.h`. */
export declare function LLVMDisposeRelocationIterator(RI: LLVMRelocationIteratorRef): void;

/** From `llvm-c/Object.h`. */
export declare function LLVMDisposeSectionIterator(SI: LLVMSectionIteratorRef): void;

/** From `llvm-c/Object.h`. */
export declare function LLVMDisposeSymbolIterator(SI: LLVMSymbolIteratorRef): void;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetRelocationOffset(RI: LLVMRelocationIteratorRef): bigint;

/** From `llvm-c/Object.h`. The caller owns the result. */
export declare function LLVMGetRelocationSymbol(RI: LLVMRelocationIteratorRef): LLVMSymbolIteratorRef;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetRelocationType(RI: LLVMRelocationIteratorRef): bigint;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetRelocationTypeName(RI: LLVMRelocationIteratorRef): string;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetRelocationValueString(RI: LLVMRelocationIteratorRef): string;

/** From `llvm-c/Object.h`. The caller owns the result. */
export declare function LLVMGetRelocations(Section: LLVMSectionIteratorRef): LLVMRelocationIteratorRef;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetSectionAddress(SI: LLVMSectionIteratorRef): bigint;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetSectionContainsSymbol(SI: LLVMSectionIteratorRef, Sym: LLVMSymbolIteratorRef): boolean;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetSectionContents(SI: LLVMSectionIteratorRef): Buffer;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetSectionName(SI: LLVMSectionIteratorRef): string;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetSectionSize(SI: LLVMSectionIteratorRef): bigint;

/** From `llvm-c/Object.h`. The caller owns the result. */
export declare function LLVMGetSections(ObjectFile: LLVMObjectFileRef): LLVMSectionIteratorRef;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetSymbolAddress(SI: LLVMSymbolIteratorRef): bigint;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetSymbolName(SI: LLVMSymbolIteratorRef): string;

/** From `llvm-c/Object.h`. */
export declare function LLVMGetSymbolSize(SI: LLVMSymbolIteratorRef): bigint;

/** From `llvm-c/Object.h`. The caller owns the result. */
export declare function LLVMGetSymbols(ObjectFile: LLVMObjectFileRef): LLVMSymbolIteratorRef;

/** From `llvm-c/Object.h`. */
export declare function LLVMIsRelocationIteratorAtEnd(Section: LLVMSectionIteratorRef, RI: LLVMRelocationIteratorRef): boolean;

/** From `llvm-c/Object.h`. */
export declare function LLVMIsSectionIteratorAtEnd(ObjectFile: LLVMObjectFileRef, SI: LLVMSectionIteratorRef): boolean;

/** From `llvm-c/Object.h`. */
export declare function LLVMIsSymbolIteratorAtEnd(ObjectFile: LLVMObjectFileRef, SI: LLVMSymbolIteratorRef): boolean;

/** From `llvm-c/Object.h`. */
export declare function LLVMMachOUniversalBinaryCopyObjectForArch(BR: LLVMBinaryRef, Arch: string): LLVMBinaryRef;

/** From `llvm-c/Object.h`. */
export declare function LLVMMoveToContainingSection(Sect: LLVMSectionIteratorRef, Sym: LLVMSymbolIteratorRef): void;

/** From `llvm-c/Object.h`. */
export declare function LLVMMoveToNextRelocation(RI: LLVMRelocationIteratorRef): void;

/** From `llvm-c/Object.h`. */
export declare function LLVMMoveToNextSection(SI: LLVMSectionIteratorRef): void;

/** From `llvm-c/Object.h`. */
export declare function LLVMMoveToNextSymbol(SI: LLVMSymbolIteratorRef): void;

/** From `llvm-c/Object.h`. The caller owns the result. */
export declare function LLVMObjectFileCopySectionIterator(BR: LLVMBinaryRef): LLVMSectionIteratorRef;

/** From `llvm-c/Object.h`. The caller owns the result. */
export declare function LLVMObjectFileCopySymbolIterator(BR: LLVMBinaryRef): LLVMSymbolIteratorRef;

/** From `llvm-c/Object.h`. */
export declare function LLVMObjectFileIsSectionIteratorAtEnd(BR: LLVMBinaryRef, SI: LLVMSectionIteratorRef): boolean;

/** From `llvm-c/Object.h`. */
export declare function LLVMObjectFileIsSymbolIteratorAtEnd(BR: LLVMBinaryRef, SI: LLVMSymbolIteratorRef): boolean;
