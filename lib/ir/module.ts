import type { LLVMModuleRef } from '../../types/index.js';
import { llvm, runtime } from '../native/addon.js';
import { checkString } from '../support/checks.js';
import { checkInstance, Owner } from '../support/handle.js';
import { during } from '../support/labels.js';
import { publish } from '../support/publish.js';
import { Context } from './context.js';
import type { FunctionValue } from './function.js';
import { FunctionType } from './types.js';

/** A unit of IR: functions, globals and metadata. Its context owns it. */
export class Module extends Owner<LLVMModuleRef> {
  /** The context that this belongs to. */
  declare readonly context: Context;

  /** Makes an empty module. */
  constructor(context: Context, name: string) {
    super();
    during('new Module', () => {
      const contextId = checkInstance(context, Context, 'the context')._id;
      this._adopt(context, llvm.LLVMModuleCreateWithNameInContext(checkString(name, 'the name'), contextId));
    });
  }

  /** Adds a function, which is a declaration until it gets a block. */
  addFunction<F extends FunctionType>(name: string, type: F): FunctionValue<F> {
    return this.context._wrap(llvm.LLVMAddFunction(this._id, name, checkInstance(type, FunctionType, 'the type')._id));
  }

  /** The module as IR text. */
  override toString(): string {
    return llvm.LLVMPrintModuleToString(this._id);
  }

  /** Frees the module now, with its functions and globals. */
  override dispose(): void {
    if (!this.context?._modules.delete(this._id)) return;
    runtime.dispose(this._id);
    this.context._wrappers.prune();
  }

  /** @internal */
  _adopt(context: Context, id: LLVMModuleRef): this {
    Object.assign(this, { _id: id, context });
    context._modules.set(id, this);
    return this;
  }

  /** @internal */
  override _inspect(): string {
    return this.toString();
  }

  static {
    publish(this);
  }
}
