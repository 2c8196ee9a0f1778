// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMOrcLLJITBuilderObjectLinkingLayerCreatorFunction,
} from '../custom/callbacks.js';
import type {
  LLVMMemoryBufferRef,
  LLVMOrcExecutionSessionRef,
  LLVMOrcIRTransformLayerRef,
  LLVMOrcJITDylibRef,
  LLVMOrcJITTargetMachineBuilderRef,
  LLVMOrcLLJITBuilderRef,
  LLVMOrcLLJITRef,
  LLVMOrcObjectLayerRef,
  LLVMOrcObjectTransformLayerRef,
  LLVMOrcResourceTrackerRef,
  LLVMOrcSymbolStringPoolEntryRef,
  LLVMOrcThreadSafeModuleRef,
} from '../handles.js';

/** From `llvm-c/LLJIT.h`. Consumes `Builder`. The caller owns the result. Throws `UsageError` on failure. */
export declare function LLVMOrcCreateLLJIT(Builder: LLVMOrcLLJITBuilderRef | null): LLVMOrcLLJITRef;

/** From `llvm-c/LLJIT.h`. The caller owns the result. */
export declare function LLVMOrcCreateLLJITBuilder(): LLVMOrcLLJITBuilderRef;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcDisposeLLJIT(J: LLVMOrcLLJITRef): void;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcDisposeLLJITBuilder(Builder: LLVMOrcLLJITBuilderRef): void;

/** From `llvm-c/LLJIT.h`. Consumes `TSM`. Throws `LinkError` on failure. */
export declare function LLVMOrcLLJITAddLLVMIRModule(J: LLVMOrcLLJITRef, JD: LLVMOrcJITDylibRef, TSM: LLVMOrcThreadSafeModuleRef): void;

/** From `llvm-c/LLJIT.h`. Consumes `TSM`. Throws `LinkError` on failure. */
export declare function LLVMOrcLLJITAddLLVMIRModuleWithRT(J: LLVMOrcLLJITRef, JD: LLVMOrcResourceTrackerRef, TSM: LLVMOrcThreadSafeModuleRef): void;

/** From `llvm-c/LLJIT.h`. Consumes `ObjBuffer`. Throws `LinkError` on failure. */
export declare function LLVMOrcLLJITAddObjectFile(J: LLVMOrcLLJITRef, JD: LLVMOrcJITDylibRef, ObjBuffer: LLVMMemoryBufferRef): void;

/** From `llvm-c/LLJIT.h`. Consumes `ObjBuffer`. Throws `LinkError` on failure. */
export declare function LLVMOrcLLJITAddObjectFileWithRT(J: LLVMOrcLLJITRef, RT: LLVMOrcResourceTrackerRef, ObjBuffer: LLVMMemoryBufferRef): void;

/** From `llvm-c/LLJIT.h`. Consumes `JTMB`. */
export declare function LLVMOrcLLJITBuilderSetJITTargetMachineBuilder(Builder: LLVMOrcLLJITBuilderRef, JTMB: LLVMOrcJITTargetMachineBuilderRef): void;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcLLJITBuilderSetObjectLinkingLayerCreator(Builder: LLVMOrcLLJITBuilderRef, F: LLVMOrcLLJITBuilderObjectLinkingLayerCreatorFunction): void;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcLLJITGetDataLayoutStr(J: LLVMOrcLLJITRef): string;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcLLJITGetExecutionSession(J: LLVMOrcLLJITRef): LLVMOrcExecutionSessionRef;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcLLJITGetGlobalPrefix(J: LLVMOrcLLJITRef): number;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcLLJITGetIRTransformLayer(J: LLVMOrcLLJITRef): LLVMOrcIRTransformLayerRef;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcLLJITGetMainJITDylib(J: LLVMOrcLLJITRef): LLVMOrcJITDylibRef;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcLLJITGetObjLinkingLayer(J: LLVMOrcLLJITRef): LLVMOrcObjectLayerRef;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcLLJITGetObjTransformLayer(J: LLVMOrcLLJITRef): LLVMOrcObjectTransformLayerRef;

/** From `llvm-c/LLJIT.h`. */
export declare function LLVMOrcLLJITGetTripleString(J: LLVMOrcLLJITRef): string;

/** From `llvm-c/LLJIT.h`. Throws `LinkError` on failure. */
export declare function LLVMOrcLLJITLookup(J: LLVMOrcLLJITRef, Name: string): bigint;

/** From `llvm-c/LLJIT.h`. The caller owns the result. */
export declare function LLVMOrcLLJITMangleAndIntern(J: LLVMOrcLLJITRef, UnmangledName: string): LLVMOrcSymbolStringPoolEntryRef;
