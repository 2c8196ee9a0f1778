// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMCodeGenOptLevel,
  LLVMCodeModel,
  LLVMRelocMode,
} from '../enums.js';
import type {
  LLVMPassBuilderOptionsRef,
  LLVMTargetMachineOptionsRef,
} from '../handles.js';

/** The alias analysis pipeline, or NULL for the default one. */
export declare function LLVMNativePassBuilderOptionsGetAAPipeline(Options: LLVMPassBuilderOptionsRef): string | null;

/** What LLVMPassBuilderOptionsSetCallGraphProfile set. */
export declare function LLVMNativePassBuilderOptionsGetCallGraphProfile(Options: LLVMPassBuilderOptionsRef): boolean;

/** What LLVMPassBuilderOptionsSetDebugLogging set. */
export declare function LLVMNativePassBuilderOptionsGetDebugLogging(Options: LLVMPassBuilderOptionsRef): boolean;

/** What LLVMPassBuilderOptionsSetForgetAllSCEVInLoopUnroll set. */
export declare function LLVMNativePassBuilderOptionsGetForgetAllSCEVInLoopUnroll(Options: LLVMPassBuilderOptionsRef): boolean;

/** What LLVMPassBuilderOptionsSetInlinerThreshold set. */
export declare function LLVMNativePassBuilderOptionsGetInlinerThreshold(Options: LLVMPassBuilderOptionsRef): number;

/** What LLVMPassBuilderOptionsSetLicmMssaNoAccForPromotionCap set. */
export declare function LLVMNativePassBuilderOptionsGetLicmMssaNoAccForPromotionCap(Options: LLVMPassBuilderOptionsRef): number;

/** What LLVMPassBuilderOptionsSetLicmMssaOptCap set. */
export declare function LLVMNativePassBuilderOptionsGetLicmMssaOptCap(Options: LLVMPassBuilderOptionsRef): number;

/** What LLVMPassBuilderOptionsSetLoopInterleaving set. */
export declare function LLVMNativePassBuilderOptionsGetLoopInterleaving(Options: LLVMPassBuilderOptionsRef): boolean;

/** What LLVMPassBuilderOptionsSetLoopUnrolling set. */
export declare function LLVMNativePassBuilderOptionsGetLoopUnrolling(Options: LLVMPassBuilderOptionsRef): boolean;

/** What LLVMPassBuilderOptionsSetLoopVectorization set. */
export declare function LLVMNativePassBuilderOptionsGetLoopVectorization(Options: LLVMPassBuilderOptionsRef): boolean;

/** What LLVMPassBuilderOptionsSetMergeFunctions set. */
export declare function LLVMNativePassBuilderOptionsGetMergeFunctions(Options: LLVMPassBuilderOptionsRef): boolean;

/** What LLVMPassBuilderOptionsSetSLPVectorization set. */
export declare function LLVMNativePassBuilderOptionsGetSLPVectorization(Options: LLVMPassBuilderOptionsRef): boolean;

/** What LLVMPassBuilderOptionsSetVerifyEach set. */
export declare function LLVMNativePassBuilderOptionsGetVerifyEach(Options: LLVMPassBuilderOptionsRef): boolean;

/** The ABI, which lives until it is set again. */
export declare function LLVMNativeTargetMachineOptionsGetABI(Options: LLVMTargetMachineOptionsRef): string;

/** The CPU, which lives until it is set again. */
export declare function LLVMNativeTargetMachineOptionsGetCPU(Options: LLVMTargetMachineOptionsRef): string;

/** What LLVMTargetMachineOptionsSetCodeGenOptLevel set. */
export declare function LLVMNativeTargetMachineOptionsGetCodeGenOptLevel(Options: LLVMTargetMachineOptionsRef): LLVMCodeGenOptLevel;

/** What LLVMTargetMachineOptionsSetCodeModel set. */
export declare function LLVMNativeTargetMachineOptionsGetCodeModel(Options: LLVMTargetMachineOptionsRef): LLVMCodeModel;

/** The features, which live until they are set again. */
export declare function LLVMNativeTargetMachineOptionsGetFeatures(Options: LLVMTargetMachineOptionsRef): string;

/** What LLVMTargetMachineOptionsSetRelocMode set. */
export declare function LLVMNativeTargetMachineOptionsGetRelocMode(Options: LLVMTargetMachineOptionsRef): LLVMRelocMode;
