// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMCodeGenFileType,
  LLVMCodeGenOptLevel,
  LLVMCodeModel,
  LLVMGlobalISelAbortMode,
  LLVMRelocMode,
} from '../enums.js';
import type {
  LLVMMemoryBufferRef,
  LLVMModuleRef,
  LLVMPassManagerRef,
  LLVMTargetDataRef,
  LLVMTargetMachineOptionsRef,
  LLVMTargetMachineRef,
  LLVMTargetRef,
} from '../handles.js';

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMAddAnalysisPasses(T: LLVMTargetMachineRef, PM: LLVMPassManagerRef): void;

/** From `llvm-c/TargetMachine.h`. The caller owns the result. */
export declare function LLVMCreateTargetDataLayout(T: LLVMTargetMachineRef): LLVMTargetDataRef;

/** From `llvm-c/TargetMachine.h`. The caller owns the result. */
export declare function LLVMCreateTargetMachine(T: LLVMTargetRef, Triple: string, CPU: string, Features: string, Level: LLVMCodeGenOptLevel, Reloc: LLVMRelocMode, CodeModel: LLVMCodeModel): LLVMTargetMachineRef;

/** From `llvm-c/TargetMachine.h`. The caller owns the result. */
export declare function LLVMCreateTargetMachineOptions(): LLVMTargetMachineOptionsRef;

/** From `llvm-c/TargetMachine.h`. The caller owns the result. */
export declare function LLVMCreateTargetMachineWithOptions(T: LLVMTargetRef, Triple: string, Options: LLVMTargetMachineOptionsRef): LLVMTargetMachineRef;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMDisposeTargetMachine(T: LLVMTargetMachineRef): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMDisposeTargetMachineOptions(Options: LLVMTargetMachineOptionsRef): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetDefaultTargetTriple(): string;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetFirstTarget(): LLVMTargetRef;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetHostCPUFeatures(): string;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetHostCPUName(): string;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetNextTarget(T: LLVMTargetRef): LLVMTargetRef | null;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetTargetDescription(T: LLVMTargetRef): string;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetTargetFromName(Name: string): LLVMTargetRef | null;

/** From `llvm-c/TargetMachine.h`. Throws `UsageError` on failure. */
export declare function LLVMGetTargetFromTriple(Triple: string): LLVMTargetRef;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetTargetMachineCPU(T: LLVMTargetMachineRef): string;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetTargetMachineFeatureString(T: LLVMTargetMachineRef): string;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetTargetMachineTarget(T: LLVMTargetMachineRef): LLVMTargetRef;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetTargetMachineTriple(T: LLVMTargetMachineRef): string;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMGetTargetName(T: LLVMTargetRef): string;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMNormalizeTargetTriple(triple: string): string;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMSetTargetMachineAsmVerbosity(T: LLVMTargetMachineRef, VerboseAsm: boolean): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMSetTargetMachineFastISel(T: LLVMTargetMachineRef, Enable: boolean): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMSetTargetMachineGlobalISel(T: LLVMTargetMachineRef, Enable: boolean): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMSetTargetMachineGlobalISelAbort(T: LLVMTargetMachineRef, Mode: LLVMGlobalISelAbortMode): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMSetTargetMachineMachineOutliner(T: LLVMTargetMachineRef, Enable: boolean): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMTargetHasAsmBackend(T: LLVMTargetRef): boolean;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMTargetHasJIT(T: LLVMTargetRef): boolean;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMTargetHasTargetMachine(T: LLVMTargetRef): boolean;

/** From `llvm-c/TargetMachine.h`. Throws `CodegenError` on failure. */
export declare function LLVMTargetMachineEmitToFile(T: LLVMTargetMachineRef, M: LLVMModuleRef, Filename: string, codegen: LLVMCodeGenFileType): void;

/** From `llvm-c/TargetMachine.h`. The caller owns the result. Throws `CodegenError` on failure. */
export declare function LLVMTargetMachineEmitToMemoryBuffer(T: LLVMTargetMachineRef, M: LLVMModuleRef, codegen: LLVMCodeGenFileType): LLVMMemoryBufferRef;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMTargetMachineOptionsSetABI(Options: LLVMTargetMachineOptionsRef, ABI: string): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMTargetMachineOptionsSetCPU(Options: LLVMTargetMachineOptionsRef, CPU: string): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMTargetMachineOptionsSetCodeGenOptLevel(Options: LLVMTargetMachineOptionsRef, Level: LLVMCodeGenOptLevel): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMTargetMachineOptionsSetCodeModel(Options: LLVMTargetMachineOptionsRef, CodeModel: LLVMCodeModel): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMTargetMachineOptionsSetFeatures(Options: LLVMTargetMachineOptionsRef, Features: string): void;

/** From `llvm-c/TargetMachine.h`. */
export declare function LLVMTargetMachineOptionsSetRelocMode(Options: LLVMTargetMachineOptionsRef, Reloc: LLVMRelocMode): void;
