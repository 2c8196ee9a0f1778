// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMMemoryManagerAllocateCodeSectionCallback,
  LLVMMemoryManagerAllocateDataSectionCallback,
} from '../custom/callbacks.js';
import type {
  LLVMJITEventListenerRef,
  LLVMOrcExecutionSessionRef,
  LLVMOrcObjectLayerRef,
} from '../handles.js';

/** From `llvm-c/OrcEE.h`. The caller owns the result. Throws `UsageError` on failure. */
export declare function LLVMOrcCreateObjectLinkingLayerWithInProcessMemoryManager(ES: LLVMOrcExecutionSessionRef): LLVMOrcObjectLayerRef;

/** From `llvm-c/OrcEE.h`. `Opaque` is what `CreateContext` returned for that object file. The caller owns the result. */
export declare function LLVMOrcCreateRTDyldObjectLinkingLayerWithMCJITMemoryManagerLikeCallbacks(ES: LLVMOrcExecutionSessionRef, CreateContext: () => bigint, NotifyTerminating: () => void, AllocateCodeSection: LLVMMemoryManagerAllocateCodeSectionCallback<[Opaque: bigint]>, AllocateDataSection: LLVMMemoryManagerAllocateDataSectionCallback<[Opaque: bigint]>, FinalizeMemory: (Opaque: bigint) => void, Destroy: (Opaque: bigint) => void): LLVMOrcObjectLayerRef;

/** From `llvm-c/OrcEE.h`. The caller owns the result. */
export declare function LLVMOrcCreateRTDyldObjectLinkingLayerWithSectionMemoryManager(ES: LLVMOrcExecutionSessionRef): LLVMOrcObjectLayerRef;

/** From `llvm-c/OrcEE.h`. The caller owns the result. */
export declare function LLVMOrcCreateRTDyldObjectLinkingLayerWithSectionMemoryManagerReserveAlloc(ES: LLVMOrcExecutionSessionRef, ReserveAlloc: boolean): LLVMOrcObjectLayerRef;

/** From `llvm-c/OrcEE.h`. */
export declare function LLVMOrcRTDyldObjectLinkingLayerRegisterJITEventListener(RTDyldObjLinkingLayer: LLVMOrcObjectLayerRef, Listener: LLVMJITEventListenerRef): void;
