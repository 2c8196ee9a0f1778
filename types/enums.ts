// Written by `npm run audit:api -- --write`. Do not edit.

export const LLVMAbortProcessAction = 0;
export const LLVMPrintMessageAction = 1;
export const LLVMReturnStatusAction = 2;
/** From `llvm-c/Analysis.h`. */
export type LLVMVerifierFailureAction =
  | typeof LLVMAbortProcessAction
  | typeof LLVMPrintMessageAction
  | typeof LLVMReturnStatusAction;

export const LLVMAnyComdatSelectionKind = 0;
export const LLVMExactMatchComdatSelectionKind = 1;
export const LLVMLargestComdatSelectionKind = 2;
export const LLVMNoDeduplicateComdatSelectionKind = 3;
export const LLVMSameSizeComdatSelectionKind = 4;
/** From `llvm-c/Comdat.h`. */
export type LLVMComdatSelectionKind =
  | typeof LLVMAnyComdatSelectionKind
  | typeof LLVMExactMatchComdatSelectionKind
  | typeof LLVMLargestComdatSelectionKind
  | typeof LLVMNoDeduplicateComdatSelectionKind
  | typeof LLVMSameSizeComdatSelectionKind;

export const LLVMRet = 1;
export const LLVMBr = 2;
export const LLVMSwitch = 3;
export const LLVMIndirectBr = 4;
export const LLVMInvoke = 5;
export const LLVMUnreachable = 7;
export const LLVMCallBr = 67;
export const LLVMFNeg = 66;
export const LLVMAdd = 8;
export const LLVMFAdd = 9;
export const LLVMSub = 10;
export const LLVMFSub = 11;
export const LLVMMul = 12;
export const LLVMFMul = 13;
export const LLVMUDiv = 14;
export const LLVMSDiv = 15;
export const LLVMFDiv = 16;
export const LLVMURem = 17;
export const LLVMSRem = 18;
export const LLVMFRem = 19;
export const LLVMShl = 20;
export const LLVMLShr = 21;
export const LLVMAShr = 22;
export const LLVMAnd = 23;
export const LLVMOr = 24;
export const LLVMXor = 25;
export const LLVMAlloca = 26;
export const LLVMLoad = 27;
export const LLVMStore = 28;
export const LLVMGetElementPtr = 29;
export const LLVMTrunc = 30;
export const LLVMZExt = 31;
export const LLVMSExt = 32;
export const LLVMFPToUI = 33;
export const LLVMFPToSI = 34;
export const LLVMUIToFP = 35;
export const LLVMSIToFP = 36;
export const LLVMFPTrunc = 37;
export const LLVMFPExt = 38;
export const LLVMPtrToInt = 39;
export const LLVMPtrToAddr = 69;
export const LLVMIntToPtr = 40;
export const LLVMBitCast = 41;
export const LLVMAddrSpaceCast = 60;
export const LLVMICmp = 42;
export const LLVMFCmp = 43;
export const LLVMPHI = 44;
export const LLVMCall = 45;
export const LLVMSelect = 46;
export const LLVMUserOp1 = 47;
export const LLVMUserOp2 = 48;
export const LLVMVAArg = 49;
export const LLVMExtractElement = 50;
export const LLVMInsertElement = 51;
export const LLVMShuffleVector = 52;
export const LLVMExtractValue = 53;
export const LLVMInsertValue = 54;
export const LLVMFreeze = 68;
export const LLVMFence = 55;
export const LLVMAtomicCmpXchg = 56;
export const LLVMAtomicRMW = 57;
export const LLVMResume = 58;
export const LLVMLandingPad = 59;
export const LLVMCleanupRet = 61;
export const LLVMCatchRet = 62;
export const LLVMCatchPad = 63;
export const LLVMCleanupPad = 64;
export const LLVMCatchSwitch = 65;
/** From `llvm-c/Core.h`. */
export type LLVMOpcode =
  | typeof LLVMRet
  | typeof LLVMBr
  | typeof LLVMSwitch
  | typeof LLVMIndirectBr
  | typeof LLVMInvoke
  | typeof LLVMUnreachable
  | typeof LLVMCallBr
  | typeof LLVMFNeg
  | typeof LLVMAdd
  | typeof LLVMFAdd
  | typeof LLVMSub
  | typeof LLVMFSub
  | typeof LLVMMul
  | typeof LLVMFMul
  | typeof LLVMUDiv
  | typeof LLVMSDiv
  | typeof LLVMFDiv
  | typeof LLVMURem
  | typeof LLVMSRem
  | typeof LLVMFRem
  | typeof LLVMShl
  | typeof LLVMLShr
  | typeof LLVMAShr
  | typeof LLVMAnd
  | typeof LLVMOr
  | typeof LLVMXor
  | typeof LLVMAlloca
  | typeof LLVMLoad
  | typeof LLVMStore
  | typeof LLVMGetElementPtr
  | typeof LLVMTrunc
  | typeof LLVMZExt
  | typeof LLVMSExt
  | typeof LLVMFPToUI
  | typeof LLVMFPToSI
  | typeof LLVMUIToFP
  | typeof LLVMSIToFP
  | typeof LLVMFPTrunc
  | typeof LLVMFPExt
  | typeof LLVMPtrToInt
  | typeof LLVMPtrToAddr
  | typeof LLVMIntToPtr
  | typeof LLVMBitCast
  | typeof LLVMAddrSpaceCast
  | typeof LLVMICmp
  | typeof LLVMFCmp
  | typeof LLVMPHI
  | typeof LLVMCall
  | typeof LLVMSelect
  | typeof LLVMUserOp1
  | typeof LLVMUserOp2
  | typeof LLVMVAArg
  | typeof LLVMExtractElement
  | typeof LLVMInsertElement
  | typeof LLVMShuffleVector
  | typeof LLVMExtractValue
  | typeof LLVMInsertValue
  | typeof LLVMFreeze
  | typeof LLVMFence
  | typeof LLVMAtomicCmpXchg
  | typeof LLVMAtomicRMW
  | typeof LLVMResume
  | typeof LLVMLandingPad
  | typeof LLVMCleanupRet
  | typeof LLVMCatchRet
  | typeof LLVMCatchPad
  | typeof LLVMCleanupPad
  | typeof LLVMCatchSwitch;

export const LLVMVoidTypeKind = 0;
export const LLVMHalfTypeKind = 1;
export const LLVMFloatTypeKind = 2;
export const LLVMDoubleTypeKind = 3;
export const LLVMX86_FP80TypeKind = 4;
export const LLVMFP128TypeKind = 5;
export const LLVMPPC_FP128TypeKind = 6;
export const LLVMLabelTypeKind = 7;
export const LLVMIntegerTypeKind = 8;
export const LLVMFunctionTypeKind = 9;
export const LLVMStructTypeKind = 10;
export const LLVMArrayTypeKind = 11;
export const LLVMPointerTypeKind = 12;
export const LLVMVectorTypeKind = 13;
export const LLVMMetadataTypeKind = 14;
export const LLVMTokenTypeKind = 16;
export const LLVMScalableVectorTypeKind = 17;
export const LLVMBFloatTypeKind = 18;
export const LLVMX86_AMXTypeKind = 19;
export const LLVMTargetExtTypeKind = 20;
/** From `llvm-c/Core.h`. */
export type LLVMTypeKind =
  | typeof LLVMVoidTypeKind
  | typeof LLVMHalfTypeKind
  | typeof LLVMFloatTypeKind
  | typeof LLVMDoubleTypeKind
  | typeof LLVMX86_FP80TypeKind
  | typeof LLVMFP128TypeKind
  | typeof LLVMPPC_FP128TypeKind
  | typeof LLVMLabelTypeKind
  | typeof LLVMIntegerTypeKind
  | typeof LLVMFunctionTypeKind
  | typeof LLVMStructTypeKind
  | typeof LLVMArrayTypeKind
  | typeof LLVMPointerTypeKind
  | typeof LLVMVectorTypeKind
  | typeof LLVMMetadataTypeKind
  | typeof LLVMTokenTypeKind
  | typeof LLVMScalableVectorTypeKind
  | typeof LLVMBFloatTypeKind
  | typeof LLVMX86_AMXTypeKind
  | typeof LLVMTargetExtTypeKind;

