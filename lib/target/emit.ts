// Code generation in two tasks: a snapshot, for which the module's context is locked, and then its compilation.
import type { LLVMNativeOutputKind } from '../../types/enums.js';
import type { LLVMMemoryBufferRef, LLVMModuleRef, LLVMTargetMachineRef } from '../../types/index.js';
import type { Module } from '../ir/modules/module.js';
import { llvm, runtime } from '../native/addon.js';
import { type AsyncOptions, inTurn, runLater, runNow, type Task } from '../core/tasks.js';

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

function deliver(module: Module, [parts, warnings]: Emitted): Buffer[] {
  module.context._warn(warnings);
  return parts;
}

export function emit({ machine, module, kind, parts = 1 }: EmitRequest): Buffer[] {
  const snapshot = runNow(tasks.snapshotTask(machine, module._id));
  try {
    return deliver(module, runNow(tasks.emitTask(machine, snapshot, kind, parts)));
  } finally {
    runtime.dispose(snapshot);
  }
}

export async function emitLater(operation: string, request: EmitRequest, options: AsyncOptions): Promise<Buffer[]> {
  const { module, kind, parts = 1 } = request;
  const machine = llvm.LLVMNativeCloneTargetMachine(request.machine);
  let snapshot = 0 as LLVMMemoryBufferRef;
  try {
    snapshot = await inTurn(operation, module, 'reads', options, () =>
      runLater(operation, options, () => tasks.snapshotTask(machine, module._id), runtime.dispose),
    );
    return deliver(module, await runLater(operation, options, () => tasks.emitTask(machine, snapshot, kind, parts)));
  } finally {
    runtime.dispose(snapshot);
    runtime.dispose(machine);
  }
}
