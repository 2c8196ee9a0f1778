// What the arguments of `Builder.for` come to. All of them are checked before anything is built.
import type { LLVMValueRef } from '../../types/index.js';
import { ConstantInt } from '../ir/constants/constants.js';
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
  readonly name: string;
  readonly start: LLVMValueRef;
  readonly end: LLVMValueRef;
  /** The size of the step, without its sign. */
  readonly stride: LLVMValueRef;
  readonly isDown: boolean;
  readonly isSigned: boolean;
}

function inferType(b: Builder, operands: Operand[]): Type {
  const { i32, i64 } = b.context.types;
  const typed = operands.find((each) => each instanceof Value);
  return typed?.type ?? (operands.some((each) => typeof each === 'bigint') ? i64 : i32);
}

function countingId(b: Builder, operand: Operand, type: Type, role: string): LLVMValueRef {
  const id = typedId(operand, type, role);
  if (isLiteral(operand) && type.context === b.context) return id;
  llvm.LLVMNativeCheckOperand(b._id, id);
  const found = b.context._wrap<Value>(id).type;
  if (found === type) return id;
  throw new UsageError(`${role} must be ${String(type)}, got ${String(found)}`);
}

export function planCountedLoop(b: Builder, start: Operand, end: Operand, options: CountingOptions): CountedLoop {
  const { step = 1 } = options;
  const type = options.type ?? inferType(b, [start, end, step]);
  typeId(type);
  if (!(type instanceof IntegerType) || type.bits < 2) {
    throw new UsageError(`the index must be an integer wider than i1, got ${String(type)}`);
  }
  const stepId = countingId(b, step, type, 'the step');
  const known = isLiteral(step) ? (step as number | bigint) : step instanceof ConstantInt ? step.value : undefined;
  if (known === 0 || known === 0n) throw new UsageError('the step must not be 0');
  const isDown = known !== undefined && known < 0;
  const name = nameOf(options);
  if (name) llvm.LLVMNativeCheckLocalName(name);
  return {
    isSigned: checkBoolean(options.signed, 'signed', true),
    name: name ?? 'i',
    start: countingId(b, start, type, 'the start'),
    end: countingId(b, end, type, 'the end'),
    stride: isDown ? type._const(-known)._id : stepId,
    isDown,
  };
}
