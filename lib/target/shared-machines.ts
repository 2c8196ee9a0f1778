// The machines that the library uses when it is given none.
import { LLVMNativeOutputThinLTO } from '../../types/enums.js';
import { UsageError } from '../support/errors.js';
import type { Module } from '../ir/modules/module.js';
import { llvm } from '../native/addon.js';
import { emit } from './emit.js';
import { TargetMachine } from './machine.js';
import { describeTriple, type ModuleTarget } from '../ir/modules/target.js';

const machines = new WeakMap<ModuleTarget, TargetMachine>();

export function sharedMachine(target: ModuleTarget): TargetMachine {
  let machine = machines.get(target);
  if (!machine) machines.set(target, (machine = new TargetMachine(target.options ?? { triple: target.triple })));
  return machine;
}

/** What the module was made for, or else its triple's generic target, or the host if it has no triple. */
export function targetOf(module: Module): ModuleTarget {
  const triple = llvm.LLVMGetTarget(module._id);
  return module._target?.triple === triple ? module._target : describeTriple(triple);
}

/** The machine whose costs guide a module's passes. There is none for a target that LLVM has no back end for. */
export function machineForPasses(module: Module): TargetMachine | undefined {
  const layout = llvm.LLVMGetDataLayoutStr(module._id);
  if (layout && !llvm.LLVMGetTarget(module._id) && layout !== describeTriple('').dataLayout) return undefined;
  try {
    return sharedMachine(targetOf(module));
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

export function thinLTOBitcode(module: Module): Buffer {
  return emit({ machine: sharedMachine(targetOf(module))._id, module, kind: LLVMNativeOutputThinLTO })[0];
}
