import type { LLVMComdatRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { llvm, runtime } from '../../native/addon.js';
import { checkString } from '../../support/checks.js';
import { Handle } from '../../core/handle.js';
import { label } from '../../support/labels.js';
import { publish } from '../../core/publish.js';
import { COMDAT_SELECTIONS, type ComdatSelection } from './spellings.js';
import type { Module } from '../modules/module.js';

/** A group of globals that the linker keeps or drops together. */
export class Comdat extends Handle<LLVMComdatRef> {
  /** The module that holds this. */
  declare readonly module: Module;

  /** @hidden Only the library makes these. */
  private constructor() {
    super();
    throw label(new UsageError('get one from Module.addComdat'), 'new Comdat');
  }

  /** The name, without its `$`. */
  get name(): string {
    return llvm.LLVMNativeGetComdatName(this._id);
  }

  /** Which of several comdats of this name the linker keeps. */
  get selection(): ComdatSelection {
    return COMDAT_SELECTIONS.decode(llvm.LLVMGetComdatSelectionKind(this._id));
  }

  set selection(selection: ComdatSelection) {
    llvm.LLVMSetComdatSelectionKind(this._id, COMDAT_SELECTIONS.encode(selection));
  }

  /** Removes this from its module. It throws while a global belongs to it. */
  erase(): void {
    llvm.LLVMNativeEraseComdat(this.module._id, this._id);
    this.module._comdats?.delete(this._id);
    runtime.dispose(this._id);
  }

  /** The name and the selection: `$f = comdat any`. */
  override toString(): string {
    return `$${this.name} = comdat ${this.selection}`;
  }

  /** @internal */
  override _inspect(): string {
    return this.toString();
  }

  static {
    publish(this);
  }
}

/** The one wrapper of a comdat of `module`. */
export function wrapComdat(module: Module, id: LLVMComdatRef): Comdat {
  const comdats = (module._comdats ??= new Map<LLVMComdatRef, Comdat>());
  let comdat = comdats.get(id);
  if (!comdat) {
    comdat = Object.assign(Object.create(Comdat.prototype) as Comdat, { _id: id, module });
    comdats.set(id, comdat);
  }
  return comdat;
}

export function addComdat(module: Module, name: string, selection: ComdatSelection): Comdat {
  const code = COMDAT_SELECTIONS.encode(selection);
  if (checkString(name, 'the name') === '') throw new UsageError('a comdat needs a name');
  if (llvm.LLVMNativeGetNamedComdat(module._id, name)) throw new UsageError(`the name $${name} is taken`);
  const id = llvm.LLVMGetOrInsertComdat(module._id, name);
  llvm.LLVMSetComdatSelectionKind(id, code);
  return wrapComdat(module, id);
}
