import type { LLVMValueRef } from '../../types/index.js';
import { llvm } from '../native/addon.js';
import { refuse } from '../support/checks.js';
import { publish } from '../support/publish.js';
import type { Type } from './types.js';
import { ContextObject, wraps } from './wrappers.js';

/** Anything that can be an operand: a constant, global, argument, block or instruction. */
export class Value extends ContextObject<LLVMValueRef> {
  /** The value's type. */
  get type(): Type {
    return this.context._wrap(llvm.LLVMTypeOf(this._id));
  }

  /** The name, without its `%` or `@`. Empty for an unnamed value. */
  get name(): string {
    return llvm.LLVMGetValueName2(this._id);
  }

  /** The value as IR text. */
  override toString(): string {
    return llvm.LLVMPrintValueToString(this._id).trim();
  }

  static {
    wraps(this, 'value');
  }
}

/** The id of a `Value` argument. */
export function valueId(value: unknown, role = 'the value'): LLVMValueRef {
  return value instanceof Value ? value._id : refuse(role, 'a Value', value);
}

/** A value that has operands: an instruction or a constant. */
export class User extends Value {
  static {
    publish(this);
  }
}
