// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMMemoryManagerAllocateCodeSectionCallback,
  LLVMMemoryManagerAllocateDataSectionCallback,
} from '../custom/callbacks.js';
import type {
  LLVMMCJITCompilerOptions,
} from '../custom/structs.js';
import type {
  LLVMExecutionEngineRef,
  LLVMGenericValueRef,
  LLVMJITEventListenerRef,
  LLVMMCJITMemoryManagerRef,
  LLVMModuleRef,
  LLVMTargetDataRef,
  LLVMTargetMachineRef,
  LLVMTypeRef,
  LLVMValueRef,
} from '../handles.js';

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMAddGlobalMapping(EE: LLVMExecutionEngineRef, Global: LLVMValueRef, Addr: bigint): void;

/** From `llvm-c/ExecutionEngine.h`. Consumes `M`. */
export declare function LLVMAddModule(EE: LLVMExecutionEngineRef, M: LLVMModuleRef): void;

/** From `llvm-c/ExecutionEngine.h`. Consumes `M`. The caller owns the result. */
export declare function LLVMCreateExecutionEngineForModule(M: LLVMModuleRef): LLVMExecutionEngineRef;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMCreateGDBRegistrationListener(): LLVMJITEventListenerRef;

/** From `llvm-c/ExecutionEngine.h`. The caller owns the result. */
export declare function LLVMCreateGenericValueOfFloat(Ty: LLVMTypeRef, N: number): LLVMGenericValueRef;

/** From `llvm-c/ExecutionEngine.h`. The caller owns the result. */
export declare function LLVMCreateGenericValueOfInt(Ty: LLVMTypeRef, N: bigint | number, IsSigned: boolean): LLVMGenericValueRef;

/** From `llvm-c/ExecutionEngine.h`. The caller owns the result. */
export declare function LLVMCreateGenericValueOfPointer(P: bigint | null | undefined): LLVMGenericValueRef;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMCreateIntelJITEventListener(): LLVMJITEventListenerRef | null;

/** From `llvm-c/ExecutionEngine.h`. Consumes `M`. The caller owns the result. */
export declare function LLVMCreateInterpreterForModule(M: LLVMModuleRef): LLVMExecutionEngineRef;

/** From `llvm-c/ExecutionEngine.h`. Consumes `M`. The caller owns the result. */
export declare function LLVMCreateJITCompilerForModule(M: LLVMModuleRef, OptLevel: number): LLVMExecutionEngineRef;

/** From `llvm-c/ExecutionEngine.h`. Consumes `M` and `Options.MCJMM`. The caller owns the result. */
export declare function LLVMCreateMCJITCompilerForModule(M: LLVMModuleRef, Options: LLVMMCJITCompilerOptions | null): LLVMExecutionEngineRef;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMCreateOProfileJITEventListener(): LLVMJITEventListenerRef | null;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMCreatePerfJITEventListener(): LLVMJITEventListenerRef | null;

/** From `llvm-c/ExecutionEngine.h`. The caller owns the result. */
export declare function LLVMCreateSimpleMCJITMemoryManager(AllocateCodeSection: LLVMMemoryManagerAllocateCodeSectionCallback, AllocateDataSection: LLVMMemoryManagerAllocateDataSectionCallback, FinalizeMemory: () => void, Destroy: () => void): LLVMMCJITMemoryManagerRef;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMDisposeExecutionEngine(EE: LLVMExecutionEngineRef): void;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMDisposeGenericValue(GenVal: LLVMGenericValueRef): void;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMDisposeMCJITMemoryManager(MM: LLVMMCJITMemoryManagerRef): void;

/** From `llvm-c/ExecutionEngine.h`. Throws `LinkError` on failure. */
export declare function LLVMExecutionEngineGetErrMsg(EE: LLVMExecutionEngineRef): void;

/** From `llvm-c/ExecutionEngine.h`. Throws `LinkError` on failure. */
export declare function LLVMFindFunction(EE: LLVMExecutionEngineRef, Name: string): LLVMValueRef;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMFreeMachineCodeForFunction(EE: LLVMExecutionEngineRef, F: LLVMValueRef): void;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMGenericValueIntWidth(GenValRef: LLVMGenericValueRef): number;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMGenericValueToFloat(TyRef: LLVMTypeRef, GenVal: LLVMGenericValueRef): number;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMGenericValueToInt(GenVal: LLVMGenericValueRef, IsSigned: boolean): bigint;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMGenericValueToPointer(GenVal: LLVMGenericValueRef): bigint | null;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMGetExecutionEngineTargetData(EE: LLVMExecutionEngineRef): LLVMTargetDataRef;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMGetExecutionEngineTargetMachine(EE: LLVMExecutionEngineRef): LLVMTargetMachineRef | null;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMGetFunctionAddress(EE: LLVMExecutionEngineRef, Name: string): bigint;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMGetGlobalValueAddress(EE: LLVMExecutionEngineRef, Name: string): bigint;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMGetPointerToGlobal(EE: LLVMExecutionEngineRef, Global: LLVMValueRef): bigint | null;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMInitializeMCJITCompilerOptions(): LLVMMCJITCompilerOptions;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMLinkInInterpreter(): void;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMLinkInMCJIT(): void;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMRecompileAndRelinkFunction(EE: LLVMExecutionEngineRef, Fn: LLVMValueRef): bigint | null;

/** From `llvm-c/ExecutionEngine.h`. `M` may be the handle that the engine consumed. The caller owns the result. */
export declare function LLVMRemoveModule(EE: LLVMExecutionEngineRef, M: LLVMModuleRef): LLVMModuleRef;

/** From `llvm-c/ExecutionEngine.h`. The caller owns the result. */
export declare function LLVMRunFunction(EE: LLVMExecutionEngineRef, F: LLVMValueRef, Args: readonly LLVMGenericValueRef[]): LLVMGenericValueRef;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMRunFunctionAsMain(EE: LLVMExecutionEngineRef, F: LLVMValueRef, ArgV: readonly string[], EnvP: readonly string[] | null): number;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMRunStaticConstructors(EE: LLVMExecutionEngineRef): void;

/** From `llvm-c/ExecutionEngine.h`. */
export declare function LLVMRunStaticDestructors(EE: LLVMExecutionEngineRef): void;
