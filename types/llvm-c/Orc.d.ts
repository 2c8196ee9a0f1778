// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMOrcCAPIDefinitionGeneratorTryToGenerateFunction,
  LLVMOrcErrorReporterFunction,
  LLVMOrcExecutionSessionLookupHandleResultFunction,
  LLVMOrcGenericIRModuleOperationFunction,
  LLVMOrcIRTransformLayerTransformFunction,
  LLVMOrcMaterializationUnitDiscardFunction,
  LLVMOrcMaterializationUnitMaterializeFunction,
  LLVMOrcObjectTransformLayerTransformFunction,
  LLVMOrcSymbolPredicate,
} from '../custom/callbacks.js';
import type {
  LLVMOrcCJITDylibSearchOrderElement,
  LLVMOrcCLookupSetElement,
  LLVMOrcCSymbolAliasMapPair,
  LLVMOrcCSymbolDependenceGroup,
  LLVMOrcCSymbolFlagsMapPair,
  LLVMOrcCSymbolMapPair,
} from '../custom/structs.js';
import type {
  LLVMOrcLookupKind,
} from '../enums.js';
import type {
  LLVMContextRef,
  LLVMErrorRef,
  LLVMMemoryBufferRef,
  LLVMModuleRef,
  LLVMOrcDefinitionGeneratorRef,
  LLVMOrcDumpObjectsRef,
  LLVMOrcExecutionSessionRef,
  LLVMOrcIRTransformLayerRef,
  LLVMOrcIndirectStubsManagerRef,
  LLVMOrcJITDylibRef,
  LLVMOrcJITTargetMachineBuilderRef,
  LLVMOrcLazyCallThroughManagerRef,
  LLVMOrcLookupStateRef,
  LLVMOrcMaterializationResponsibilityRef,
  LLVMOrcMaterializationUnitRef,
  LLVMOrcObjectLayerRef,
  LLVMOrcObjectTransformLayerRef,
  LLVMOrcResourceTrackerRef,
  LLVMOrcSymbolStringPoolEntryRef,
  LLVMOrcSymbolStringPoolRef,
  LLVMOrcThreadSafeContextRef,
  LLVMOrcThreadSafeModuleRef,
  LLVMTargetMachineRef,
} from '../handles.js';

/** From `llvm-c/Orc.h`. Consumes a reference to each name. The caller owns the result. */
export declare function LLVMOrcAbsoluteSymbols(Syms: readonly LLVMOrcCSymbolMapPair[]): LLVMOrcMaterializationUnitRef;

/** From `llvm-c/Orc.h`. The caller owns the result. */
export declare function LLVMOrcCreateCustomCAPIDefinitionGenerator(F: LLVMOrcCAPIDefinitionGeneratorTryToGenerateFunction, Dispose: (() => void) | null): LLVMOrcDefinitionGeneratorRef;

/** From `llvm-c/Orc.h`. Consumes a reference to each name. The caller owns the result. */
export declare function LLVMOrcCreateCustomMaterializationUnit(Name: string, Syms: readonly LLVMOrcCSymbolFlagsMapPair[], InitSym: LLVMOrcSymbolStringPoolEntryRef | null, Materialize: LLVMOrcMaterializationUnitMaterializeFunction, Discard: LLVMOrcMaterializationUnitDiscardFunction | null, Destroy: (() => void) | null): LLVMOrcMaterializationUnitRef;

/** From `llvm-c/Orc.h`. The caller owns the result. */
export declare function LLVMOrcCreateDumpObjects(DumpDir: string, IdentifierOverride: string): LLVMOrcDumpObjectsRef;

/** From `llvm-c/Orc.h`. The caller owns the result. Throws `LinkError` on failure. */
export declare function LLVMOrcCreateDynamicLibrarySearchGeneratorForPath(FileName: string, GlobalPrefix: number, Filter: LLVMOrcSymbolPredicate | null): LLVMOrcDefinitionGeneratorRef;

/** From `llvm-c/Orc.h`. The caller owns the result. Throws `LinkError` on failure. */
export declare function LLVMOrcCreateDynamicLibrarySearchGeneratorForProcess(GlobalPrefix: number, Filter: LLVMOrcSymbolPredicate | null): LLVMOrcDefinitionGeneratorRef;

