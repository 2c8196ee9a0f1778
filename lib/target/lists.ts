// What LLVM can generate code for.
import type { LLVMTargetMachineRef } from '../../types/index.js';
import type { Triple } from '../ir/modules/triple.js';
import { llvm } from '../native/addon.js';
import { during } from '../support/labels.js';
import { describeTriple, tripleOrHost } from '../ir/modules/target.js';
import { sharedMachine } from './shared-machines.js';

/** An architecture that LLVM has a back end for. */
export interface TargetInfo {
  /** The first part of a triple, such as `'aarch64'`. On its own it is a triple for bare metal. */
  readonly architecture: string;
  /** LLVM's words for it. */
  readonly description: string;
  /** False where LLVM writes assembly alone. */
  readonly emitsObjects: boolean;
}

/** A feature that a target's CPUs may have. */
export interface FeatureInfo {
  /** The name, which a machine's `features` take after a `+` or a `-`. */
  readonly name: string;
  /** LLVM's words for it. */
  readonly description: string;
}

/** Every architecture, in alphabetical order. */
export function listTargets(): TargetInfo[] {
  return llvm.LLVMNativeGetTargetArchitectures().map((architecture) => {
    const target = llvm.LLVMNativeFindTarget(architecture);
    const description = llvm.LLVMGetTargetDescription(target);
    return { architecture, description, emitsObjects: llvm.LLVMTargetHasAsmBackend(target) };
  });
}

function genericMachine(triple: unknown): LLVMTargetMachineRef {
  return sharedMachine(describeTriple(tripleOrHost(triple)))._id;
}

/** The CPUs that a triple's back end knows, by default the host's. */
export function listCPUs(triple?: Triple | string): string[] {
  return during('listCPUs', () => llvm.LLVMNativeGetTargetCPUs(genericMachine(triple)));
}

/** The features that a triple's back end knows, by default the host's. */
export function listFeatures(triple?: Triple | string): FeatureInfo[] {
  const texts = during('listFeatures', () => llvm.LLVMNativeGetTargetFeatures(genericMachine(triple)));
  return Array.from({ length: texts.length / 2 }, (_, i) => ({ name: texts[2 * i], description: texts[2 * i + 1] }));
}
