// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMRemarkType,
} from '../enums.js';
import type {
  LLVMRemarkArgRef,
  LLVMRemarkDebugLocRef,
  LLVMRemarkEntryRef,
  LLVMRemarkParserRef,
  LLVMRemarkStringRef,
} from '../handles.js';

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkArgGetDebugLoc(Arg: LLVMRemarkArgRef): LLVMRemarkDebugLocRef | null;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkArgGetKey(Arg: LLVMRemarkArgRef): LLVMRemarkStringRef;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkArgGetValue(Arg: LLVMRemarkArgRef): LLVMRemarkStringRef;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkDebugLocGetSourceColumn(DL: LLVMRemarkDebugLocRef): number;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkDebugLocGetSourceFilePath(DL: LLVMRemarkDebugLocRef): LLVMRemarkStringRef;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkDebugLocGetSourceLine(DL: LLVMRemarkDebugLocRef): number;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryDispose(Remark: LLVMRemarkEntryRef): void;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryGetDebugLoc(Remark: LLVMRemarkEntryRef): LLVMRemarkDebugLocRef | null;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryGetFirstArg(Remark: LLVMRemarkEntryRef): LLVMRemarkArgRef | null;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryGetFunctionName(Remark: LLVMRemarkEntryRef): LLVMRemarkStringRef;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryGetHotness(Remark: LLVMRemarkEntryRef): bigint;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryGetNextArg(It: LLVMRemarkArgRef, Remark: LLVMRemarkEntryRef): LLVMRemarkArgRef | null;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryGetNumArgs(Remark: LLVMRemarkEntryRef): number;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryGetPassName(Remark: LLVMRemarkEntryRef): LLVMRemarkStringRef;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryGetRemarkName(Remark: LLVMRemarkEntryRef): LLVMRemarkStringRef;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkEntryGetType(Remark: LLVMRemarkEntryRef): LLVMRemarkType;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkParserCreateBitstream(Buf: Uint8Array): LLVMRemarkParserRef;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkParserCreateYAML(Buf: string | Uint8Array): LLVMRemarkParserRef;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkParserDispose(Parser: LLVMRemarkParserRef): void;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkParserGetErrorMessage(Parser: LLVMRemarkParserRef): string | null;

/** From `llvm-c/Remarks.h`. The caller owns the result. */
export declare function LLVMRemarkParserGetNext(Parser: LLVMRemarkParserRef): LLVMRemarkEntryRef | null;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkParserHasError(Parser: LLVMRemarkParserRef): boolean;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkStringGetData(String: LLVMRemarkStringRef): string;

/** From `llvm-c/Remarks.h`. */
export declare function LLVMRemarkStringGetLen(String: LLVMRemarkStringRef): number;