/** From `llvm-c/Orc.h`. The caller owns the result. */
export declare function LLVMOrcCreateLocalIndirectStubsManager(TargetTriple: string): LLVMOrcIndirectStubsManagerRef;

/** From `llvm-c/Orc.h`. The caller owns the result. Throws `UsageError` on failure. */
export declare function LLVMOrcCreateLocalLazyCallThroughManager(TargetTriple: string, ES: LLVMOrcExecutionSessionRef, ErrorHandlerAddr: bigint | number): LLVMOrcLazyCallThroughManagerRef;

/** From `llvm-c/Orc.h`. The caller owns the result. */
export declare function LLVMOrcCreateNewThreadSafeContext(): LLVMOrcThreadSafeContextRef;

/** From `llvm-c/Orc.h`. `Ctx` becomes borrowed, and ends with the result, which the caller owns. */
export declare function LLVMOrcCreateNewThreadSafeContextFromLLVMContext(Ctx: LLVMContextRef): LLVMOrcThreadSafeContextRef;

/** From `llvm-c/Orc.h`. Consumes `M`. The caller owns the result. */
export declare function LLVMOrcCreateNewThreadSafeModule(M: LLVMModuleRef, TSCtx: LLVMOrcThreadSafeContextRef): LLVMOrcThreadSafeModuleRef;

