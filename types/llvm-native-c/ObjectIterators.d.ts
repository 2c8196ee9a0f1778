// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMBinaryRef,
  LLVMRelocationIteratorRef,
  LLVMSectionIteratorRef,
  LLVMSymbolIteratorRef,
} from '../handles.js';

/** Whether a binary has sections and symbols. An archive, a universal binary or bitcode has none. */
export declare function LLVMNativeBinaryIsObjectFile(BR: LLVMBinaryRef): boolean;

/**
 * A new iterator at the same relocation, which moves on its own.
 * The caller owns the result.
 */
export declare function LLVMNativeCloneRelocationIterator(RI: LLVMRelocationIteratorRef): LLVMRelocationIteratorRef;

/**
 * A new iterator at the same section, which moves on its own.
 * The caller owns the result.
 */
export declare function LLVMNativeCloneSectionIterator(SI: LLVMSectionIteratorRef): LLVMSectionIteratorRef;

/**
 * A new iterator at the same symbol, which moves on its own.
 * The caller owns the result.
 */
export declare function LLVMNativeCloneSymbolIterator(SI: LLVMSymbolIteratorRef): LLVMSymbolIteratorRef;

/** Whether an iterator is at a section, and not at the end. */
export declare function LLVMNativeIsAtSection(SI: LLVMSectionIteratorRef): boolean;

/** Whether an iterator is at a symbol, and not at the end. */
export declare function LLVMNativeIsAtSymbol(SI: LLVMSymbolIteratorRef): boolean;
