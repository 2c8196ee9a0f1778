// The modules among the inputs of a link.
import { LLVMNativeOutputObject } from '../../../types/enums.js';
import type { Module } from '../../ir/modules/module.js';
import { describeTriple } from '../../ir/modules/target.js';
import { llvm } from '../../native/addon.js';
import type { EmitRequest } from '../../target/emit.js';
import type { TargetMachine } from '../../target/machine.js';
import { sharedMachine, targetOf } from '../../target/shared-machines.js';
import type { LinkTarget } from './target.js';

export interface ModuleInput {
  role: string;
  module: Module;
}

/** What it defines with hidden visibility. An object for an -msvc triple does not record that. */
export function hiddenNames({ module }: ModuleInput): string[] {
  return [...module.functions, ...module.globals, ...module.aliases]
    .filter((global) => global.visibility === 'hidden' && !global.isDeclaration)
    .map(({ name }) => name);
}

/** It is empty for parsed IR that names no target. */
export const tripleOfModule = (module: Module) => llvm.LLVMGetTarget(module._id);

/** A module is compiled for its own target. One that has none takes that of the link. */
function machineFor({ module }: ModuleInput, { triple }: LinkTarget): TargetMachine {
  return sharedMachine(tripleOfModule(module) ? targetOf(module) : describeTriple(triple));
}

export function requestFor(input: ModuleInput, target: LinkTarget): EmitRequest {
  return machineFor(input, target)._request(input.module, LLVMNativeOutputObject);
}

export const isPositionIndependent = (input: ModuleInput, target: LinkTarget) =>
  machineFor(input, target).reloc === 'pic';