/** From `llvm-c/Orc.h`. The caller owns the result. Throws `LinkError` on failure. */
export declare function LLVMOrcCreateStaticLibrarySearchGeneratorForPath(ObjLayer: LLVMOrcObjectLayerRef, FileName: string): LLVMOrcDefinitionGeneratorRef;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeDefinitionGenerator(DG: LLVMOrcDefinitionGeneratorRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeDumpObjects(DumpObjects: LLVMOrcDumpObjectsRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeIndirectStubsManager(ISM: LLVMOrcIndirectStubsManagerRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeJITTargetMachineBuilder(JTMB: LLVMOrcJITTargetMachineBuilderRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeLazyCallThroughManager(LCTM: LLVMOrcLazyCallThroughManagerRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeMaterializationResponsibility(MR: LLVMOrcMaterializationResponsibilityRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeMaterializationUnit(MU: LLVMOrcMaterializationUnitRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeObjectLayer(ObjLayer: LLVMOrcObjectLayerRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeThreadSafeContext(TSCtx: LLVMOrcThreadSafeContextRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcDisposeThreadSafeModule(TSM: LLVMOrcThreadSafeModuleRef): void;

/** From `llvm-c/Orc.h`. Consumes `ObjBuffer`. The caller owns the result. */
export declare function LLVMOrcDumpObjects_CallOperator(DumpObjects: LLVMOrcDumpObjectsRef, ObjBuffer: LLVMMemoryBufferRef): LLVMMemoryBufferRef;

/** From `llvm-c/Orc.h`. The caller owns the result. */
export declare function LLVMOrcExecutionSessionCreateBareJITDylib(ES: LLVMOrcExecutionSessionRef, Name: string): LLVMOrcJITDylibRef;

/** From `llvm-c/Orc.h`. The caller owns the result. Throws `LinkError` on failure. */
export declare function LLVMOrcExecutionSessionCreateJITDylib(ES: LLVMOrcExecutionSessionRef, Name: string): LLVMOrcJITDylibRef;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcExecutionSessionGetJITDylibByName(ES: LLVMOrcExecutionSessionRef, Name: string): LLVMOrcJITDylibRef | null;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcExecutionSessionGetSymbolStringPool(ES: LLVMOrcExecutionSessionRef): LLVMOrcSymbolStringPoolRef;

/** From `llvm-c/Orc.h`. The caller owns the result. */
export declare function LLVMOrcExecutionSessionIntern(ES: LLVMOrcExecutionSessionRef, Name: string): LLVMOrcSymbolStringPoolEntryRef;

/** From `llvm-c/Orc.h`. Consumes a reference to each name. */
export declare function LLVMOrcExecutionSessionLookup(ES: LLVMOrcExecutionSessionRef, K: LLVMOrcLookupKind, SearchOrder: readonly LLVMOrcCJITDylibSearchOrderElement[], Symbols: readonly LLVMOrcCLookupSetElement[], HandleResult: LLVMOrcExecutionSessionLookupHandleResultFunction): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcExecutionSessionSetErrorReporter(ES: LLVMOrcExecutionSessionRef, ReportError: LLVMOrcErrorReporterFunction): void;

/** From `llvm-c/Orc.h`. Consumes `MR` and `TSM`. */
export declare function LLVMOrcIRTransformLayerEmit(IRTransformLayer: LLVMOrcIRTransformLayerRef, MR: LLVMOrcMaterializationResponsibilityRef, TSM: LLVMOrcThreadSafeModuleRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcIRTransformLayerSetTransform(IRTransformLayer: LLVMOrcIRTransformLayerRef, TransformFunction: LLVMOrcIRTransformLayerTransformFunction): void;

/** From `llvm-c/Orc.h`. Consumes `DG`. */
export declare function LLVMOrcJITDylibAddGenerator(JD: LLVMOrcJITDylibRef, DG: LLVMOrcDefinitionGeneratorRef): void;

/** From `llvm-c/Orc.h`. Throws `LinkError` on failure. */
export declare function LLVMOrcJITDylibClear(JD: LLVMOrcJITDylibRef): void;

/** From `llvm-c/Orc.h`. The caller owns the result. */
export declare function LLVMOrcJITDylibCreateResourceTracker(JD: LLVMOrcJITDylibRef): LLVMOrcResourceTrackerRef;

/** From `llvm-c/Orc.h`. Consumes `MU` on success. Throws `LinkError` on failure. */
export declare function LLVMOrcJITDylibDefine(JD: LLVMOrcJITDylibRef, MU: LLVMOrcMaterializationUnitRef): void;

/** From `llvm-c/Orc.h`. The result is borrowed. */
export declare function LLVMOrcJITDylibGetDefaultResourceTracker(JD: LLVMOrcJITDylibRef): LLVMOrcResourceTrackerRef;

/** From `llvm-c/Orc.h`. Consumes `TM`. The caller owns the result. */
export declare function LLVMOrcJITTargetMachineBuilderCreateFromTargetMachine(TM: LLVMTargetMachineRef): LLVMOrcJITTargetMachineBuilderRef;

/** From `llvm-c/Orc.h`. The caller owns the result. Throws `UsageError` on failure. */
export declare function LLVMOrcJITTargetMachineBuilderDetectHost(): LLVMOrcJITTargetMachineBuilderRef;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcJITTargetMachineBuilderGetTargetTriple(JTMB: LLVMOrcJITTargetMachineBuilderRef): string;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcJITTargetMachineBuilderSetTargetTriple(JTMB: LLVMOrcJITTargetMachineBuilderRef, TargetTriple: string): void;

/** From `llvm-c/Orc.h`. Consumes a reference to each name. The caller owns the result. */
export declare function LLVMOrcLazyReexports(LCTM: LLVMOrcLazyCallThroughManagerRef, ISM: LLVMOrcIndirectStubsManagerRef, SourceRef: LLVMOrcJITDylibRef, CallableAliases: readonly LLVMOrcCSymbolAliasMapPair[]): LLVMOrcMaterializationUnitRef;

/** From `llvm-c/Orc.h`. Consumes `S` and `Err`. */
export declare function LLVMOrcLookupStateContinueLookup(S: LLVMOrcLookupStateRef, Err: LLVMErrorRef | null): void;

/** From `llvm-c/Orc.h`. Consumes a reference to each name. Throws `LinkError` on failure. */
export declare function LLVMOrcMaterializationResponsibilityDefineMaterializing(MR: LLVMOrcMaterializationResponsibilityRef, Pairs: readonly LLVMOrcCSymbolFlagsMapPair[]): void;

/** From `llvm-c/Orc.h`. Consumes a reference to each name. The caller owns the result. Throws `LinkError` on failure. */
export declare function LLVMOrcMaterializationResponsibilityDelegate(MR: LLVMOrcMaterializationResponsibilityRef, Symbols: readonly LLVMOrcSymbolStringPoolEntryRef[]): LLVMOrcMaterializationResponsibilityRef;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcMaterializationResponsibilityFailMaterialization(MR: LLVMOrcMaterializationResponsibilityRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcMaterializationResponsibilityGetExecutionSession(MR: LLVMOrcMaterializationResponsibilityRef): LLVMOrcExecutionSessionRef;

/** From `llvm-c/Orc.h`. The name is borrowed from `MR`. */
export declare function LLVMOrcMaterializationResponsibilityGetInitializerSymbol(MR: LLVMOrcMaterializationResponsibilityRef): LLVMOrcSymbolStringPoolEntryRef | null;

/** From `llvm-c/Orc.h`. The names are borrowed from `MR`. */
export declare function LLVMOrcMaterializationResponsibilityGetRequestedSymbols(MR: LLVMOrcMaterializationResponsibilityRef): LLVMOrcSymbolStringPoolEntryRef[];

/** From `llvm-c/Orc.h`. The names are borrowed from `MR`. */
export declare function LLVMOrcMaterializationResponsibilityGetSymbols(MR: LLVMOrcMaterializationResponsibilityRef): LLVMOrcCSymbolFlagsMapPair[];

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcMaterializationResponsibilityGetTargetDylib(MR: LLVMOrcMaterializationResponsibilityRef): LLVMOrcJITDylibRef;

/** From `llvm-c/Orc.h`. Consumes a reference to each name. Throws `LinkError` on failure. */
export declare function LLVMOrcMaterializationResponsibilityNotifyEmitted(MR: LLVMOrcMaterializationResponsibilityRef, SymbolDepGroups: readonly LLVMOrcCSymbolDependenceGroup[]): void;

/** From `llvm-c/Orc.h`. Consumes a reference to each name. Throws `LinkError` on failure. */
export declare function LLVMOrcMaterializationResponsibilityNotifyResolved(MR: LLVMOrcMaterializationResponsibilityRef, Symbols: readonly LLVMOrcCSymbolMapPair[]): void;

/** From `llvm-c/Orc.h`. Consumes `MU`. Throws `LinkError` on failure. */
export declare function LLVMOrcMaterializationResponsibilityReplace(MR: LLVMOrcMaterializationResponsibilityRef, MU: LLVMOrcMaterializationUnitRef): void;

/** From `llvm-c/Orc.h`. Consumes `ObjBuffer`. Throws `LinkError` on failure. */
export declare function LLVMOrcObjectLayerAddObjectFile(ObjLayer: LLVMOrcObjectLayerRef, JD: LLVMOrcJITDylibRef, ObjBuffer: LLVMMemoryBufferRef): void;

/** From `llvm-c/Orc.h`. Consumes `ObjBuffer`. Throws `LinkError` on failure. */
export declare function LLVMOrcObjectLayerAddObjectFileWithRT(ObjLayer: LLVMOrcObjectLayerRef, RT: LLVMOrcResourceTrackerRef, ObjBuffer: LLVMMemoryBufferRef): void;

/** From `llvm-c/Orc.h`. Consumes `R` and `ObjBuffer`. */
export declare function LLVMOrcObjectLayerEmit(ObjLayer: LLVMOrcObjectLayerRef, R: LLVMOrcMaterializationResponsibilityRef, ObjBuffer: LLVMMemoryBufferRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcObjectTransformLayerSetTransform(ObjTransformLayer: LLVMOrcObjectTransformLayerRef, TransformFunction: LLVMOrcObjectTransformLayerTransformFunction): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcReleaseResourceTracker(RT: LLVMOrcResourceTrackerRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcReleaseSymbolStringPoolEntry(S: LLVMOrcSymbolStringPoolEntryRef): void;

/** From `llvm-c/Orc.h`. Throws `LinkError` on failure. */
export declare function LLVMOrcResourceTrackerRemove(RT: LLVMOrcResourceTrackerRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcResourceTrackerTransferTo(SrcRT: LLVMOrcResourceTrackerRef, DstRT: LLVMOrcResourceTrackerRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcRetainSymbolStringPoolEntry(S: LLVMOrcSymbolStringPoolEntryRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcSymbolStringPoolClearDeadEntries(SSP: LLVMOrcSymbolStringPoolRef): void;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcSymbolStringPoolEntryStr(S: LLVMOrcSymbolStringPoolEntryRef): string;

/** From `llvm-c/Orc.h`. */
export declare function LLVMOrcThreadSafeModuleWithModuleDo(TSM: LLVMOrcThreadSafeModuleRef, F: LLVMOrcGenericIRModuleOperationFunction): void;
