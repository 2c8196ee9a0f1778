import type { LLVMValueRef } from '../../../types/index.js';
import { llvm } from '../../native/addon.js';
import { mapArray, refuse } from '../../support/checks.js';
import { publish } from '../../core/publish.js';
import type { BasicBlock } from '../values/block.js';
import type { FunctionValue } from '../globals/function.js';
import type { GlobalValue } from '../globals/globals.js';
import { operandOf, User } from '../values/value.js';
import { wraps } from '../../core/wrappers.js';

/**
 * A value that is known before the program runs. LLVM picks the class, and may fold: an array of zeros is a
 * `ConstantAggregateZero`. The members here work whichever class it picked.
 */
export class Constant extends User {
  /** Whether all bits are zero. */
  get isZero(): boolean {
    return llvm.LLVMIsNull(this._id);
  }

  /** Whether this is `undef`, and not `poison`. */
  get isUndef(): boolean {
    return llvm.LLVMIsUndef(this._id) && !llvm.LLVMIsPoison(this._id);
  }

  /** Whether this is `poison`. */
  get isPoison(): boolean {
    return llvm.LLVMIsPoison(this._id);
  }

  /** The elements of an array, a fixed vector or a struct. Any other constant throws. */
  get elements(): Constant[] {
    return this.context._wrapAll(llvm.LLVMNativeGetConstElements(this._id));
  }

  /** The element that fills this vector, if one does. */
  get splatValue(): Constant | undefined {
    return this.context._wrapOptional(llvm.LLVMNativeGetSplatValue(this._id));
  }

  /** The bytes of an `[N x i8]`, with any terminating NUL. */
  toBytes(): Buffer {
    return llvm.LLVMNativeGetConstBytes(this._id);
  }

  static {
    publish(this);
  }
}

/** The id of a `Constant` argument. */
export function constantId(value: unknown, role = 'the constant'): LLVMValueRef {
  return value instanceof Constant ? value._id : refuse(role, 'a Constant', value);
}

/** The ids of an array of `Constant` arguments. `item` names one of them: "operand". */
export function constantIds(values: readonly Constant[], item: string): LLVMValueRef[] {
  return mapArray(values, `the ${item}s`, (value, i) => constantId(value, `${item} ${i}`));
}

function bitsOf(constant: Constant): bigint {
  return BigInt(`0x${llvm.LLVMNativeGetConstBits(constant._id)}`);
}

/** A constant without operands. It lives as long as its context. */
export class ConstantData extends Constant {
  static {
    publish(this);
  }
}

/** An integer of any width. */
export class ConstantInt extends ConstantData {
  /** The value, read as signed. `i1 true` is `-1n`. */
  get value(): bigint {
    return BigInt.asIntN(llvm.LLVMGetIntTypeWidth(llvm.LLVMTypeOf(this._id)), bitsOf(this));
  }

  /** The value, read as unsigned. */
  get unsignedValue(): bigint {
    return bitsOf(this);
  }

  static {
    wraps(this, 'ConstantInt');
  }
}

/** A floating-point number. */
export class ConstantFP extends ConstantData {
  /** The value, rounded if its type is wider than `double`. */
  get value(): number {
    return llvm.LLVMConstRealGetDouble(this._id)[0];
  }

  /** The exact bit pattern. */
  get bits(): bigint {
    return bitsOf(this);
  }

  static {
    wraps(this, 'ConstantFP');
  }
}

/** An array or vector of plain numbers, which LLVM stores as memory. */
export class ConstantDataSequential extends ConstantData {
  static {
    publish(this);
  }
}

/** An array, vector or struct whose elements are its operands. */
export class ConstantAggregate extends Constant {
  static {
    publish(this);
  }
}

/** An array of plain numbers, such as a string. */
export class ConstantDataArray extends ConstantDataSequential {
  static {
    wraps(this, 'ConstantDataArray');
  }
}

/** A vector of plain numbers. */
export class ConstantDataVector extends ConstantDataSequential {
  static {
    wraps(this, 'ConstantDataVector');
  }
}

/** An array of any constants. */
export class ConstantArray extends ConstantAggregate {
  static {
    wraps(this, 'ConstantArray');
  }
}

/** A vector of any constants. */
export class ConstantVector extends ConstantAggregate {
  static {
    wraps(this, 'ConstantVector');
  }
}

/** A struct of constants. */
export class ConstantStruct extends ConstantAggregate {
  static {
    wraps(this, 'ConstantStruct');
  }
}

/** `zeroinitializer` of an array, vector or struct. */
export class ConstantAggregateZero extends ConstantData {
  static {
    wraps(this, 'ConstantAggregateZero');
  }
}

/** `null`. */
export class ConstantPointerNull extends ConstantData {
  static {
    wraps(this, 'ConstantPointerNull');
  }
}

/** `none`, the empty token. */
export class ConstantTokenNone extends ConstantData {
  static {
    wraps(this, 'ConstantTokenNone');
  }
}

/** `zeroinitializer` of a target extension type. */
export class ConstantTargetNone extends ConstantData {
  static {
    wraps(this, 'ConstantTargetNone');
  }
}

/** `undef`. As in LLVM, poison is a subclass: `isUndef` and `isPoison` tell them apart. */
export class UndefValue extends ConstantData {
  static {
    wraps(this, 'UndefValue');
  }
}

/** `poison`. */
export class PoisonValue extends UndefValue {
  static {
    wraps(this, 'PoisonValue');
  }
}

function optionalPointer(constant: Constant, index: number): Constant | undefined {
  const pointer = operandOf<Constant>(constant, index);
  return pointer.isZero ? undefined : pointer;
}

/** The address of a block, for `indirectbr`. */
export class BlockAddress extends Constant {
  /** The block. */
  get block(): BasicBlock {
    return operandOf(this, 0);
  }

  /** The function that holds the block. */
  get function(): FunctionValue {
    return this.context._wrap(llvm.LLVMGetBlockAddressFunction(this._id));
  }

  static {
    wraps(this, 'BlockAddress');
  }
}

/** `dso_local_equivalent`: a function that acts like another, and resolves within this program or library. */
export class DSOLocalEquivalent extends Constant {
  /** The function that this stands for. */
  get global(): GlobalValue {
    return operandOf(this, 0);
  }

  static {
    wraps(this, 'DSOLocalEquivalent');
  }
}

/** `no_cfi`: a function's own address, even where control-flow integrity gives it a stub. */
export class NoCFIValue extends Constant {
  /** The global whose address this is. */
  get global(): GlobalValue {
    return operandOf(this, 0);
  }

  static {
    wraps(this, 'NoCFIValue');
  }
}

/** `ptrauth`: a pointer with a signature. */
export class ConstantPtrAuth extends Constant {
  /** The pointer that is signed. */
  get pointer(): Constant {
    return operandOf(this, 0);
  }

  /** The number of the key. */
  get key(): number {
    return Number(bitsOf(operandOf(this, 1)));
  }

  /** The integer that is mixed into the signature. */
  get discriminator(): bigint {
    return bitsOf(operandOf(this, 2));
  }

  /** The address that is mixed into the signature. */
  get addressDiscriminator(): Constant | undefined {
    return optionalPointer(this, 3);
  }

  /** The symbol whose definition switches the signing off. */
  get deactivationSymbol(): Constant | undefined {
    return optionalPointer(this, 4);
  }

  static {
    wraps(this, 'ConstantPtrAuth');
  }
}