export const LLVMExternalLinkage = 0;
export const LLVMAvailableExternallyLinkage = 1;
export const LLVMLinkOnceAnyLinkage = 2;
export const LLVMLinkOnceODRLinkage = 3;
export const LLVMLinkOnceODRAutoHideLinkage = 4;
export const LLVMWeakAnyLinkage = 5;
export const LLVMWeakODRLinkage = 6;
export const LLVMAppendingLinkage = 7;
export const LLVMInternalLinkage = 8;
export const LLVMPrivateLinkage = 9;
export const LLVMDLLImportLinkage = 10;
export const LLVMDLLExportLinkage = 11;
export const LLVMExternalWeakLinkage = 12;
export const LLVMGhostLinkage = 13;
export const LLVMCommonLinkage = 14;
export const LLVMLinkerPrivateLinkage = 15;
export const LLVMLinkerPrivateWeakLinkage = 16;
/** From `llvm-c/Core.h`. */
export type LLVMLinkage =
  | typeof LLVMExternalLinkage
  | typeof LLVMAvailableExternallyLinkage
  | typeof LLVMLinkOnceAnyLinkage
  | typeof LLVMLinkOnceODRLinkage
  | typeof LLVMLinkOnceODRAutoHideLinkage
  | typeof LLVMWeakAnyLinkage
  | typeof LLVMWeakODRLinkage
  | typeof LLVMAppendingLinkage
  | typeof LLVMInternalLinkage
  | typeof LLVMPrivateLinkage
  | typeof LLVMDLLImportLinkage
  | typeof LLVMDLLExportLinkage
  | typeof LLVMExternalWeakLinkage
  | typeof LLVMGhostLinkage
  | typeof LLVMCommonLinkage
  | typeof LLVMLinkerPrivateLinkage
  | typeof LLVMLinkerPrivateWeakLinkage;

export const LLVMDefaultVisibility = 0;
export const LLVMHiddenVisibility = 1;
export const LLVMProtectedVisibility = 2;
/** From `llvm-c/Core.h`. */
export type LLVMVisibility =
  | typeof LLVMDefaultVisibility
  | typeof LLVMHiddenVisibility
  | typeof LLVMProtectedVisibility;

export const LLVMNoUnnamedAddr = 0;
export const LLVMLocalUnnamedAddr = 1;
export const LLVMGlobalUnnamedAddr = 2;
/** From `llvm-c/Core.h`. */
export type LLVMUnnamedAddr =
  | typeof LLVMNoUnnamedAddr
  | typeof LLVMLocalUnnamedAddr
  | typeof LLVMGlobalUnnamedAddr;

export const LLVMDefaultStorageClass = 0;
export const LLVMDLLImportStorageClass = 1;
export const LLVMDLLExportStorageClass = 2;
/** From `llvm-c/Core.h`. */
export type LLVMDLLStorageClass =
  | typeof LLVMDefaultStorageClass
  | typeof LLVMDLLImportStorageClass
  | typeof LLVMDLLExportStorageClass;

export const LLVMCCallConv = 0;
export const LLVMFastCallConv = 8;
export const LLVMColdCallConv = 9;
export const LLVMGHCCallConv = 10;
export const LLVMHiPECallConv = 11;
export const LLVMAnyRegCallConv = 13;
export const LLVMPreserveMostCallConv = 14;
export const LLVMPreserveAllCallConv = 15;
export const LLVMSwiftCallConv = 16;
export const LLVMCXXFASTTLSCallConv = 17;
export const LLVMX86StdcallCallConv = 64;
export const LLVMX86FastcallCallConv = 65;
export const LLVMARMAPCSCallConv = 66;
export const LLVMARMAAPCSCallConv = 67;
export const LLVMARMAAPCSVFPCallConv = 68;
export const LLVMMSP430INTRCallConv = 69;
export const LLVMX86ThisCallCallConv = 70;
export const LLVMPTXKernelCallConv = 71;
export const LLVMPTXDeviceCallConv = 72;
export const LLVMSPIRFUNCCallConv = 75;
export const LLVMSPIRKERNELCallConv = 76;
export const LLVMIntelOCLBICallConv = 77;
export const LLVMX8664SysVCallConv = 78;
export const LLVMWin64CallConv = 79;
export const LLVMX86VectorCallCallConv = 80;
export const LLVMHHVMCallConv = 81;
export const LLVMHHVMCCallConv = 82;
export const LLVMX86INTRCallConv = 83;
export const LLVMAVRINTRCallConv = 84;
export const LLVMAVRSIGNALCallConv = 85;
export const LLVMAVRBUILTINCallConv = 86;
export const LLVMAMDGPUVSCallConv = 87;
export const LLVMAMDGPUGSCallConv = 88;
export const LLVMAMDGPUPSCallConv = 89;
export const LLVMAMDGPUCSCallConv = 90;
export const LLVMAMDGPUKERNELCallConv = 91;
export const LLVMX86RegCallCallConv = 92;
export const LLVMAMDGPUHSCallConv = 93;
export const LLVMMSP430BUILTINCallConv = 94;
export const LLVMAMDGPULSCallConv = 95;
export const LLVMAMDGPUESCallConv = 96;
/** From `llvm-c/Core.h`. */
export type LLVMCallConv =
  | typeof LLVMCCallConv
  | typeof LLVMFastCallConv
  | typeof LLVMColdCallConv
  | typeof LLVMGHCCallConv
  | typeof LLVMHiPECallConv
  | typeof LLVMAnyRegCallConv
  | typeof LLVMPreserveMostCallConv
  | typeof LLVMPreserveAllCallConv
  | typeof LLVMSwiftCallConv
  | typeof LLVMCXXFASTTLSCallConv
  | typeof LLVMX86StdcallCallConv
  | typeof LLVMX86FastcallCallConv
  | typeof LLVMARMAPCSCallConv
  | typeof LLVMARMAAPCSCallConv
  | typeof LLVMARMAAPCSVFPCallConv
  | typeof LLVMMSP430INTRCallConv
  | typeof LLVMX86ThisCallCallConv
  | typeof LLVMPTXKernelCallConv
  | typeof LLVMPTXDeviceCallConv
  | typeof LLVMSPIRFUNCCallConv
  | typeof LLVMSPIRKERNELCallConv
  | typeof LLVMIntelOCLBICallConv
  | typeof LLVMX8664SysVCallConv
  | typeof LLVMWin64CallConv
  | typeof LLVMX86VectorCallCallConv
  | typeof LLVMHHVMCallConv
  | typeof LLVMHHVMCCallConv
  | typeof LLVMX86INTRCallConv
  | typeof LLVMAVRINTRCallConv
  | typeof LLVMAVRSIGNALCallConv
  | typeof LLVMAVRBUILTINCallConv
  | typeof LLVMAMDGPUVSCallConv
  | typeof LLVMAMDGPUGSCallConv
  | typeof LLVMAMDGPUPSCallConv
  | typeof LLVMAMDGPUCSCallConv
  | typeof LLVMAMDGPUKERNELCallConv
  | typeof LLVMX86RegCallCallConv
  | typeof LLVMAMDGPUHSCallConv
  | typeof LLVMMSP430BUILTINCallConv
  | typeof LLVMAMDGPULSCallConv
  | typeof LLVMAMDGPUESCallConv;

export const LLVMArgumentValueKind = 0;
export const LLVMBasicBlockValueKind = 1;
export const LLVMMemoryUseValueKind = 2;
export const LLVMMemoryDefValueKind = 3;
export const LLVMMemoryPhiValueKind = 4;
export const LLVMFunctionValueKind = 5;
export const LLVMGlobalAliasValueKind = 6;
export const LLVMGlobalIFuncValueKind = 7;
export const LLVMGlobalVariableValueKind = 8;
export const LLVMBlockAddressValueKind = 9;
export const LLVMConstantExprValueKind = 10;
export const LLVMConstantArrayValueKind = 11;
export const LLVMConstantStructValueKind = 12;
export const LLVMConstantVectorValueKind = 13;
export const LLVMUndefValueValueKind = 14;
export const LLVMConstantAggregateZeroValueKind = 15;
export const LLVMConstantDataArrayValueKind = 16;
export const LLVMConstantDataVectorValueKind = 17;
export const LLVMConstantIntValueKind = 18;
export const LLVMConstantFPValueKind = 19;
export const LLVMConstantPointerNullValueKind = 20;
export const LLVMConstantTokenNoneValueKind = 21;
export const LLVMMetadataAsValueValueKind = 22;
export const LLVMInlineAsmValueKind = 23;
export const LLVMInstructionValueKind = 24;
export const LLVMPoisonValueValueKind = 25;
export const LLVMConstantTargetNoneValueKind = 26;
export const LLVMConstantPtrAuthValueKind = 27;
/** From `llvm-c/Core.h`. */
export type LLVMValueKind =
  | typeof LLVMArgumentValueKind
  | typeof LLVMBasicBlockValueKind
  | typeof LLVMMemoryUseValueKind
  | typeof LLVMMemoryDefValueKind
  | typeof LLVMMemoryPhiValueKind
  | typeof LLVMFunctionValueKind
  | typeof LLVMGlobalAliasValueKind
  | typeof LLVMGlobalIFuncValueKind
  | typeof LLVMGlobalVariableValueKind
  | typeof LLVMBlockAddressValueKind
  | typeof LLVMConstantExprValueKind
  | typeof LLVMConstantArrayValueKind
  | typeof LLVMConstantStructValueKind
  | typeof LLVMConstantVectorValueKind
  | typeof LLVMUndefValueValueKind
  | typeof LLVMConstantAggregateZeroValueKind
  | typeof LLVMConstantDataArrayValueKind
  | typeof LLVMConstantDataVectorValueKind
  | typeof LLVMConstantIntValueKind
  | typeof LLVMConstantFPValueKind
  | typeof LLVMConstantPointerNullValueKind
  | typeof LLVMConstantTokenNoneValueKind
  | typeof LLVMMetadataAsValueValueKind
  | typeof LLVMInlineAsmValueKind
  | typeof LLVMInstructionValueKind
  | typeof LLVMPoisonValueValueKind
  | typeof LLVMConstantTargetNoneValueKind
  | typeof LLVMConstantPtrAuthValueKind;

