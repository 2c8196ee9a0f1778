// The callbacks of LLVM-C. They are closures, so C's context pointers are left out. One fails by throwing.
import type { LLVMOrcJITDylibLookupFlags, LLVMOrcLookupKind } from '../enums.js';
import type {
  LLVMContextRef,
  LLVMDiagnosticInfoRef,
  LLVMErrorRef,
  LLVMMemoryBufferRef,
  LLVMModuleRef,
  LLVMOrcDefinitionGeneratorRef,
  LLVMOrcExecutionSessionRef,
  LLVMOrcJITDylibRef,
  LLVMOrcLookupStateRef,
  LLVMOrcMaterializationResponsibilityRef,
  LLVMOrcObjectLayerRef,
  LLVMOrcSymbolStringPoolEntryRef,
  LLVMOrcThreadSafeModuleRef,
} from '../handles.js';
import type { LLVMOrcCLookupSetElement, LLVMOrcCSymbolMapPair } from './structs.js';

/** Hears a context's diagnostics, remarks too. `DI` ends when it returns. */
export type LLVMDiagnosticHandler = (DI: LLVMDiagnosticInfoRef) => void;

/** Runs between the passes of a legacy pass manager. */
export type LLVMYieldCallback = (C: LLVMContextRef) => void;

/** Returns the address of memory that can be written now, and run once it is finalized. */
export type LLVMMemoryManagerAllocateCodeSectionCallback<Leading extends unknown[] = []> = (
  ...args: [...Leading, Size: number, Alignment: number, SectionID: number, SectionName: string]
) => bigint;

/** Returns the address of writable memory. */
export type LLVMMemoryManagerAllocateDataSectionCallback<Leading extends unknown[] = []> = (
  ...args: [...Leading, Size: number, Alignment: number, SectionID: number, SectionName: string, IsReadOnly: boolean]
) => bigint;

/** Hears the errors that no call returns. `Err` is consumed when it returns, if not before. */
export type LLVMOrcErrorReporterFunction = (Err: LLVMErrorRef) => void;

/** Gets the outcome of a lookup, once. `Err` and the names end when it returns. */
export type LLVMOrcExecutionSessionLookupHandleResultFunction = (
  Err: LLVMErrorRef | null,
  Result: LLVMOrcCSymbolMapPair[],
) => void;

/** Owns `MR`, and may finish with it after returning. If it throws, the symbols fail. */
export type LLVMOrcMaterializationUnitMaterializeFunction = (MR: LLVMOrcMaterializationResponsibilityRef) => void;

/** Hears that a weak symbol of the unit was overridden. `Name` is borrowed. */
export type LLVMOrcMaterializationUnitDiscardFunction = (
  JD: LLVMOrcJITDylibRef,
  Name: LLVMOrcSymbolStringPoolEntryRef,
) => void;

/**
 * May define the missing symbols, whose names are borrowed. Returning `true` keeps `LookupState`, and suspends the
 * lookup until `LLVMOrcLookupStateContinueLookup`.
 */
export type LLVMOrcCAPIDefinitionGeneratorTryToGenerateFunction = (
  GeneratorObj: LLVMOrcDefinitionGeneratorRef,
  LookupState: LLVMOrcLookupStateRef,
  Kind: LLVMOrcLookupKind,
  JD: LLVMOrcJITDylibRef,
  JDLookupFlags: LLVMOrcJITDylibLookupFlags,
  LookupSet: LLVMOrcCLookupSetElement[],
) => boolean | void;

/** Whether a generator may define the symbol. `Sym` is borrowed. */
export type LLVMOrcSymbolPredicate = (Sym: LLVMOrcSymbolStringPoolEntryRef) => boolean;

/** Works on a module, which is borrowed until it returns. */
export type LLVMOrcGenericIRModuleOperationFunction = (M: LLVMModuleRef) => void;

/** Owns `Mod`, and returns it or another module, which is consumed. `MR` is borrowed. */
export type LLVMOrcIRTransformLayerTransformFunction = (
  Mod: LLVMOrcThreadSafeModuleRef,
  MR: LLVMOrcMaterializationResponsibilityRef,
) => LLVMOrcThreadSafeModuleRef;

/** Owns `Obj`, and returns it or another buffer, which is consumed. */
export type LLVMOrcObjectTransformLayerTransformFunction = (Obj: LLVMMemoryBufferRef) => LLVMMemoryBufferRef;

/** Returns a new layer of the session, which is consumed. */
export type LLVMOrcLLJITBuilderObjectLinkingLayerCreatorFunction = (
  ES: LLVMOrcExecutionSessionRef,
  Triple: string,
) => LLVMOrcObjectLayerRef;
