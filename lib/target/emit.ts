// Code generation in two tasks: a snapshot, for which the module's context is locked, and then its compilation.
import type { LLVMNativeOutputKind } from '../../types/enums.js';
import type { LLVMMemoryBufferRef, LLVMModuleRef, LLVMTargetMachineRef } from '../../types/index.js';
import type { Module } from '../ir/modules/module.js';
import { llvm, runtime } from '../native/addon.js';
import { runSteps, runStepsLater, step, type Steps } from '../core/steps.js';
import { type AsyncOptions, inTurn, type Task } from '../core/tasks.js';

type Emitted = [parts: Buffer[], warnings: string[]];

interface EmitRuntime {
  snapshotTask(machine: LLVMTargetMachineRef, module: LLVMModuleRef): Task<LLVMMemoryBufferRef>;
  emitTask(
    machine: LLVMTargetMachineRef,
    snapshot: LLVMMemoryBufferRef,
    kind: LLVMNativeOutputKind,
    parts: number,
  ): Task<Emitted>;
}

const tasks = runtime as unknown as EmitRuntime;

/** What to make of a module. */
export interface EmitRequest {
  readonly machine: LLVMTargetMachineRef;
  readonly module: Module;
  readonly kind: LLVMNativeOutputKind;
  readonly parts?: number | undefined;
}

function* emitSteps({ machine, module, kind, parts = 1 }: EmitRequest): Steps<Buffer[]> {
  const snapshot = yield* step(() => tasks.snapshotTask(machine, module._id), {
    discard: runtime.dispose,
    schedule: (run, operation, options) => inTurn(operation, module, 'reads', options, run),
  });
  try {
    const [outputs, warnings] = yield* step(() => tasks.emitTask(machine, snapshot, kind, parts));
    module.context._warn(warnings);
    return outputs;
  } finally {
    runtime.dispose(snapshot);
  }
}

export function emit(request: EmitRequest): Buffer[] {
  return runSteps(emitSteps(request));
}

/** Another thread needs a machine of its own. */
export async function emitAsync(operation: string, request: EmitRequest, options: AsyncOptions): Promise<Buffer[]> {
  const machine = llvm.LLVMNativeCloneTargetMachine(request.machine);
  try {
    return await runStepsLater(operation, emitSteps({ ...request, machine }), options);
  } finally {
    runtime.dispose(machine);
  }
}
