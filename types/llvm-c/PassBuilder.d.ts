// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMModuleRef,
  LLVMPassBuilderOptionsRef,
  LLVMTargetMachineRef,
  LLVMValueRef,
} from '../handles.js';

/** From `llvm-c/Transforms/PassBuilder.h`. The caller owns the result. */
export declare function LLVMCreatePassBuilderOptions(): LLVMPassBuilderOptionsRef;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMDisposePassBuilderOptions(Options: LLVMPassBuilderOptionsRef): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetAAPipeline(Options: LLVMPassBuilderOptionsRef, AAPipeline: string): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetCallGraphProfile(Options: LLVMPassBuilderOptionsRef, CallGraphProfile: boolean): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetDebugLogging(Options: LLVMPassBuilderOptionsRef, DebugLogging: boolean): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetForgetAllSCEVInLoopUnroll(Options: LLVMPassBuilderOptionsRef, ForgetAllSCEVInLoopUnroll: boolean): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetInlinerThreshold(Options: LLVMPassBuilderOptionsRef, Threshold: number): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetLicmMssaNoAccForPromotionCap(Options: LLVMPassBuilderOptionsRef, LicmMssaNoAccForPromotionCap: number): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetLicmMssaOptCap(Options: LLVMPassBuilderOptionsRef, LicmMssaOptCap: number): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetLoopInterleaving(Options: LLVMPassBuilderOptionsRef, LoopInterleaving: boolean): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetLoopUnrolling(Options: LLVMPassBuilderOptionsRef, LoopUnrolling: boolean): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetLoopVectorization(Options: LLVMPassBuilderOptionsRef, LoopVectorization: boolean): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetMergeFunctions(Options: LLVMPassBuilderOptionsRef, MergeFunctions: boolean): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetSLPVectorization(Options: LLVMPassBuilderOptionsRef, SLPVectorization: boolean): void;

/** From `llvm-c/Transforms/PassBuilder.h`. */
export declare function LLVMPassBuilderOptionsSetVerifyEach(Options: LLVMPassBuilderOptionsRef, VerifyEach: boolean): void;

/** From `llvm-c/Transforms/PassBuilder.h`. Throws `UsageError` on failure. */
export declare function LLVMRunPasses(M: LLVMModuleRef, Passes: string, TM: LLVMTargetMachineRef | null | undefined, Options: LLVMPassBuilderOptionsRef): void;

/** From `llvm-c/Transforms/PassBuilder.h`. Throws `UsageError` on failure. */
export declare function LLVMRunPassesOnFunction(F: LLVMValueRef, Passes: string, TM: LLVMTargetMachineRef | null | undefined, Options: LLVMPassBuilderOptionsRef): void;
