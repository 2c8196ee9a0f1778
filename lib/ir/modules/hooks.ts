// What `ir` needs from the areas above it: the types that its members name, and the functions behind those members.
import type { LLVMValueRef } from '../../../types/index.js';
import type { Builder } from '../../builder/builder.js';
import type { addCFunction } from '../../abi/calls/c-function.js';
import type { cTypesOf } from '../../abi/types/c-types.js';
import type { AsyncOptions } from '../../core/tasks.js';
import type { DILocationOptions } from '../../debug/locations.js';
import type { DILocation } from '../../debug/nodes.js';
import type { DbgRecord } from '../../debug/records.js';
import type { OptimizeOptions, RunPassesOptions } from '../../passes/options.js';
import type { PassReport } from '../../passes/report.js';
import type { OptimizationLevel } from '../../target/machine-options.js';
import type { FunctionValue } from '../globals/function.js';
import type { Context } from './context.js';
import type { Module } from './module.js';
import type { ModuleTarget } from './target.js';

export type { CFunction, CFunctionOptions } from '../../abi/calls/c-function.js';
export type { CTypes } from '../../abi/types/c-types.js';
export type { DISubprogram } from '../../debug/scopes.js';
export type { DICompositeType } from '../../debug/types.js';
export type { TargetMachineOptions } from '../../target/machine-options.js';
export type { TargetMachine } from '../../target/machine.js';
export type {
  DbgRecord,
  DILocation,
  DILocationOptions,
  OptimizationLevel,
  OptimizeOptions,
  PassReport,
  RunPassesOptions,
};

interface Hooks {
  abi: { addCFunction: typeof addCFunction; cTypesOf: typeof cTypesOf };
  debug: {
    locationIn(fn: FunctionValue | undefined, location: DILocation | DILocationOptions): DILocation;
    setLocation(builder: Builder, location: DILocation | DILocationOptions | undefined): void;
    recordsBefore(context: Context, instruction: LLVMValueRef): DbgRecord[];
  };
  target: {
    /** `undefined` unless the value is a `TargetMachine`. */
    targetOfMachine(value: unknown): ModuleTarget | undefined;
    thinLTOBitcode(module: Module): Buffer;
  };
  passes: {
    optimize(module: Module, level?: OptimizationLevel, options?: OptimizeOptions): PassReport;
    optimizeAsync(
      module: Module,
      level?: OptimizationLevel,
      options?: OptimizeOptions & AsyncOptions,
    ): Promise<PassReport>;
    runPasses(module: Module, pipeline: string, options?: RunPassesOptions, fn?: FunctionValue): PassReport;
    runPassesAsync(module: Module, pipeline: string, options?: RunPassesOptions & AsyncOptions): Promise<PassReport>;
  };
}

/** Each area fills in its own part, in its index.ts. */
export const hooks = {} as Hooks;