export const LLVMIntEQ = 32;
export const LLVMIntNE = 33;
export const LLVMIntUGT = 34;
export const LLVMIntUGE = 35;
export const LLVMIntULT = 36;
export const LLVMIntULE = 37;
export const LLVMIntSGT = 38;
export const LLVMIntSGE = 39;
export const LLVMIntSLT = 40;
export const LLVMIntSLE = 41;
/** From `llvm-c/Core.h`. */
export type LLVMIntPredicate =
  | typeof LLVMIntEQ
  | typeof LLVMIntNE
  | typeof LLVMIntUGT
  | typeof LLVMIntUGE
  | typeof LLVMIntULT
  | typeof LLVMIntULE
  | typeof LLVMIntSGT
  | typeof LLVMIntSGE
  | typeof LLVMIntSLT
  | typeof LLVMIntSLE;

export const LLVMRealPredicateFalse = 0;
export const LLVMRealOEQ = 1;
export const LLVMRealOGT = 2;
export const LLVMRealOGE = 3;
export const LLVMRealOLT = 4;
export const LLVMRealOLE = 5;
export const LLVMRealONE = 6;
export const LLVMRealORD = 7;
export const LLVMRealUNO = 8;
export const LLVMRealUEQ = 9;
export const LLVMRealUGT = 10;
export const LLVMRealUGE = 11;
export const LLVMRealULT = 12;
export const LLVMRealULE = 13;
export const LLVMRealUNE = 14;
export const LLVMRealPredicateTrue = 15;
/** From `llvm-c/Core.h`. */
export type LLVMRealPredicate =
  | typeof LLVMRealPredicateFalse
  | typeof LLVMRealOEQ
  | typeof LLVMRealOGT
  | typeof LLVMRealOGE
  | typeof LLVMRealOLT
  | typeof LLVMRealOLE
  | typeof LLVMRealONE
  | typeof LLVMRealORD
  | typeof LLVMRealUNO
  | typeof LLVMRealUEQ
  | typeof LLVMRealUGT
  | typeof LLVMRealUGE
  | typeof LLVMRealULT
  | typeof LLVMRealULE
  | typeof LLVMRealUNE
  | typeof LLVMRealPredicateTrue;

export const LLVMNotThreadLocal = 0;
export const LLVMGeneralDynamicTLSModel = 1;
export const LLVMLocalDynamicTLSModel = 2;
export const LLVMInitialExecTLSModel = 3;
export const LLVMLocalExecTLSModel = 4;
/** From `llvm-c/Core.h`. */
export type LLVMThreadLocalMode =
  | typeof LLVMNotThreadLocal
  | typeof LLVMGeneralDynamicTLSModel
  | typeof LLVMLocalDynamicTLSModel
  | typeof LLVMInitialExecTLSModel
  | typeof LLVMLocalExecTLSModel;

export const LLVMAtomicOrderingNotAtomic = 0;
export const LLVMAtomicOrderingUnordered = 1;
export const LLVMAtomicOrderingMonotonic = 2;
export const LLVMAtomicOrderingAcquire = 4;
export const LLVMAtomicOrderingRelease = 5;
export const LLVMAtomicOrderingAcquireRelease = 6;
export const LLVMAtomicOrderingSequentiallyConsistent = 7;
/** From `llvm-c/Core.h`. */
export type LLVMAtomicOrdering =
  | typeof LLVMAtomicOrderingNotAtomic
  | typeof LLVMAtomicOrderingUnordered
  | typeof LLVMAtomicOrderingMonotonic
  | typeof LLVMAtomicOrderingAcquire
  | typeof LLVMAtomicOrderingRelease
  | typeof LLVMAtomicOrderingAcquireRelease
  | typeof LLVMAtomicOrderingSequentiallyConsistent;

export const LLVMAtomicRMWBinOpXchg = 0;
export const LLVMAtomicRMWBinOpAdd = 1;
export const LLVMAtomicRMWBinOpSub = 2;
export const LLVMAtomicRMWBinOpAnd = 3;
export const LLVMAtomicRMWBinOpNand = 4;
export const LLVMAtomicRMWBinOpOr = 5;
export const LLVMAtomicRMWBinOpXor = 6;
export const LLVMAtomicRMWBinOpMax = 7;
export const LLVMAtomicRMWBinOpMin = 8;
export const LLVMAtomicRMWBinOpUMax = 9;
export const LLVMAtomicRMWBinOpUMin = 10;
export const LLVMAtomicRMWBinOpFAdd = 11;
export const LLVMAtomicRMWBinOpFSub = 12;
export const LLVMAtomicRMWBinOpFMax = 13;
export const LLVMAtomicRMWBinOpFMin = 14;
export const LLVMAtomicRMWBinOpUIncWrap = 15;
export const LLVMAtomicRMWBinOpUDecWrap = 16;
export const LLVMAtomicRMWBinOpUSubCond = 17;
export const LLVMAtomicRMWBinOpUSubSat = 18;
export const LLVMAtomicRMWBinOpFMaximum = 19;
export const LLVMAtomicRMWBinOpFMinimum = 20;
/** From `llvm-c/Core.h`. */
export type LLVMAtomicRMWBinOp =
  | typeof LLVMAtomicRMWBinOpXchg
  | typeof LLVMAtomicRMWBinOpAdd
  | typeof LLVMAtomicRMWBinOpSub
  | typeof LLVMAtomicRMWBinOpAnd
  | typeof LLVMAtomicRMWBinOpNand
  | typeof LLVMAtomicRMWBinOpOr
  | typeof LLVMAtomicRMWBinOpXor
  | typeof LLVMAtomicRMWBinOpMax
  | typeof LLVMAtomicRMWBinOpMin
  | typeof LLVMAtomicRMWBinOpUMax
  | typeof LLVMAtomicRMWBinOpUMin
  | typeof LLVMAtomicRMWBinOpFAdd
  | typeof LLVMAtomicRMWBinOpFSub
  | typeof LLVMAtomicRMWBinOpFMax
  | typeof LLVMAtomicRMWBinOpFMin
  | typeof LLVMAtomicRMWBinOpUIncWrap
  | typeof LLVMAtomicRMWBinOpUDecWrap
  | typeof LLVMAtomicRMWBinOpUSubCond
  | typeof LLVMAtomicRMWBinOpUSubSat
  | typeof LLVMAtomicRMWBinOpFMaximum
  | typeof LLVMAtomicRMWBinOpFMinimum;

export const LLVMDSError = 0;
export const LLVMDSWarning = 1;
export const LLVMDSRemark = 2;
export const LLVMDSNote = 3;
/** From `llvm-c/Core.h`. */
export type LLVMDiagnosticSeverity =
  | typeof LLVMDSError
  | typeof LLVMDSWarning
  | typeof LLVMDSRemark
  | typeof LLVMDSNote;

export const LLVMInlineAsmDialectATT = 0;
export const LLVMInlineAsmDialectIntel = 1;
/** From `llvm-c/Core.h`. */
export type LLVMInlineAsmDialect =
  | typeof LLVMInlineAsmDialectATT
  | typeof LLVMInlineAsmDialectIntel;

export const LLVMModuleFlagBehaviorError = 0;
export const LLVMModuleFlagBehaviorWarning = 1;
export const LLVMModuleFlagBehaviorRequire = 2;
export const LLVMModuleFlagBehaviorOverride = 3;
export const LLVMModuleFlagBehaviorAppend = 4;
export const LLVMModuleFlagBehaviorAppendUnique = 5;
/** From `llvm-c/Core.h`. */
export type LLVMModuleFlagBehavior =
  | typeof LLVMModuleFlagBehaviorError
  | typeof LLVMModuleFlagBehaviorWarning
  | typeof LLVMModuleFlagBehaviorRequire
  | typeof LLVMModuleFlagBehaviorOverride
  | typeof LLVMModuleFlagBehaviorAppend
  | typeof LLVMModuleFlagBehaviorAppendUnique;

// From llvm-c/Core.h.
export const LLVMAttributeReturnIndex = 0;
export const LLVMAttributeFunctionIndex = -1;

