// Arithmetic, comparisons and `select`.
import * as C from '../../types/enums.js';
import type { FastMathFlags, InstructionFlags, WrapFlags } from '../ir/instructions/flags.js';
import {
  FLOAT_PREDICATES,
  type FloatPredicate,
  INT_PREDICATES,
  type IntPredicate,
} from '../ir/instructions/spellings.js';
import { standaloneId, type Operand, pairedId } from '../ir/values/operands.js';
import { type Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import type { Builder } from './builder.js';
import { flagsOf, nameOf, type NameOr, onlyNameOf } from './options.js';

/** A binary operator, with the flags that its opcode takes. */
export function operator(b: Builder, opcode: C.LLVMOpcode, left: Operand, right: Operand, options?: NameOr): Value {
  return binary(b, opcode, left, right, flagsOf(options, opcode), nameOf(options));
}

export function neg(b: Builder, value: Value, options?: NameOr<WrapFlags>): Value {
  valueId(value);
  return operator(b, C.LLVMSub, 0, value, options);
}

export function not(b: Builder, value: Value, options?: NameOr): Value {
  valueId(value);
  return binary(b, C.LLVMXor, value, -1, 0, onlyNameOf(options));
}

export function fneg(b: Builder, value: Value, options?: NameOr<FastMathFlags>): Value {
  const flags = flagsOf(options, C.LLVMFNeg);
  return b.context._wrap(llvm.LLVMNativeBuildUnary(b._id, C.LLVMFNeg, valueId(value), flags, nameOf(options)));
}

export function freeze(b: Builder, value: Value, options?: NameOr): Value {
  return b.context._wrap(llvm.LLVMNativeBuildUnary(b._id, C.LLVMFreeze, valueId(value), 0, onlyNameOf(options)));
}

export function icmp(
  b: Builder,
  predicate: IntPredicate,
  left: Operand,
  right: Operand,
  options?: NameOr<Pick<InstructionFlags, 'samesign'>>,
): Value {
  return compare(b, INT_PREDICATES.encode(predicate), left, right, flagsOf(options, C.LLVMICmp), nameOf(options));
}

export function fcmp(
  b: Builder,
  predicate: FloatPredicate,
  left: Operand,
  right: Operand,
  options?: NameOr<FastMathFlags>,
): Value {
  return compare(b, FLOAT_PREDICATES.encode(predicate), left, right, flagsOf(options, C.LLVMFCmp), nameOf(options));
}

export function select(
  b: Builder,
  condition: Value | boolean,
  ifTrue: Operand,
  ifFalse: Operand,
  options?: NameOr<FastMathFlags>,
): Value {
  const { context } = b;
  const id = llvm.LLVMNativeBuildSelect(
    b._id,
    standaloneId(context, condition, 'the condition'),
    pairedId(context, ifTrue, ifFalse, 'the true value'),
    pairedId(context, ifFalse, ifTrue, 'the false value'),
    flagsOf(options, C.LLVMSelect),
    nameOf(options),
  );
  return context._wrap(id);
}

export function binary(
  b: Builder,
  opcode: C.LLVMOpcode,
  left: Operand,
  right: Operand,
  flags: number,
  name: string | null,
): Value {
  const { context } = b;
  const leftId = pairedId(context, left, right, 'the left operand');
  const rightId = pairedId(context, right, left, 'the right operand');
  return context._wrap(llvm.LLVMNativeBuildBinary(b._id, opcode, leftId, rightId, flags, name));
}

function compare(
  b: Builder,
  predicate: number,
  left: Operand,
  right: Operand,
  flags: number,
  name: string | null,
): Value {
  const { context } = b;
  const leftId = pairedId(context, left, right, 'the left operand');
  const rightId = pairedId(context, right, left, 'the right operand');
  return context._wrap(llvm.LLVMNativeBuildCompare(b._id, predicate, leftId, rightId, flags, name));
}
