import { llvm } from '../native/addon.js';
import type { BasicBlock } from './block.js';
import type { FunctionType } from './types.js';
import { User, Value } from './value.js';
import { wraps } from './wrappers.js';

/** A parameter of a function, as a value in its body. */
export class Argument extends Value {
  static {
    wraps(this, 'Argument');
  }
}

/** One `Argument` for each parameter type. */
export type Arguments<Params> = { -readonly [I in keyof Params]: Argument };

/** A function: a definition, or a declaration while it has no blocks. */
export class FunctionValue<F extends FunctionType = FunctionType> extends User {
  /** The signature. A function's own `type` is `ptr`. */
  get functionType(): F {
    return this.context._wrap(llvm.LLVMGlobalGetValueType(this._id));
  }

  /** The parameters. */
  get params(): Arguments<F['params']> {
    return this.context._wrapAll(llvm.LLVMGetParams(this._id)) as Arguments<F['params']>;
  }

  /** The blocks, in order. */
  get blocks(): BasicBlock[] {
    return this.context._wrapAll(llvm.LLVMGetBasicBlocks(this._id));
  }

  /** Adds an empty block at the end. */
  appendBlock(name = ''): BasicBlock {
    return this.context._wrap(llvm.LLVMAppendBasicBlockInContext(this.context._id, this._id, name));
  }

  static {
    wraps(this, 'Function');
  }
}