export const LLVMTailCallKindNone = 0;
export const LLVMTailCallKindTail = 1;
export const LLVMTailCallKindMustTail = 2;
export const LLVMTailCallKindNoTail = 3;
/** From `llvm-c/Core.h`. */
export type LLVMTailCallKind =
  | typeof LLVMTailCallKindNone
  | typeof LLVMTailCallKindTail
  | typeof LLVMTailCallKindMustTail
  | typeof LLVMTailCallKindNoTail;

// From llvm-c/Core.h.
export const LLVMFastMathAllowReassoc = 1;
export const LLVMFastMathNoNaNs = 2;
export const LLVMFastMathNoInfs = 4;
export const LLVMFastMathNoSignedZeros = 8;
export const LLVMFastMathAllowReciprocal = 16;
export const LLVMFastMathAllowContract = 32;
export const LLVMFastMathApproxFunc = 64;
export const LLVMFastMathNone = 0;
export const LLVMFastMathAll = 127;

// From llvm-c/Core.h.
export const LLVMGEPFlagInBounds = 1;
export const LLVMGEPFlagNUSW = 2;
export const LLVMGEPFlagNUW = 4;

export const LLVMDbgRecordLabel = 0;
export const LLVMDbgRecordDeclare = 1;
export const LLVMDbgRecordValue = 2;
export const LLVMDbgRecordAssign = 3;
/** From `llvm-c/Core.h`. */
export type LLVMDbgRecordKind =
  | typeof LLVMDbgRecordLabel
  | typeof LLVMDbgRecordDeclare
  | typeof LLVMDbgRecordValue
  | typeof LLVMDbgRecordAssign;

export const LLVMDIFlagZero = 0;
export const LLVMDIFlagPrivate = 1;
export const LLVMDIFlagProtected = 2;
export const LLVMDIFlagPublic = 3;
export const LLVMDIFlagFwdDecl = 4;
export const LLVMDIFlagAppleBlock = 8;
export const LLVMDIFlagReservedBit4 = 16;
export const LLVMDIFlagVirtual = 32;
export const LLVMDIFlagArtificial = 64;
export const LLVMDIFlagExplicit = 128;
export const LLVMDIFlagPrototyped = 256;
export const LLVMDIFlagObjcClassComplete = 512;
export const LLVMDIFlagObjectPointer = 1024;
export const LLVMDIFlagVector = 2048;
export const LLVMDIFlagStaticMember = 4096;
export const LLVMDIFlagLValueReference = 8192;
export const LLVMDIFlagRValueReference = 16384;
export const LLVMDIFlagReserved = 32768;
export const LLVMDIFlagSingleInheritance = 65536;
export const LLVMDIFlagMultipleInheritance = 131072;
export const LLVMDIFlagVirtualInheritance = 196608;
export const LLVMDIFlagIntroducedVirtual = 262144;
export const LLVMDIFlagBitField = 524288;
export const LLVMDIFlagNoReturn = 1048576;
export const LLVMDIFlagTypePassByValue = 4194304;
export const LLVMDIFlagTypePassByReference = 8388608;
export const LLVMDIFlagEnumClass = 16777216;
export const LLVMDIFlagFixedEnum = 16777216;
export const LLVMDIFlagThunk = 33554432;
export const LLVMDIFlagNonTrivial = 67108864;
export const LLVMDIFlagBigEndian = 134217728;
export const LLVMDIFlagLittleEndian = 268435456;
export const LLVMDIFlagIndirectVirtualBase = 36;
export const LLVMDIFlagAccessibility = 3;
export const LLVMDIFlagPtrToMemberRep = 196608;
/** From `llvm-c/DebugInfo.h`. */
export type LLVMDIFlags = number;

export const LLVMDWARFSourceLanguageC89 = 0;
export const LLVMDWARFSourceLanguageC = 1;
export const LLVMDWARFSourceLanguageAda83 = 2;
export const LLVMDWARFSourceLanguageC_plus_plus = 3;
export const LLVMDWARFSourceLanguageCobol74 = 4;
export const LLVMDWARFSourceLanguageCobol85 = 5;
export const LLVMDWARFSourceLanguageFortran77 = 6;
export const LLVMDWARFSourceLanguageFortran90 = 7;
export const LLVMDWARFSourceLanguagePascal83 = 8;
export const LLVMDWARFSourceLanguageModula2 = 9;
export const LLVMDWARFSourceLanguageJava = 10;
export const LLVMDWARFSourceLanguageC99 = 11;
export const LLVMDWARFSourceLanguageAda95 = 12;
export const LLVMDWARFSourceLanguageFortran95 = 13;
export const LLVMDWARFSourceLanguagePLI = 14;
export const LLVMDWARFSourceLanguageObjC = 15;
export const LLVMDWARFSourceLanguageObjC_plus_plus = 16;
export const LLVMDWARFSourceLanguageUPC = 17;
export const LLVMDWARFSourceLanguageD = 18;
export const LLVMDWARFSourceLanguagePython = 19;
export const LLVMDWARFSourceLanguageOpenCL = 20;
export const LLVMDWARFSourceLanguageGo = 21;
export const LLVMDWARFSourceLanguageModula3 = 22;
export const LLVMDWARFSourceLanguageHaskell = 23;
export const LLVMDWARFSourceLanguageC_plus_plus_03 = 24;
export const LLVMDWARFSourceLanguageC_plus_plus_11 = 25;
export const LLVMDWARFSourceLanguageOCaml = 26;
export const LLVMDWARFSourceLanguageRust = 27;
export const LLVMDWARFSourceLanguageC11 = 28;
export const LLVMDWARFSourceLanguageSwift = 29;
export const LLVMDWARFSourceLanguageJulia = 30;
export const LLVMDWARFSourceLanguageDylan = 31;
export const LLVMDWARFSourceLanguageC_plus_plus_14 = 32;
export const LLVMDWARFSourceLanguageFortran03 = 33;
export const LLVMDWARFSourceLanguageFortran08 = 34;
export const LLVMDWARFSourceLanguageRenderScript = 35;
export const LLVMDWARFSourceLanguageBLISS = 36;
export const LLVMDWARFSourceLanguageKotlin = 37;
export const LLVMDWARFSourceLanguageZig = 38;
export const LLVMDWARFSourceLanguageCrystal = 39;
export const LLVMDWARFSourceLanguageC_plus_plus_17 = 40;
export const LLVMDWARFSourceLanguageC_plus_plus_20 = 41;
export const LLVMDWARFSourceLanguageC17 = 42;
export const LLVMDWARFSourceLanguageFortran18 = 43;
export const LLVMDWARFSourceLanguageAda2005 = 44;
export const LLVMDWARFSourceLanguageAda2012 = 45;
export const LLVMDWARFSourceLanguageHIP = 46;
export const LLVMDWARFSourceLanguageAssembly = 47;
export const LLVMDWARFSourceLanguageC_sharp = 48;
export const LLVMDWARFSourceLanguageMojo = 49;
export const LLVMDWARFSourceLanguageGLSL = 50;
export const LLVMDWARFSourceLanguageGLSL_ES = 51;
export const LLVMDWARFSourceLanguageHLSL = 52;
export const LLVMDWARFSourceLanguageOpenCL_CPP = 53;
export const LLVMDWARFSourceLanguageCPP_for_OpenCL = 54;
export const LLVMDWARFSourceLanguageSYCL = 55;
export const LLVMDWARFSourceLanguageRuby = 56;
export const LLVMDWARFSourceLanguageMove = 57;
export const LLVMDWARFSourceLanguageHylo = 58;
export const LLVMDWARFSourceLanguageMetal = 59;
export const LLVMDWARFSourceLanguageMips_Assembler = 60;
export const LLVMDWARFSourceLanguageGOOGLE_RenderScript = 61;
export const LLVMDWARFSourceLanguageBORLAND_Delphi = 62;
/** From `llvm-c/DebugInfo.h`. */
export type LLVMDWARFSourceLanguage =
  | typeof LLVMDWARFSourceLanguageC89
  | typeof LLVMDWARFSourceLanguageC
  | typeof LLVMDWARFSourceLanguageAda83
  | typeof LLVMDWARFSourceLanguageC_plus_plus
  | typeof LLVMDWARFSourceLanguageCobol74
  | typeof LLVMDWARFSourceLanguageCobol85
  | typeof LLVMDWARFSourceLanguageFortran77
  | typeof LLVMDWARFSourceLanguageFortran90
  | typeof LLVMDWARFSourceLanguagePascal83
  | typeof LLVMDWARFSourceLanguageModula2
  | typeof LLVMDWARFSourceLanguageJava
  | typeof LLVMDWARFSourceLanguageC99
  | typeof LLVMDWARFSourceLanguageAda95
  | typeof LLVMDWARFSourceLanguageFortran95
  | typeof LLVMDWARFSourceLanguagePLI
  | typeof LLVMDWARFSourceLanguageObjC
  | typeof LLVMDWARFSourceLanguageObjC_plus_plus
  | typeof LLVMDWARFSourceLanguageUPC
  | typeof LLVMDWARFSourceLanguageD
  | typeof LLVMDWARFSourceLanguagePython
  | typeof LLVMDWARFSourceLanguageOpenCL
  | typeof LLVMDWARFSourceLanguageGo
  | typeof LLVMDWARFSourceLanguageModula3
  | typeof LLVMDWARFSourceLanguageHaskell
  | typeof LLVMDWARFSourceLanguageC_plus_plus_03
  | typeof LLVMDWARFSourceLanguageC_plus_plus_11
  | typeof LLVMDWARFSourceLanguageOCaml
  | typeof LLVMDWARFSourceLanguageRust
  | typeof LLVMDWARFSourceLanguageC11
  | typeof LLVMDWARFSourceLanguageSwift
  | typeof LLVMDWARFSourceLanguageJulia
  | typeof LLVMDWARFSourceLanguageDylan
  | typeof LLVMDWARFSourceLanguageC_plus_plus_14
  | typeof LLVMDWARFSourceLanguageFortran03
  | typeof LLVMDWARFSourceLanguageFortran08
  | typeof LLVMDWARFSourceLanguageRenderScript
  | typeof LLVMDWARFSourceLanguageBLISS
  | typeof LLVMDWARFSourceLanguageKotlin
  | typeof LLVMDWARFSourceLanguageZig
  | typeof LLVMDWARFSourceLanguageCrystal
  | typeof LLVMDWARFSourceLanguageC_plus_plus_17
  | typeof LLVMDWARFSourceLanguageC_plus_plus_20
  | typeof LLVMDWARFSourceLanguageC17
  | typeof LLVMDWARFSourceLanguageFortran18
  | typeof LLVMDWARFSourceLanguageAda2005
  | typeof LLVMDWARFSourceLanguageAda2012
  | typeof LLVMDWARFSourceLanguageHIP
  | typeof LLVMDWARFSourceLanguageAssembly
  | typeof LLVMDWARFSourceLanguageC_sharp
  | typeof LLVMDWARFSourceLanguageMojo
  | typeof LLVMDWARFSourceLanguageGLSL
  | typeof LLVMDWARFSourceLanguageGLSL_ES
  | typeof LLVMDWARFSourceLanguageHLSL
  | typeof LLVMDWARFSourceLanguageOpenCL_CPP
  | typeof LLVMDWARFSourceLanguageCPP_for_OpenCL
  | typeof LLVMDWARFSourceLanguageSYCL
  | typeof LLVMDWARFSourceLanguageRuby
  | typeof LLVMDWARFSourceLanguageMove
  | typeof LLVMDWARFSourceLanguageHylo
  | typeof LLVMDWARFSourceLanguageMetal
  | typeof LLVMDWARFSourceLanguageMips_Assembler
  | typeof LLVMDWARFSourceLanguageGOOGLE_RenderScript
  | typeof LLVMDWARFSourceLanguageBORLAND_Delphi;

