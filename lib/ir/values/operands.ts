// JS literals as operands.
import type { LLVMTypeRef, LLVMValueRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { describe, refuse } from '../../support/checks.js';
import type { Context } from '../modules/context.js';
import type { Type } from '../types/types.js';
import { adviseOnValue, Value } from './value.js';

/** A value, or a JS literal that stands for a constant where its type can be inferred from the other operands. */
export type Operand = Value | number | bigint | boolean;

type Literal = Exclude<Operand, Value>;

export function isLiteral(operand: unknown): operand is Literal {
  return typeof operand === 'number' || typeof operand === 'bigint' || typeof operand === 'boolean';
}

/** The id of a literal as a constant of `type`. */
export function literalId(literal: Literal, type: Type): LLVMValueRef {
  return type._const(literal)._id;
}

function checkedId(operand: unknown, role: string): LLVMValueRef {
  return operand instanceof Value
    ? operand._id
    : refuse(role, 'a Value, a number, a bigint or a boolean', operand, adviseOnValue(operand));
}

/** The id of an operand whose type is known. */
export function typedId(operand: Operand, type: Type, role: string): LLVMValueRef {
  return isLiteral(operand) ? literalId(operand, type) : checkedId(operand, role);
}

/** The same, with the type looked up only for a literal. */
export function inferredId(
  context: Context,
  operand: Operand,
  role: string,
  findType: () => LLVMTypeRef | null | undefined,
): LLVMValueRef {
  if (!isLiteral(operand)) return checkedId(operand, role);
  const type = findType();
  return type ? literalId(operand, context._wrap(type)) : standaloneId(context, operand, role);
}

/** The id of an operand whose type cannot be inferred from another. A boolean is an `i1`. */
export function standaloneId(context: Context, operand: Operand, role: string): LLVMValueRef {
  if (!isLiteral(operand)) return checkedId(operand, role);
  if (typeof operand === 'boolean') return literalId(operand, context.types.i1);
  throw new UsageError(`cannot infer a type for ${describe(operand)} (${role}); ${adviseOnValue(operand)}`);
}

/** The id of an operand that has the type of `partner`. */
export function pairedId(context: Context, operand: Operand, partner: Operand, role: string): LLVMValueRef {
  if (operand instanceof Value) return operand._id;
  if (!isLiteral(operand)) return checkedId(operand, role);
  if (isLiteral(partner)) return standaloneId(context, operand, role);
  checkedId(partner, 'the other operand');
  return literalId(operand, partner.type);
}

/** The id of an index or a count. A literal is an `i32` if it fits, as a struct's index must be. */
export function indexId(context: Context, operand: Operand, role: string): LLVMValueRef {
  if (!isLiteral(operand)) return checkedId(operand, role);
  if (typeof operand === 'boolean') refuse(role, 'an integer', operand);
  const { i32, i64 } = context._types ?? context.types;
  return literalId(operand, operand >= -(2 ** 31) && operand < 2 ** 31 ? i32 : i64);
}
