import * as C from '../../types/enums.js';
import { llvm } from '../native/addon.js';
import type { ExactFlag, FastMathFlags, InstructionFlags, WrapFlags } from '../ir/instructions/flags.js';
import {
  FLOAT_PREDICATES,
  type FloatPredicate,
  INT_PREDICATES,
  type IntPredicate,
} from '../ir/instructions/spellings.js';
import { lonelyId, type Operand, pairedId } from '../ir/values/operands.js';
import { type Value, valueId } from '../ir/values/value.js';
import { flagsOf, NAME, NAME_AND_FAST_MATH, NAME_AND_WRAP, nameOf, type NameOr, onlyNameOf } from './options.js';
import { PositionedBuilder } from './position.js';

const NAME_AND_EXACT = ['name', 'exact'];
const NAME_AND_DISJOINT = ['name', 'disjoint'];
const NAME_AND_SAMESIGN = ['name', 'samesign'];

/** The part of `Builder` for operators, comparisons and `select`. */
export abstract class ArithmeticBuilder extends PositionedBuilder {
  /** Adds integers: `b.add(x, 1, { nsw: true })`. */
  add(left: Operand, right: Operand, options?: NameOr<WrapFlags>): Value {
    return this._binary(C.LLVMAdd, left, right, flagsOf(options, NAME_AND_WRAP), nameOf(options));
  }

  /** Subtracts integers. */
  sub(left: Operand, right: Operand, options?: NameOr<WrapFlags>): Value {
    return this._binary(C.LLVMSub, left, right, flagsOf(options, NAME_AND_WRAP), nameOf(options));
  }

  /** Multiplies integers. */
  mul(left: Operand, right: Operand, options?: NameOr<WrapFlags>): Value {
    return this._binary(C.LLVMMul, left, right, flagsOf(options, NAME_AND_WRAP), nameOf(options));
  }

  /** Divides unsigned integers. */
  udiv(left: Operand, right: Operand, options?: NameOr<ExactFlag>): Value {
    return this._binary(C.LLVMUDiv, left, right, flagsOf(options, NAME_AND_EXACT), nameOf(options));
  }

  /** Divides signed integers, rounding towards zero. */
  sdiv(left: Operand, right: Operand, options?: NameOr<ExactFlag>): Value {
    return this._binary(C.LLVMSDiv, left, right, flagsOf(options, NAME_AND_EXACT), nameOf(options));
  }

  /** The remainder of `udiv`. */
  urem(left: Operand, right: Operand, options?: NameOr): Value {
    return this._binary(C.LLVMURem, left, right, flagsOf(options, NAME), nameOf(options));
  }

  /** The remainder of `sdiv`, which has the sign of `left`. */
  srem(left: Operand, right: Operand, options?: NameOr): Value {
    return this._binary(C.LLVMSRem, left, right, flagsOf(options, NAME), nameOf(options));
  }

  /** Shifts left. A shift by the width or more gives poison. */
  shl(left: Operand, right: Operand, options?: NameOr<WrapFlags>): Value {
    return this._binary(C.LLVMShl, left, right, flagsOf(options, NAME_AND_WRAP), nameOf(options));
  }

  /** Shifts right, filling with zeros. */
  lshr(left: Operand, right: Operand, options?: NameOr<ExactFlag>): Value {
    return this._binary(C.LLVMLShr, left, right, flagsOf(options, NAME_AND_EXACT), nameOf(options));
  }

  /** Shifts right, filling with the sign bit. */
  ashr(left: Operand, right: Operand, options?: NameOr<ExactFlag>): Value {
    return this._binary(C.LLVMAShr, left, right, flagsOf(options, NAME_AND_EXACT), nameOf(options));
  }

  /** Bitwise and. */
  and(left: Operand, right: Operand, options?: NameOr): Value {
    return this._binary(C.LLVMAnd, left, right, flagsOf(options, NAME), nameOf(options));
  }

  /** Bitwise or. */
  or(left: Operand, right: Operand, options?: NameOr<Pick<InstructionFlags, 'disjoint'>>): Value {
    return this._binary(C.LLVMOr, left, right, flagsOf(options, NAME_AND_DISJOINT), nameOf(options));
  }

  /** Bitwise exclusive or. */
  xor(left: Operand, right: Operand, options?: NameOr): Value {
    return this._binary(C.LLVMXor, left, right, flagsOf(options, NAME), nameOf(options));
  }