export const LLVMDWARFEmissionNone = 0;
export const LLVMDWARFEmissionFull = 1;
export const LLVMDWARFEmissionLineTablesOnly = 2;
/** From `llvm-c/DebugInfo.h`. */
export type LLVMDWARFEmissionKind =
  | typeof LLVMDWARFEmissionNone
  | typeof LLVMDWARFEmissionFull
  | typeof LLVMDWARFEmissionLineTablesOnly;

// From llvm-c/DebugInfo.h.
export const LLVMMDStringMetadataKind = 0;
export const LLVMConstantAsMetadataMetadataKind = 1;
export const LLVMLocalAsMetadataMetadataKind = 2;
export const LLVMDistinctMDOperandPlaceholderMetadataKind = 3;
export const LLVMMDTupleMetadataKind = 4;
export const LLVMDILocationMetadataKind = 5;
export const LLVMDIExpressionMetadataKind = 6;
export const LLVMDIGlobalVariableExpressionMetadataKind = 7;
export const LLVMGenericDINodeMetadataKind = 8;
export const LLVMDISubrangeMetadataKind = 9;
export const LLVMDIEnumeratorMetadataKind = 10;
export const LLVMDIBasicTypeMetadataKind = 11;
export const LLVMDIDerivedTypeMetadataKind = 12;
export const LLVMDICompositeTypeMetadataKind = 13;
export const LLVMDISubroutineTypeMetadataKind = 14;
export const LLVMDIFileMetadataKind = 15;
export const LLVMDICompileUnitMetadataKind = 16;
export const LLVMDISubprogramMetadataKind = 17;
export const LLVMDILexicalBlockMetadataKind = 18;
export const LLVMDILexicalBlockFileMetadataKind = 19;
export const LLVMDINamespaceMetadataKind = 20;
export const LLVMDIModuleMetadataKind = 21;
export const LLVMDITemplateTypeParameterMetadataKind = 22;
export const LLVMDITemplateValueParameterMetadataKind = 23;
export const LLVMDIGlobalVariableMetadataKind = 24;
export const LLVMDILocalVariableMetadataKind = 25;
export const LLVMDILabelMetadataKind = 26;
export const LLVMDIObjCPropertyMetadataKind = 27;
export const LLVMDIImportedEntityMetadataKind = 28;
export const LLVMDIMacroMetadataKind = 29;
export const LLVMDIMacroFileMetadataKind = 30;
export const LLVMDICommonBlockMetadataKind = 31;
export const LLVMDIStringTypeMetadataKind = 32;
export const LLVMDIGenericSubrangeMetadataKind = 33;
export const LLVMDIArgListMetadataKind = 34;
export const LLVMDIAssignIDMetadataKind = 35;
export const LLVMDISubrangeTypeMetadataKind = 36;
export const LLVMDIFixedPointTypeMetadataKind = 37;

export const CSK_MD5 = 0;
export const CSK_SHA1 = 1;
export const CSK_SHA256 = 2;
/** From `llvm-c/DebugInfo.h`. */
export type LLVMChecksumKind =
  | typeof CSK_MD5
  | typeof CSK_SHA1
  | typeof CSK_SHA256;

export const LLVMDWARFMacinfoRecordTypeDefine = 1;
export const LLVMDWARFMacinfoRecordTypeMacro = 2;
export const LLVMDWARFMacinfoRecordTypeStartFile = 3;
export const LLVMDWARFMacinfoRecordTypeEndFile = 4;
export const LLVMDWARFMacinfoRecordTypeVendorExt = 255;
/** From `llvm-c/DebugInfo.h`. */
export type LLVMDWARFMacinfoRecordType =
  | typeof LLVMDWARFMacinfoRecordTypeDefine
  | typeof LLVMDWARFMacinfoRecordTypeMacro
  | typeof LLVMDWARFMacinfoRecordTypeStartFile
  | typeof LLVMDWARFMacinfoRecordTypeEndFile
  | typeof LLVMDWARFMacinfoRecordTypeVendorExt;

export const LLVMBigEndian = 0;
export const LLVMLittleEndian = 1;
/** From `llvm-c/Target.h`. */
export type LLVMByteOrdering =
  | typeof LLVMBigEndian
  | typeof LLVMLittleEndian;

export const LLVMCodeGenLevelNone = 0;
export const LLVMCodeGenLevelLess = 1;
export const LLVMCodeGenLevelDefault = 2;
export const LLVMCodeGenLevelAggressive = 3;
/** From `llvm-c/TargetMachine.h`. */
export type LLVMCodeGenOptLevel =
  | typeof LLVMCodeGenLevelNone
  | typeof LLVMCodeGenLevelLess
  | typeof LLVMCodeGenLevelDefault
  | typeof LLVMCodeGenLevelAggressive;

export const LLVMRelocDefault = 0;
export const LLVMRelocStatic = 1;
export const LLVMRelocPIC = 2;
export const LLVMRelocDynamicNoPic = 3;
export const LLVMRelocROPI = 4;
export const LLVMRelocRWPI = 5;
export const LLVMRelocROPI_RWPI = 6;
/** From `llvm-c/TargetMachine.h`. */
export type LLVMRelocMode =
  | typeof LLVMRelocDefault
  | typeof LLVMRelocStatic
  | typeof LLVMRelocPIC
  | typeof LLVMRelocDynamicNoPic
  | typeof LLVMRelocROPI
  | typeof LLVMRelocRWPI
  | typeof LLVMRelocROPI_RWPI;

