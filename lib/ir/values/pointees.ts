// What a pointer is known to point to, which gives its type to a literal that is stored there.
import type { LLVMTypeRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { ArrayType, StructType, type Type, VectorType } from '../types/types.js';
import type { Value } from './value.js';

/** The constant pointers that a `gep` has folded to although it addressed something of another type, with those types. */
const foldedGepTypes = new WeakMap<Value, Set<Type>>();

const isAggregate = (type: Type): boolean => type instanceof StructType || type instanceof ArrayType;

function firstMember(type: Type): Type {
  if (type instanceof StructType) return type.fields.at(0) ?? type;
  return type instanceof ArrayType || type instanceof VectorType ? type.elementType : type;
}

/** A constant `gep` whose indices are all 0 is its own base, so the two cannot be told apart afterwards. */
export function noteFoldedGep(base: Value, source: Type, indexCount: number): void {
  let addressed = source;
  for (let i = 1; i < indexCount; i++) addressed = firstMember(addressed);
  const own = llvm.LLVMNativeGetPointeeType(base._id);
  if (own === null || own === addressed._id) return;
  foldedGepTypes.set(base, (foldedGepTypes.get(base) ?? new Set<Type>()).add(addressed));
}

/** The type for a literal that is stored through `pointer`, or null if nothing is known. It throws if there are two answers. */
export function pointeeOf(pointer: Value, literal: unknown): LLVMTypeRef | null {
  // A boolean needs no inference, and is an `i1` whatever a constant expression points to.
  if (typeof literal === 'boolean' && llvm.LLVMIsAConstantExpr(pointer._id)) return null;
  const own = llvm.LLVMNativeGetPointeeType(pointer._id);
  const others = foldedGepTypes.get(pointer);
  if (own === null || !others) return own;
  const held = pointer.context._wrap<Type>(own);
  // No literal stands for a struct or an array, so one that is stored to its address is meant for its first member.
  const candidates = [held, ...others].filter((type) => !isAggregate(type));
  if (candidates.length <= 1) return (candidates.at(0) ?? held)._id;
  const folded = candidates.filter((type) => type !== held).join(' and a gep to ');
  throw new UsageError(
    `cannot infer a type for the literal: ${pointer.name ? `@${pointer.name}` : 'the address'} holds ${String(held)}, ` +
      `but a gep to ${folded} has folded to the same pointer; pass a constant such as i32.const(1)`,
  );
}