  /** Adds floating-point numbers. */
  fadd(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return this._binary(C.LLVMFAdd, left, right, flagsOf(options, NAME_AND_FAST_MATH), nameOf(options));
  }

  /** Subtracts floating-point numbers. */
  fsub(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return this._binary(C.LLVMFSub, left, right, flagsOf(options, NAME_AND_FAST_MATH), nameOf(options));
  }

  /** Multiplies floating-point numbers. */
  fmul(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return this._binary(C.LLVMFMul, left, right, flagsOf(options, NAME_AND_FAST_MATH), nameOf(options));
  }

  /** Divides floating-point numbers. */
  fdiv(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return this._binary(C.LLVMFDiv, left, right, flagsOf(options, NAME_AND_FAST_MATH), nameOf(options));
  }

  /** The floating-point remainder, as C's `fmod` gives it. */
  frem(left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return this._binary(C.LLVMFRem, left, right, flagsOf(options, NAME_AND_FAST_MATH), nameOf(options));
  }

  /** Negates an integer, as `sub 0, value`. */
  neg(value: Value, options?: NameOr<WrapFlags>): Value {
    valueId(value);
    return this._binary(C.LLVMSub, 0, value, flagsOf(options, NAME_AND_WRAP), nameOf(options));
  }

  /** Flips every bit, as `xor value, -1`. */
  not(value: Value, options?: NameOr): Value {
    valueId(value);
    return this._binary(C.LLVMXor, value, -1, 0, onlyNameOf(options));
  }

  /** Flips the sign of a floating-point number. */
  fneg(value: Value, options?: NameOr<FastMathFlags>): Value {
    const flags = flagsOf(options, NAME_AND_FAST_MATH);
    return this.context._wrap(llvm.LLVMNativeBuildUnary(this._id, C.LLVMFNeg, valueId(value), flags, nameOf(options)));
  }

  /** Turns undef or poison into some fixed value, and leaves any other as it is. */
  freeze(value: Value, options?: NameOr): Value {
    return this.context._wrap(
      llvm.LLVMNativeBuildUnary(this._id, C.LLVMFreeze, valueId(value), 0, onlyNameOf(options)),
    );
  }

  /** Compares integers or pointers: `b.icmp('slt', x, 10)`. */
  icmp(
    predicate: IntPredicate,
    left: Operand,
    right: Operand,
    options?: NameOr<Pick<InstructionFlags, 'samesign'>>,
  ): Value {
    return this._compare(
      INT_PREDICATES.encode(predicate),
      left,
      right,
      flagsOf(options, NAME_AND_SAMESIGN),
      nameOf(options),
    );
  }

  /** Compares floating-point numbers: `b.fcmp('olt', x, 0.5)`. */
  fcmp(predicate: FloatPredicate, left: Operand, right: Operand, options?: NameOr<FastMathFlags>): Value {
    return this._compare(
      FLOAT_PREDICATES.encode(predicate),
      left,
      right,
      flagsOf(options, NAME_AND_FAST_MATH),
      nameOf(options),
    );
  }

  /** Chooses between two values, without a branch. */
  select(condition: Value | boolean, ifTrue: Operand, ifFalse: Operand, options?: NameOr<FastMathFlags>): Value {
    const { context } = this;
    const id = llvm.LLVMNativeBuildSelect(
      this._id,
      lonelyId(context, condition, 'the condition'),
      pairedId(context, ifTrue, ifFalse, 'the true value'),
      pairedId(context, ifFalse, ifTrue, 'the false value'),
      flagsOf(options, NAME_AND_FAST_MATH),
      nameOf(options),
    );
    return context._wrap(id);
  }

  /** @internal */
  _binary(opcode: C.LLVMOpcode, left: Operand, right: Operand, flags: number, name: string | null): Value {
    const { context } = this;
    const leftId = pairedId(context, left, right, 'the left operand');
    const rightId = pairedId(context, right, left, 'the right operand');
    return context._wrap(llvm.LLVMNativeBuildBinary(this._id, opcode, leftId, rightId, flags, name));
  }

  /** @internal */
  _compare(predicate: number, left: Operand, right: Operand, flags: number, name: string | null): Value {
    const { context } = this;
    const leftId = pairedId(context, left, right, 'the left operand');
    const rightId = pairedId(context, right, left, 'the right operand');
    return context._wrap(llvm.LLVMNativeBuildCompare(this._id, predicate, leftId, rightId, flags, name));
  }
}