export const LLVMCodeModelDefault = 0;
export const LLVMCodeModelJITDefault = 1;
export const LLVMCodeModelTiny = 2;
export const LLVMCodeModelSmall = 3;
export const LLVMCodeModelKernel = 4;
export const LLVMCodeModelMedium = 5;
export const LLVMCodeModelLarge = 6;
/** From `llvm-c/TargetMachine.h`. */
export type LLVMCodeModel =
  | typeof LLVMCodeModelDefault
  | typeof LLVMCodeModelJITDefault
  | typeof LLVMCodeModelTiny
  | typeof LLVMCodeModelSmall
  | typeof LLVMCodeModelKernel
  | typeof LLVMCodeModelMedium
  | typeof LLVMCodeModelLarge;

export const LLVMAssemblyFile = 0;
export const LLVMObjectFile = 1;
/** From `llvm-c/TargetMachine.h`. */
export type LLVMCodeGenFileType =
  | typeof LLVMAssemblyFile
  | typeof LLVMObjectFile;

export const LLVMGlobalISelAbortEnable = 0;
export const LLVMGlobalISelAbortDisable = 1;
export const LLVMGlobalISelAbortDisableWithDiag = 2;
/** From `llvm-c/TargetMachine.h`. */
export type LLVMGlobalISelAbortMode =
  | typeof LLVMGlobalISelAbortEnable
  | typeof LLVMGlobalISelAbortDisable
  | typeof LLVMGlobalISelAbortDisableWithDiag;

export const LLVMJITSymbolGenericFlagsNone = 0;
export const LLVMJITSymbolGenericFlagsExported = 1;
export const LLVMJITSymbolGenericFlagsWeak = 2;
export const LLVMJITSymbolGenericFlagsCallable = 4;
export const LLVMJITSymbolGenericFlagsMaterializationSideEffectsOnly = 8;
/** From `llvm-c/Orc.h`. */
export type LLVMJITSymbolGenericFlags = number;

export const LLVMOrcLookupKindStatic = 0;
export const LLVMOrcLookupKindDLSym = 1;
/** From `llvm-c/Orc.h`. */
export type LLVMOrcLookupKind =
  | typeof LLVMOrcLookupKindStatic
  | typeof LLVMOrcLookupKindDLSym;

export const LLVMOrcJITDylibLookupFlagsMatchExportedSymbolsOnly = 0;
export const LLVMOrcJITDylibLookupFlagsMatchAllSymbols = 1;
/** From `llvm-c/Orc.h`. */
export type LLVMOrcJITDylibLookupFlags = number;

export const LLVMOrcSymbolLookupFlagsRequiredSymbol = 0;
export const LLVMOrcSymbolLookupFlagsWeaklyReferencedSymbol = 1;
/** From `llvm-c/Orc.h`. */
export type LLVMOrcSymbolLookupFlags = number;

export const LLVMLinkerDestroySource = 0;
export const LLVMLinkerPreserveSource_Removed = 1;
/** From `llvm-c/Linker.h`. */
export type LLVMLinkerMode =
  | typeof LLVMLinkerDestroySource
  | typeof LLVMLinkerPreserveSource_Removed;

export const LLVMBinaryTypeArchive = 0;
export const LLVMBinaryTypeMachOUniversalBinary = 1;
export const LLVMBinaryTypeCOFFImportFile = 2;
export const LLVMBinaryTypeIR = 3;
export const LLVMBinaryTypeWinRes = 4;
export const LLVMBinaryTypeCOFF = 5;
export const LLVMBinaryTypeELF32L = 6;
export const LLVMBinaryTypeELF32B = 7;
export const LLVMBinaryTypeELF64L = 8;
export const LLVMBinaryTypeELF64B = 9;
export const LLVMBinaryTypeMachO32L = 10;
export const LLVMBinaryTypeMachO32B = 11;
export const LLVMBinaryTypeMachO64L = 12;
export const LLVMBinaryTypeMachO64B = 13;
export const LLVMBinaryTypeWasm = 14;
export const LLVMBinaryTypeOffload = 15;
export const LLVMBinaryTypeDXcontainer = 16;
/** From `llvm-c/Object.h`. */
export type LLVMBinaryType =
  | typeof LLVMBinaryTypeArchive
  | typeof LLVMBinaryTypeMachOUniversalBinary
  | typeof LLVMBinaryTypeCOFFImportFile
  | typeof LLVMBinaryTypeIR
  | typeof LLVMBinaryTypeWinRes
  | typeof LLVMBinaryTypeCOFF
  | typeof LLVMBinaryTypeELF32L
  | typeof LLVMBinaryTypeELF32B
  | typeof LLVMBinaryTypeELF64L
  | typeof LLVMBinaryTypeELF64B
  | typeof LLVMBinaryTypeMachO32L
  | typeof LLVMBinaryTypeMachO32B
  | typeof LLVMBinaryTypeMachO64L
  | typeof LLVMBinaryTypeMachO64B
  | typeof LLVMBinaryTypeWasm
  | typeof LLVMBinaryTypeOffload
  | typeof LLVMBinaryTypeDXcontainer;

export const LLVMRemarkTypeUnknown = 0;
export const LLVMRemarkTypePassed = 1;
export const LLVMRemarkTypeMissed = 2;
export const LLVMRemarkTypeAnalysis = 3;
export const LLVMRemarkTypeAnalysisFPCommute = 4;
export const LLVMRemarkTypeAnalysisAliasing = 5;
export const LLVMRemarkTypeFailure = 6;
/** From `llvm-c/Remarks.h`. */
export type LLVMRemarkType =
  | typeof LLVMRemarkTypeUnknown
  | typeof LLVMRemarkTypePassed
  | typeof LLVMRemarkTypeMissed
  | typeof LLVMRemarkTypeAnalysis
  | typeof LLVMRemarkTypeAnalysisFPCommute
  | typeof LLVMRemarkTypeAnalysisAliasing
  | typeof LLVMRemarkTypeFailure;

export const LLVMNativeAttributeFlag = 0;
export const LLVMNativeAttributeInteger = 1;
export const LLVMNativeAttributeType = 2;
export const LLVMNativeAttributeRanges = 3;
/** From `llvm-native-c/Attributes.h`. */
export type LLVMNativeAttributeForm =
  | typeof LLVMNativeAttributeFlag
  | typeof LLVMNativeAttributeInteger
  | typeof LLVMNativeAttributeType
  | typeof LLVMNativeAttributeRanges;

export const LLVMNativeAspectAll = 0;
export const LLVMNativeAspectControlFlow = 1;
export const LLVMNativeAspectPhiBlocks = 2;
export const LLVMNativeAspectCases = 3;
export const LLVMNativeAspectModules = 4;
export const LLVMNativeAspectCount = 5;
/** From `llvm-native-c/Caches.h`. */
export type LLVMNativeAspect =
  | typeof LLVMNativeAspectAll
  | typeof LLVMNativeAspectControlFlow
  | typeof LLVMNativeAspectPhiBlocks
  | typeof LLVMNativeAspectCases
  | typeof LLVMNativeAspectModules
  | typeof LLVMNativeAspectCount;

export const LLVMNativeFillerZero = 0;
export const LLVMNativeFillerUndef = 1;
export const LLVMNativeFillerPoison = 2;
export const LLVMNativeFillerAllOnes = 3;
/** From `llvm-native-c/Constants.h`. */
export type LLVMNativeFiller =
  | typeof LLVMNativeFillerZero
  | typeof LLVMNativeFillerUndef
  | typeof LLVMNativeFillerPoison
  | typeof LLVMNativeFillerAllOnes;

export const LLVMNativeExprNUW = 1;
export const LLVMNativeExprNSW = 2;
export const LLVMNativeExprInBounds = 4;
export const LLVMNativeExprNUSW = 8;
/** From `llvm-native-c/Constants.h`. */
export type LLVMNativeExprFlag =
  | typeof LLVMNativeExprNUW
  | typeof LLVMNativeExprNSW
  | typeof LLVMNativeExprInBounds
  | typeof LLVMNativeExprNUSW;

export const LLVMNativeQueryChildren = 0;
export const LLVMNativeQueryImmediateDominator = 1;
export const LLVMNativeQueryFrontier = 2;
export const LLVMNativeQueryReachable = 3;
export const LLVMNativeQueryLoop = 4;
export const LLVMNativeQuerySubloops = 5;
export const LLVMNativeQueryParentLoop = 6;
export const LLVMNativeQueryLoopBlocks = 7;
export const LLVMNativeQueryLatches = 8;
export const LLVMNativeQueryPreheader = 9;
export const LLVMNativeQueryExitingBlocks = 10;
export const LLVMNativeQueryExitBlocks = 11;
/** From `llvm-native-c/ControlFlow.h`. */
export type LLVMNativeBlockQuery =
  | typeof LLVMNativeQueryChildren
  | typeof LLVMNativeQueryImmediateDominator
  | typeof LLVMNativeQueryFrontier
  | typeof LLVMNativeQueryReachable
  | typeof LLVMNativeQueryLoop
  | typeof LLVMNativeQuerySubloops
  | typeof LLVMNativeQueryParentLoop
  | typeof LLVMNativeQueryLoopBlocks
  | typeof LLVMNativeQueryLatches
  | typeof LLVMNativeQueryPreheader
  | typeof LLVMNativeQueryExitingBlocks
  | typeof LLVMNativeQueryExitBlocks;

