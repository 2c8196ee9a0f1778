// What the arguments of `Builder.for` come to. All of them are checked before anything is built.
import * as C from '../../types/enums.js';
import { ConstantInt } from '../ir/constants/constants.js';
import { FLAG_BITS } from '../ir/instructions/flags.js';
import { IntegerType, type Type, typeId } from '../ir/types/types.js';
import { isLiteral, type Operand, typedId } from '../ir/values/operands.js';
import { Value } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkBoolean } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import type { Builder } from './builder.js';
import { type Named, nameOf } from './options.js';

/** How `Builder.for` counts. */
export interface CountingOptions extends Named {
  /** The index's type. By default that of a bound, or else `i32`, or `i64` if a bound is a bigint. */
  type?: Type | undefined;
  /** By default 1. A negative constant counts down, and a step that is not a constant must be positive. */
  step?: Operand | undefined;
  /** Whether the bounds are signed. By default true. */
  signed?: boolean | undefined;
}

export interface CountedLoop {
  readonly type: Type;
  readonly name: string;
  readonly start: Value;
  readonly end: Value;
  /** The size of the step, without its sign. */
  readonly stride: Value;
  readonly isDown: boolean;
  readonly isUnitStride: boolean;
  readonly predicate: C.LLVMIntPredicate;
  /** The wrap flags of the step. */
  readonly flags: number;
}

export function planCountedLoop(builder: Builder, start: Operand, end: Operand, options: CountingOptions): CountedLoop {
  const { context } = builder;
  const { step = 1 } = options;
  const operands = [start, end, step];
  const fallback = operands.some((each) => typeof each === 'bigint') ? context.types.i64 : context.types.i32;
  const type = options.type ?? operands.find((each) => each instanceof Value)?.type ?? fallback;
  typeId(type);
  if (!(type instanceof IntegerType) || type.bits < 2) {
    throw new UsageError(`the index must be an integer wider than i1, got ${String(type)}`);
  }
  const valueOf = (operand: Operand, role: string): Value => {
    const id = typedId(operand, type, role);
    llvm.LLVMNativeCheckOperand(builder._id, id);
    const value = context._wrap<Value>(id);
    if (value.type !== type) throw new UsageError(`${role} must be ${String(type)}, got ${String(value.type)}`);
    return value;
  };
  const stepValue = valueOf(step, 'the step');
  const known = isLiteral(step) ? BigInt(step) : stepValue instanceof ConstantInt ? stepValue.value : undefined;
  if (known === 0n) throw new UsageError('the step must not be 0');
  const isDown = known !== undefined && known < 0n;
  const isUnitStride = known === 1n || known === -1n;
  const isSigned = checkBoolean(options.signed, 'signed', true);
  const [up, down] = isSigned ? [C.LLVMIntSLT, C.LLVMIntSGT] : [C.LLVMIntULT, C.LLVMIntUGT];
  return {
    type,
    name: nameOf(options) ?? 'i',
    start: valueOf(start, 'the start'),
    end: valueOf(end, 'the end'),
    stride: isDown ? type._const(-known) : stepValue,
    isDown,
    isUnitStride,
    predicate: (isDown ? down : up) as C.LLVMIntPredicate,
    flags: isUnitStride ? FLAG_BITS[isSigned ? 'nsw' : 'nuw'] : 0,
  };
}
