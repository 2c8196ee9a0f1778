// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMByteOrdering,
} from '../enums.js';
import type {
  LLVMContextRef,
  LLVMModuleRef,
  LLVMTargetDataRef,
  LLVMTypeRef,
  LLVMValueRef,
} from '../handles.js';

/** From `llvm-c/Target.h`. */
export declare function LLVMABIAlignmentOfType(TD: LLVMTargetDataRef, Ty: LLVMTypeRef): number;

/** From `llvm-c/Target.h`. */
export declare function LLVMABISizeOfType(TD: LLVMTargetDataRef, Ty: LLVMTypeRef): bigint;

/** From `llvm-c/Target.h`. */
export declare function LLVMByteOrder(TD: LLVMTargetDataRef): LLVMByteOrdering;

/** From `llvm-c/Target.h`. */
export declare function LLVMCallFrameAlignmentOfType(TD: LLVMTargetDataRef, Ty: LLVMTypeRef): number;

/** From `llvm-c/Target.h`. */
export declare function LLVMCopyStringRepOfTargetData(TD: LLVMTargetDataRef): string;

/** From `llvm-c/Target.h`. The caller owns the result. */
export declare function LLVMCreateTargetData(StringRep: string): LLVMTargetDataRef;

/** From `llvm-c/Target.h`. */
export declare function LLVMDisposeTargetData(TD: LLVMTargetDataRef): void;

/** From `llvm-c/Target.h`. */
export declare function LLVMElementAtOffset(TD: LLVMTargetDataRef, StructTy: LLVMTypeRef, Offset: bigint | number): number;

/** From `llvm-c/Target.h`. */
export declare function LLVMGetModuleDataLayout(M: LLVMModuleRef): LLVMTargetDataRef;

/** From `llvm-c/Target.h`. */
export declare function LLVMInitializeAllAsmParsers(): void;

/** From `llvm-c/Target.h`. */
export declare function LLVMInitializeAllAsmPrinters(): void;

/** From `llvm-c/Target.h`. */
export declare function LLVMInitializeAllDisassemblers(): void;

/** From `llvm-c/Target.h`. */
export declare function LLVMInitializeAllTargetInfos(): void;

/** From `llvm-c/Target.h`. */
export declare function LLVMInitializeAllTargetMCs(): void;

/** From `llvm-c/Target.h`. */
export declare function LLVMInitializeAllTargets(): void;

/** From `llvm-c/Target.h`. Throws `UsageError` on failure. */
export declare function LLVMInitializeNativeAsmParser(): void;

/** From `llvm-c/Target.h`. Throws `UsageError` on failure. */
export declare function LLVMInitializeNativeAsmPrinter(): void;

/** From `llvm-c/Target.h`. Throws `UsageError` on failure. */
export declare function LLVMInitializeNativeDisassembler(): void;

/** From `llvm-c/Target.h`. Throws `UsageError` on failure. */
export declare function LLVMInitializeNativeTarget(): void;

/** From `llvm-c/Target.h`. */
export declare function LLVMIntPtrTypeForASInContext(C: LLVMContextRef, TD: LLVMTargetDataRef, AS: number): LLVMTypeRef;

/** From `llvm-c/Target.h`. */
export declare function LLVMIntPtrTypeInContext(C: LLVMContextRef, TD: LLVMTargetDataRef): LLVMTypeRef;

/** From `llvm-c/Target.h`. */
export declare function LLVMOffsetOfElement(TD: LLVMTargetDataRef, StructTy: LLVMTypeRef, Element: number): bigint;

/** From `llvm-c/Target.h`. */
export declare function LLVMPointerSize(TD: LLVMTargetDataRef): number;

/** From `llvm-c/Target.h`. */
export declare function LLVMPointerSizeForAS(TD: LLVMTargetDataRef, AS: number): number;

/** From `llvm-c/Target.h`. */
export declare function LLVMPreferredAlignmentOfGlobal(TD: LLVMTargetDataRef, GlobalVar: LLVMValueRef): number;

/** From `llvm-c/Target.h`. */
export declare function LLVMPreferredAlignmentOfType(TD: LLVMTargetDataRef, Ty: LLVMTypeRef): number;

/** From `llvm-c/Target.h`. */
export declare function LLVMSetModuleDataLayout(M: LLVMModuleRef, DL: LLVMTargetDataRef): void;

/** From `llvm-c/Target.h`. */
export declare function LLVMSizeOfTypeInBits(TD: LLVMTargetDataRef, Ty: LLVMTypeRef): bigint;

/** From `llvm-c/Target.h`. */
export declare function LLVMStoreSizeOfType(TD: LLVMTargetDataRef, Ty: LLVMTypeRef): bigint;