export const LLVMNativeDIName = 0;
export const LLVMNativeDILinkageName = 1;
export const LLVMNativeDIScope = 2;
export const LLVMNativeDIFile = 3;
export const LLVMNativeDIType = 4;
export const LLVMNativeDIElements = 5;
export const LLVMNativeDITemplateParameters = 6;
export const LLVMNativeDIIdentifier = 7;
export const LLVMNativeDIVTableHolder = 8;
export const LLVMNativeDIDeclaration = 9;
export const LLVMNativeDIUnit = 10;
export const LLVMNativeDIRetainedNodes = 11;
export const LLVMNativeDIProducer = 12;
export const LLVMNativeDIEnums = 13;
export const LLVMNativeDIRetainedTypes = 14;
export const LLVMNativeDIGlobals = 15;
export const LLVMNativeDIImports = 16;
export const LLVMNativeDIMacros = 17;
export const LLVMNativeDIValue = 18;
export const LLVMNativeDIEntity = 19;
export const LLVMNativeDICount = 20;
export const LLVMNativeDILowerBound = 21;
export const LLVMNativeDIUpperBound = 22;
export const LLVMNativeDISubprogram = 23;
/** From `llvm-native-c/DebugFields.h`. */
export type LLVMNativeDIField =
  | typeof LLVMNativeDIName
  | typeof LLVMNativeDILinkageName
  | typeof LLVMNativeDIScope
  | typeof LLVMNativeDIFile
  | typeof LLVMNativeDIType
  | typeof LLVMNativeDIElements
  | typeof LLVMNativeDITemplateParameters
  | typeof LLVMNativeDIIdentifier
  | typeof LLVMNativeDIVTableHolder
  | typeof LLVMNativeDIDeclaration
  | typeof LLVMNativeDIUnit
  | typeof LLVMNativeDIRetainedNodes
  | typeof LLVMNativeDIProducer
  | typeof LLVMNativeDIEnums
  | typeof LLVMNativeDIRetainedTypes
  | typeof LLVMNativeDIGlobals
  | typeof LLVMNativeDIImports
  | typeof LLVMNativeDIMacros
  | typeof LLVMNativeDIValue
  | typeof LLVMNativeDIEntity
  | typeof LLVMNativeDICount
  | typeof LLVMNativeDILowerBound
  | typeof LLVMNativeDIUpperBound
  | typeof LLVMNativeDISubprogram;

export const LLVMNativeDILine = 0;
export const LLVMNativeDIColumn = 1;
export const LLVMNativeDIScopeLine = 2;
export const LLVMNativeDIFlags = 3;
export const LLVMNativeDIEncoding = 4;
export const LLVMNativeDILanguage = 5;
export const LLVMNativeDIArgument = 6;
export const LLVMNativeDIIsDefinition = 7;
export const LLVMNativeDIIsLocal = 8;
export const LLVMNativeDIIsOptimized = 9;
export const LLVMNativeDIIsUnsigned = 10;
/** From `llvm-native-c/DebugFields.h`. */
export type LLVMNativeDINumber =
  | typeof LLVMNativeDILine
  | typeof LLVMNativeDIColumn
  | typeof LLVMNativeDIScopeLine
  | typeof LLVMNativeDIFlags
  | typeof LLVMNativeDIEncoding
  | typeof LLVMNativeDILanguage
  | typeof LLVMNativeDIArgument
  | typeof LLVMNativeDIIsDefinition
  | typeof LLVMNativeDIIsLocal
  | typeof LLVMNativeDIIsOptimized
  | typeof LLVMNativeDIIsUnsigned;

export const LLVMNativeDwarfTag = 0;
export const LLVMNativeDwarfEncoding = 1;
export const LLVMNativeDwarfLanguage = 2;
export const LLVMNativeDwarfOperation = 3;
export const LLVMNativeDwarfConvention = 4;
/** From `llvm-native-c/DebugFields.h`. */
export type LLVMNativeDwarfSet =
  | typeof LLVMNativeDwarfTag
  | typeof LLVMNativeDwarfEncoding
  | typeof LLVMNativeDwarfLanguage
  | typeof LLVMNativeDwarfOperation
  | typeof LLVMNativeDwarfConvention;

export const LLVMNativeOutputObject = 0;
export const LLVMNativeOutputAssembly = 1;
export const LLVMNativeOutputThinLTO = 2;
/** From `llvm-native-c/Emit.h`. */
export type LLVMNativeOutputKind =
  | typeof LLVMNativeOutputObject
  | typeof LLVMNativeOutputAssembly
  | typeof LLVMNativeOutputThinLTO;

export const LLVMNativeErrorUnknown = 0;
export const LLVMNativeErrorUsage = 1;
export const LLVMNativeErrorDisposed = 2;
export const LLVMNativeErrorParse = 3;
export const LLVMNativeErrorVerify = 4;
export const LLVMNativeErrorLink = 5;
export const LLVMNativeErrorCodegen = 6;
export const LLVMNativeErrorTrap = 7;
export const LLVMNativeErrorFatal = 8;
/** From `llvm-native-c/Errors.h`. */
export type LLVMNativeErrorKind =
  | typeof LLVMNativeErrorUnknown
  | typeof LLVMNativeErrorUsage
  | typeof LLVMNativeErrorDisposed
  | typeof LLVMNativeErrorParse
  | typeof LLVMNativeErrorVerify
  | typeof LLVMNativeErrorLink
  | typeof LLVMNativeErrorCodegen
  | typeof LLVMNativeErrorTrap
  | typeof LLVMNativeErrorFatal;

export const LLVMNativeGlobalFunction = 0;
export const LLVMNativeGlobalVariable = 1;
export const LLVMNativeGlobalAlias = 2;
export const LLVMNativeGlobalIFunc = 3;
/** From `llvm-native-c/Globals.h`. */
export type LLVMNativeGlobalKind =
  | typeof LLVMNativeGlobalFunction
  | typeof LLVMNativeGlobalVariable
  | typeof LLVMNativeGlobalAlias
  | typeof LLVMNativeGlobalIFunc;

export const LLVMNativeGlobalDefinition = 0;
export const LLVMNativeGlobalPersonality = 1;
export const LLVMNativeGlobalPrefixData = 2;
export const LLVMNativeGlobalPrologueData = 3;
/** From `llvm-native-c/Globals.h`. */
export type LLVMNativeGlobalOperand =
  | typeof LLVMNativeGlobalDefinition
  | typeof LLVMNativeGlobalPersonality
  | typeof LLVMNativeGlobalPrefixData
  | typeof LLVMNativeGlobalPrologueData;

export const LLVMNativeSanitizerNoAddress = 1;
export const LLVMNativeSanitizerNoHWAddress = 2;
export const LLVMNativeSanitizerMemtag = 4;
export const LLVMNativeSanitizerDynamicInit = 8;
/** From `llvm-native-c/Globals.h`. */
export type LLVMNativeSanitizerFlag =
  | typeof LLVMNativeSanitizerNoAddress
  | typeof LLVMNativeSanitizerNoHWAddress
  | typeof LLVMNativeSanitizerMemtag
  | typeof LLVMNativeSanitizerDynamicInit;

export const LLVMNativeFlagNUW = 1;
export const LLVMNativeFlagNSW = 2;
export const LLVMNativeFlagExact = 4;
export const LLVMNativeFlagDisjoint = 8;
export const LLVMNativeFlagNonNeg = 16;
export const LLVMNativeFlagSameSign = 32;
export const LLVMNativeFlagInBounds = 64;
export const LLVMNativeFlagNUSW = 128;
export const LLVMNativeFlagVolatile = 256;
export const LLVMNativeFlagWeak = 512;
export const LLVMNativeFlagInAlloca = 1024;
export const LLVMNativeFlagSwiftError = 2048;
export const LLVMNativeFlagCleanup = 4096;
export const LLVMNativeFlagReassoc = 65536;
export const LLVMNativeFlagNoNaNs = 131072;
export const LLVMNativeFlagNoInfs = 262144;
export const LLVMNativeFlagNoSignedZeros = 524288;
export const LLVMNativeFlagAllowReciprocal = 1048576;
export const LLVMNativeFlagAllowContract = 2097152;
export const LLVMNativeFlagApproxFunc = 4194304;
/** From `llvm-native-c/Instructions.h`. */
export type LLVMNativeInstructionFlag =
  | typeof LLVMNativeFlagNUW
  | typeof LLVMNativeFlagNSW
  | typeof LLVMNativeFlagExact
  | typeof LLVMNativeFlagDisjoint
  | typeof LLVMNativeFlagNonNeg
  | typeof LLVMNativeFlagSameSign
  | typeof LLVMNativeFlagInBounds
  | typeof LLVMNativeFlagNUSW
  | typeof LLVMNativeFlagVolatile
  | typeof LLVMNativeFlagWeak
  | typeof LLVMNativeFlagInAlloca
  | typeof LLVMNativeFlagSwiftError
  | typeof LLVMNativeFlagCleanup
  | typeof LLVMNativeFlagReassoc
  | typeof LLVMNativeFlagNoNaNs
  | typeof LLVMNativeFlagNoInfs
  | typeof LLVMNativeFlagNoSignedZeros
  | typeof LLVMNativeFlagAllowReciprocal
  | typeof LLVMNativeFlagAllowContract
  | typeof LLVMNativeFlagApproxFunc;

