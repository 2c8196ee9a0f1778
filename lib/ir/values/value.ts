import type { LLVMValueRef } from '../../../types/index.js';
import { llvm } from '../../native/addon.js';
import { checkFunction, checkString, describe, mapArray, refuse } from '../../support/checks.js';
import { publish } from '../../core/publish.js';
import type { Instruction } from '../instructions/instruction.js';
import type { Type } from '../types/types.js';
import { ContextObject, wraps } from '../../core/wrappers.js';

/** One place where a value is an operand. */
export interface Use {
  /** The instruction or constant that has the operand. */
  readonly user: User;
  /** The index in the user's `operands`. */
  readonly operandIndex: number;
}

/** Anything that can be an operand: a constant, global, argument, block or instruction. */
export class Value extends ContextObject<LLVMValueRef> {
  /** The value's type. */
  get type(): Type {
    return this.context._wrap(llvm.LLVMTypeOf(this._id));
  }

  /**
   * The name, without its `%` or `@`. Empty for an unnamed value. A local name that is taken gets a suffix, and a
   * global's throws.
   */
  get name(): string {
    return llvm.LLVMGetValueName2(this._id);
  }

  set name(name: string) {
    llvm.LLVMNativeSetValueName(this._id, checkString(name, 'the name'));
  }

  /** What has this as an operand, each once. LLVM does not record the users of a plain constant, so that throws. */
  get users(): User[] {
    return this.context._wrapAll([...new Set(llvm.LLVMNativeGetUsers(this._id))]);
  }

  /** Each place where this is an operand, newest first. */
  get uses(): Use[] {
    const users = this.context._wrapAll<User>(llvm.LLVMNativeGetUsers(this._id));
    return llvm.LLVMNativeGetUseIndices(this._id).map((operandIndex, i) => ({ user: users[i], operandIndex }));
  }

  /** Makes all that uses this use `other`, which must have the same type. */
  replaceAllUsesWith(other: Value): void {
    llvm.LLVMNativeReplaceAllUsesWith(this._id, valueId(other, 'the replacement'));
  }

  /** Replaces the uses by instructions for which `test` is true. */
  replaceUsesIf(other: Value, test: (user: Instruction, operandIndex: number) => boolean): void {
    const replacement = valueId(other, 'the replacement');
    checkFunction(test, 'the test');
    const chosen = this.uses.filter(
      ({ user, operandIndex }) => llvm.LLVMIsAInstruction(user._id) && test(user as Instruction, operandIndex),
    );
    let done = 0;
    try {
      for (; done < chosen.length; done++) setUse(chosen[done], replacement);
    } catch (error) {
      while (done > 0) setUse(chosen[--done], this._id);
      throw error;
    }
  }

  /** The value as IR text. */
  override toString(): string {
    return llvm.LLVMNativePrintValue(this._id).trim();
  }

  static {
    wraps(this, 'value');
  }
}

function setUse({ user, operandIndex }: Use, value: LLVMValueRef): void {
  llvm.LLVMNativeSetOperand(user._id, operandIndex, value);
}

/** The id of a `Value` argument. */
export function valueId(value: unknown, role = 'the value'): LLVMValueRef {
  return value instanceof Value ? value._id : refuse(role, 'a Value', value, adviseOnValue(value));
}

/** What to write in place of a JS value that was passed for a `Value`. */
export function adviseOnValue(found: unknown): string | undefined {
  if (found === null) return 'write ptr.zero for a null pointer';
  if (typeof found === 'string') return 'use mod.addString for text, or mod.getFunction to look up a name';
  if (typeof found === 'object' && '_lowering' in found) return 'its address is its property `function`';
  if (typeof found === 'boolean') return `pass a constant such as i1.const(${found})`;
  if (typeof found !== 'number' && typeof found !== 'bigint') return undefined;
  const type = typeof found === 'bigint' ? 'i64' : Number.isInteger(found) ? 'i32' : 'double';
  return `pass a constant such as ${type}.const(${describe(found)})`;
}

/** The ids of an array of values. */
export function valueIds(values: readonly Value[], role: string): LLVMValueRef[] {
  return mapArray(values, role, (value) => valueId(value, `each of ${role}`));
}

/** One operand, whose class the caller knows. */
export function operandOf<T extends Value>(user: User, index: number): T {
  return user.context._wrapOptional<T>(llvm.LLVMGetOperand(user._id, index)) as T;
}

/** A value that has operands: an instruction or a constant. */
export class User extends Value {
  /** The operands, in LLVM's order. */
  get operands(): Value[] {
    return this.context._wrapAll(llvm.LLVMNativeGetOperands(this._id));
  }

  static {
    publish(this);
  }
}
