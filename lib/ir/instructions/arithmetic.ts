// Operators, comparisons and select.
import { llvm } from '../../native/addon.js';
import { publish } from '../../core/publish.js';
import type { Value } from '../values/value.js';
import { wraps } from '../../core/wrappers.js';
import { Instruction, UnaryInstruction } from './instruction.js';
import {
  type BinaryOpcode,
  FLOAT_PREDICATES,
  type FloatPredicate,
  INT_PREDICATES,
  type IntPredicate,
} from './spellings.js';

/** Arithmetic, a shift or bitwise logic on two operands of one type. */
export class BinaryOperator extends Instruction {
  /** What this does, as IR spells it. */
  override get opcode(): BinaryOpcode {
    return super.opcode as BinaryOpcode;
  }

  /** The first operand. */
  get left(): Value {
    return this._operand(0);
  }

  /** The second operand. */
  get right(): Value {
    return this._operand(1);
  }

  /** Whether an unsigned wrap gives poison. */
  get nuw(): boolean {
    return this._hasFlag('nuw');
  }

  set nuw(isOn: boolean) {
    this._setFlag('nuw', isOn);
  }

  /** Whether a signed wrap gives poison. */
  get nsw(): boolean {
    return this._hasFlag('nsw');
  }

  set nsw(isOn: boolean) {
    this._setFlag('nsw', isOn);
  }

  /** Whether a division or right shift that loses bits gives poison. */
  get exact(): boolean {
    return this._hasFlag('exact');
  }

  set exact(isOn: boolean) {
    this._setFlag('exact', isOn);
  }

  /** Whether an `or` of operands that share a set bit gives poison. */
  get disjoint(): boolean {
    return this._hasFlag('disjoint');
  }

  set disjoint(isOn: boolean) {
    this._setFlag('disjoint', isOn);
  }

  static {
    wraps(this, 'BinaryOperator');
  }
}

/** `fneg`. */
export class UnaryOperator extends UnaryInstruction {
  static {
    wraps(this, 'UnaryOperator');
  }
}

/** `freeze`. */
export class FreezeInst extends UnaryInstruction {
  static {
    wraps(this, 'FreezeInst');
  }
}

/** `icmp` or `fcmp`. */
export class CmpInst extends Instruction {
  /** The first operand. */
  get left(): Value {
    return this._operand(0);
  }

  /** The second operand. */
  get right(): Value {
    return this._operand(1);
  }

  static {
    publish(this);
  }
}

/** `icmp`. */
export class ICmpInst extends CmpInst {
  /** How this compares. */
  get predicate(): IntPredicate {
    return INT_PREDICATES.decode(llvm.LLVMGetICmpPredicate(this._id));
  }

  /** Whether operands of different signs give poison. */
  get samesign(): boolean {
    return this._hasFlag('samesign');
  }

  set samesign(isOn: boolean) {
    this._setFlag('samesign', isOn);
  }

  static {
    wraps(this, 'ICmpInst');
  }
}

/** `fcmp`. */
export class FCmpInst extends CmpInst {
  /** How this compares. */
  get predicate(): FloatPredicate {
    return FLOAT_PREDICATES.decode(llvm.LLVMGetFCmpPredicate(this._id));
  }

  static {
    wraps(this, 'FCmpInst');
  }
}

/** `select`. */
export class SelectInst extends Instruction {
  /** The `i1`, or vector of them, that chooses. */
  get condition(): Value {
    return this._operand(0);
  }

  /** The result where the condition is true. */
  get trueValue(): Value {
    return this._operand(1);
  }

  /** The result where the condition is false. */
  get falseValue(): Value {
    return this._operand(2);
  }

  static {
    wraps(this, 'SelectInst');
  }
}