export const LLVMNativeJITCheckMemory = 1;
export const LLVMNativeJITCheckPoison = 2;
export const LLVMNativeJITCheckForLeaks = 4;
/** From `llvm-native-c/JITCompile.h`. */
export type LLVMNativeJITChecks =
  | typeof LLVMNativeJITCheckMemory
  | typeof LLVMNativeJITCheckPoison
  | typeof LLVMNativeJITCheckForLeaks;

export const LLVMNativeJITTableExports = 0;
export const LLVMNativeJITTableSlots = 1;
export const LLVMNativeJITTableImportWords = 2;
export const LLVMNativeJITTableExportWords = 3;
export const LLVMNativeJITTableVariables = 4;
export const LLVMNativeJITTableConstructors = 5;
export const LLVMNativeJITTableDestructors = 6;
export const LLVMNativeJITTableResolvers = 7;
/** From `llvm-native-c/JITLinking.h`. */
export type LLVMNativeJITTable =
  | typeof LLVMNativeJITTableExports
  | typeof LLVMNativeJITTableSlots
  | typeof LLVMNativeJITTableImportWords
  | typeof LLVMNativeJITTableExportWords
  | typeof LLVMNativeJITTableVariables
  | typeof LLVMNativeJITTableConstructors
  | typeof LLVMNativeJITTableDestructors
  | typeof LLVMNativeJITTableResolvers;

export const LLVMNativeTripleNormalized = 0;
export const LLVMNativeTripleArch = 1;
export const LLVMNativeTripleArchName = 2;
export const LLVMNativeTripleVendor = 3;
export const LLVMNativeTripleOS = 4;
export const LLVMNativeTripleOSVersion = 5;
export const LLVMNativeTripleEnvironment = 6;
export const LLVMNativeTripleEnvironmentVersion = 7;
export const LLVMNativeTripleObjectFormat = 8;
export const LLVMNativeTripleDataLayout = 9;
/** From `llvm-native-c/Layout.h`. */
export type LLVMNativeTriplePart =
  | typeof LLVMNativeTripleNormalized
  | typeof LLVMNativeTripleArch
  | typeof LLVMNativeTripleArchName
  | typeof LLVMNativeTripleVendor
  | typeof LLVMNativeTripleOS
  | typeof LLVMNativeTripleOSVersion
  | typeof LLVMNativeTripleEnvironment
  | typeof LLVMNativeTripleEnvironmentVersion
  | typeof LLVMNativeTripleObjectFormat
  | typeof LLVMNativeTripleDataLayout;

export const LLVMNativeLinkerELF = 0;
export const LLVMNativeLinkerWasm = 1;
export const LLVMNativeLinkerCOFF = 2;
export const LLVMNativeLinkerMachO = 3;
/** From `llvm-native-c/Lld.h`. */
export type LLVMNativeLinkerFlavor =
  | typeof LLVMNativeLinkerELF
  | typeof LLVMNativeLinkerWasm
  | typeof LLVMNativeLinkerCOFF
  | typeof LLVMNativeLinkerMachO;

export const LLVMNativeMachineOptLevel = 0;
export const LLVMNativeMachineReloc = 1;
export const LLVMNativeMachineCodeModel = 2;
export const LLVMNativeMachineFunctionSections = 3;
export const LLVMNativeMachineDataSections = 4;
export const LLVMNativeMachineEmulatedTLS = 5;
export const LLVMNativeMachineTrapUnreachable = 6;
export const LLVMNativeMachineVerboseAssembly = 7;
export const LLVMNativeMachineIntelSyntax = 8;
export const LLVMNativeMachineFloatABI = 9;
export const LLVMNativeMachineFloatFusion = 10;
/** From `llvm-native-c/Machines.h`. */
export type LLVMNativeMachineSetting =
  | typeof LLVMNativeMachineOptLevel
  | typeof LLVMNativeMachineReloc
  | typeof LLVMNativeMachineCodeModel
  | typeof LLVMNativeMachineFunctionSections
  | typeof LLVMNativeMachineDataSections
  | typeof LLVMNativeMachineEmulatedTLS
  | typeof LLVMNativeMachineTrapUnreachable
  | typeof LLVMNativeMachineVerboseAssembly
  | typeof LLVMNativeMachineIntelSyntax
  | typeof LLVMNativeMachineFloatABI
  | typeof LLVMNativeMachineFloatFusion;

export const LLVMNativeLinkOnlyNeeded = 1;
export const LLVMNativeLinkOverride = 2;
export const LLVMNativeLinkInternalize = 4;
/** From `llvm-native-c/Modules.h`. */
export type LLVMNativeLinkFlag =
  | typeof LLVMNativeLinkOnlyNeeded
  | typeof LLVMNativeLinkOverride
  | typeof LLVMNativeLinkInternalize;

export const LLVMNativePassRemarks = 1;
export const LLVMNativePassTimings = 2;
export const LLVMNativePassCheckOnly = 4;
export const LLVMNativePassCheckTarget = 8;
/** From `llvm-native-c/Passes.h`. */
export type LLVMNativePassFlag =
  | typeof LLVMNativePassRemarks
  | typeof LLVMNativePassTimings
  | typeof LLVMNativePassCheckOnly
  | typeof LLVMNativePassCheckTarget;

// From llvm-c/DisassemblerTypes.h.
export const LLVMDisassembler_VariantKind_None = 0;
export const LLVMDisassembler_VariantKind_ARM_HI16 = 1;
export const LLVMDisassembler_VariantKind_ARM_LO16 = 2;
export const LLVMDisassembler_VariantKind_ARM64_PAGE = 1;
export const LLVMDisassembler_VariantKind_ARM64_PAGEOFF = 2;
export const LLVMDisassembler_VariantKind_ARM64_GOTPAGE = 3;
export const LLVMDisassembler_VariantKind_ARM64_GOTPAGEOFF = 4;
export const LLVMDisassembler_VariantKind_ARM64_TLVP = 5;
export const LLVMDisassembler_VariantKind_ARM64_TLVOFF = 6;
export const LLVMDisassembler_ReferenceType_InOut_None = 0;
export const LLVMDisassembler_ReferenceType_In_Branch = 1;
export const LLVMDisassembler_ReferenceType_In_PCrel_Load = 2;
export const LLVMDisassembler_ReferenceType_In_ARM64_ADRP = 4294967297;
export const LLVMDisassembler_ReferenceType_In_ARM64_ADDXri = 4294967298;
export const LLVMDisassembler_ReferenceType_In_ARM64_LDRXui = 4294967299;
export const LLVMDisassembler_ReferenceType_In_ARM64_LDRXl = 4294967300;
export const LLVMDisassembler_ReferenceType_In_ARM64_ADR = 4294967301;
export const LLVMDisassembler_ReferenceType_Out_SymbolStub = 1;
export const LLVMDisassembler_ReferenceType_Out_LitPool_SymAddr = 2;
export const LLVMDisassembler_ReferenceType_Out_LitPool_CstrAddr = 3;
export const LLVMDisassembler_ReferenceType_Out_Objc_CFString_Ref = 4;
export const LLVMDisassembler_ReferenceType_Out_Objc_Message = 5;
export const LLVMDisassembler_ReferenceType_Out_Objc_Message_Ref = 6;
export const LLVMDisassembler_ReferenceType_Out_Objc_Selector_Ref = 7;
export const LLVMDisassembler_ReferenceType_Out_Objc_Class_Ref = 8;
export const LLVMDisassembler_ReferenceType_DeMangled_Name = 9;

// From llvm-c/Disassembler.h.
export const LLVMDisassembler_Option_UseMarkup = 1;
export const LLVMDisassembler_Option_PrintImmHex = 2;
export const LLVMDisassembler_Option_AsmPrinterVariant = 4;
export const LLVMDisassembler_Option_SetInstrComments = 8;
export const LLVMDisassembler_Option_PrintLatency = 16;
export const LLVMDisassembler_Option_Color = 32;

// From llvm-c/Error.h.
export const LLVMErrorSuccess = 0;
