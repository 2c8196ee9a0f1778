import { availableParallelism } from 'node:os';
import { LLVMNativeOutputAssembly, type LLVMNativeOutputKind, LLVMNativeOutputObject } from '../../types/enums.js';
import type { LLVMTargetMachineRef } from '../../types/index.js';
import { DataLayout } from '../ir/types/data-layout.js';
import { Module } from '../ir/modules/module.js';
import { Triple } from '../ir/modules/triple.js';
import { llvm, runtime } from '../native/addon.js';
import { checkInteger, checkOptions } from '../support/checks.js';
import { checkInstance, Owner } from '../core/handle.js';
import { during } from '../support/labels.js';
import { publish } from '../core/publish.js';
import { ASYNC_OPTIONS, type AsyncOptions } from '../core/tasks.js';
import { emit, emitAsync, type EmitRequest } from './emit.js';
import {
  type CodeModel,
  createMachine,
  type OptimizationLevel,
  readOptions,
  readSetting,
  type RelocationModel,
  type TargetMachineOptions,
} from './machine-options.js';
import { checkRiscvMachine } from '../abi/types/targets.js';
import type { ModuleTarget } from '../ir/modules/target.js';

/** The options of `emitObjects`. */
export interface SplitOptions {
  /** The most objects to make, from 1 to 256. By default one for each core. The output depends on this number. */
  parts?: number | undefined;
}

// About what a machine and its first subtarget take.
const MACHINE_BYTES = 512 * 1024;
const MAX_PARTS = 256;

function countParts({ parts }: SplitOptions): number {
  if (parts !== undefined) return checkInteger(parts, 'the number of parts', 1, MAX_PARTS);
  return Math.min(availableParallelism(), MAX_PARTS);
}

/**
 * Generates code for one target. It works on a snapshot, so the module stays as it was.
 *
 * ```ts
 * const object = new TargetMachine({ cpu: 'native' }).emitObject(mod);
 * ```
 */
export class TargetMachine extends Owner<LLVMTargetMachineRef> {
  /** @internal */
  declare _target: ModuleTarget | undefined;

  /** By default for the host's triple and a generic CPU, with position-independent code. */
  constructor(options?: TargetMachineOptions) {
    super();
    this._own(during('new TargetMachine', () => createMachine(options)));
    this._owner.addMemory(MACHINE_BYTES);
  }

  /** The triple, in normal form. */
  get triple(): Triple {
    return new Triple(this._moduleTarget.triple);
  }

  /** The data layout that a module for this machine must have. */
  get dataLayout(): DataLayout {
    return new DataLayout(this._moduleTarget.dataLayout);
  }

  /** The CPU's name, which is empty for a generic one. For `'native'` it is the host's. */
  get cpu(): string {
    return llvm.LLVMGetTargetMachineCPU(this._id);
  }

  /** The features that were switched on or off, as in `'+avx2,-sse4a'`. */
  get features(): string {
    return llvm.LLVMGetTargetMachineFeatureString(this._id);
  }

  /** The names of all features that are on, with those that the CPU and other features imply. */
  get enabledFeatures(): string[] {
    return llvm.LLVMNativeGetEnabledTargetFeatures(this._id);
  }

  /** The code generator's level. */
  get optimize(): OptimizationLevel {
    return readSetting(this._id, 'optimize');
  }

  /** @deprecated Use `optimize`. */
  get optLevel(): OptimizationLevel {
    return readSetting(this._id, 'optimize');
  }

  /** The relocation model. */
  get reloc(): RelocationModel {
    return readSetting(this._id, 'reloc');
  }

  /** The code model. */
  get codeModel(): CodeModel {
    return readSetting(this._id, 'codeModel');
  }

  /** Every option, with the defaults filled in: `new TargetMachine({ ...machine.options, cpu })` makes a variant. */
  get options(): TargetMachineOptions {
    return readOptions(this._id);
  }

  /** Compiles a module to an object file. Throws `CodegenError` for what the target cannot lower. */
  emitObject(module: Module): Buffer {
    return emit(this._request(module, LLVMNativeOutputObject))[0];
  }

  /** Compiles a module to assembly text. */
  emitAssembly(module: Module): string {
    return emit(this._request(module, LLVMNativeOutputAssembly))[0].toString();
  }

  /** Splits a module and compiles the parts on all cores. Link the objects together. */
  emitObjects(module: Module, options?: SplitOptions): Buffer[] {
    return emit(this._request(module, LLVMNativeOutputObject, countParts(checkOptions(options, ['parts']))));
  }

  /** `emitObject`, off the event loop. */
  async emitObjectAsync(module: Module, options?: AsyncOptions): Promise<Buffer> {
    const request = this._request(module, LLVMNativeOutputObject);
    return (await emitAsync('emitObjectAsync', request, checkOptions(options, ASYNC_OPTIONS)))[0];
  }

  /** `emitAssembly`, off the event loop. */
  async emitAssemblyAsync(module: Module, options?: AsyncOptions): Promise<string> {
    const request = this._request(module, LLVMNativeOutputAssembly);
    return (await emitAsync('emitAssemblyAsync', request, checkOptions(options, ASYNC_OPTIONS)))[0].toString();
  }

  /** `emitObjects`, off the event loop. */
  async emitObjectsAsync(module: Module, options?: SplitOptions & AsyncOptions): Promise<Buffer[]> {
    const checked = checkOptions(options, ['parts', ...ASYNC_OPTIONS]);
    return emitAsync('emitObjectsAsync', this._request(module, LLVMNativeOutputObject, countParts(checked)), checked);
  }

  /** @internal */
  _request(module: Module, kind: LLVMNativeOutputKind, parts = 1): EmitRequest {
    if (
      module instanceof Module &&
      module._isLoweredForC &&
      module.triple.arch === 'riscv64' &&
      this.triple.arch === 'riscv64'
    ) {
      checkRiscvMachine(module, this.options.abi, this.enabledFeatures);
    }
    return { machine: this._id, module: checkInstance(module, Module, 'the module'), kind, parts };
  }

  /** @internal */
  get _moduleTarget(): ModuleTarget {
    const id = this._live();
    if (this._target) return this._target;
    const layout = llvm.LLVMCreateTargetDataLayout(id);
    const dataLayout = llvm.LLVMCopyStringRepOfTargetData(layout);
    runtime.dispose(layout);
    return (this._target = { triple: llvm.LLVMGetTargetMachineTriple(id), dataLayout, options: this.options });
  }

  /** @internal */
  override _inspect(): string {
    return `[TargetMachine ${`${this._moduleTarget.triple} ${this.cpu}`.trim()}]`;
  }

  static {
    publish(this);
  }
}
