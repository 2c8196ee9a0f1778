import type { LLVMContextRef, LLVMMetadataRef, LLVMModuleRef, LLVMTypeRef, LLVMValueRef } from '../../types/index.js';
import type { LLVMBasicBlockRef } from '../../types/index.js';
import { UsageError } from '../errors.js';
import { llvm, runtime } from '../native/addon.js';
import { Owner } from '../support/handle.js';
import { publish } from '../support/publish.js';
import type { BasicBlock } from './block.js';
import { Module } from './module.js';
import { createTypes, type Types } from './type-factory.js';
import type { Type } from './types.js';
import type { Value } from './value.js';
import { type ContextObject, Wrappers } from './wrappers.js';

// About what an empty LLVMContext and its first small module take.
const CONTEXT_BYTES = 64 * 1024;

/**
 * Owns types, constants, metadata and modules. Things from two contexts cannot be mixed. The collector frees a context
 * once nothing made in it is reachable.
 */
export class Context extends Owner<LLVMContextRef> {
  /** @internal */
  readonly _wrappers = new Wrappers(this);
  /** @internal */
  readonly _modules = new Map<LLVMModuleRef, Module>();
  /** @internal */
  _types: Types | undefined;

  /** Makes an empty context. */
  constructor() {
    super();
    this._own(llvm.LLVMContextCreate());
    this._owner.addMemory(CONTEXT_BYTES);
  }

  /** The context's types, and the functions that make more. Safe to destructure. */
  get types(): Types {
    this._live();
    return (this._types ??= createTypes(this));
  }

  /** The object for a handle from `llvm-native/raw`, which must belong to this context. */
  wrap(ref: LLVMBasicBlockRef): BasicBlock;
  wrap(ref: LLVMValueRef): Value;
  wrap(ref: LLVMTypeRef): Type;
  wrap(ref: LLVMModuleRef): Module;
  wrap(ref: LLVMMetadataRef): ContextObject;
  wrap(ref: number): ContextObject | Module {
    if (runtime.contextOf(ref) !== this._live()) throw new UsageError('the handle does not belong to this context');
    return runtime.kindOf(ref) === 'module' ? this._module(ref as LLVMModuleRef) : this._wrappers.get(ref);
  }

  /** Frees the context now, with its modules and all else that was made in it. */
  override dispose(): void {
    super.dispose();
    this._wrappers?.clear();
    this._modules?.clear();
  }

  /** @internal The wrapper of an id that the addon returned, whose class the caller knows. */
  _wrap<T extends ContextObject>(id: number): T {
    return this._wrappers.get(id) as T;
  }

  /** @internal */
  _wrapOptional<T extends ContextObject>(id: number | null): T | undefined {
    return id === null ? undefined : this._wrap<T>(id);
  }

  /** @internal */
  _wrapAll<T extends ContextObject>(ids: readonly (number | null)[]): T[] {
    return ids.map((id) => this._wrapOptional<T>(id) as T);
  }

  /** @internal */
  _module(id: LLVMModuleRef): Module {
    return this._modules.get(id) ?? (Object.create(Module.prototype) as Module)._adopt(this, id);
  }

  static {
    publish(this);
  }
}
