// What a pointer is known to point to, which gives its type to a literal that is stored there.
import type { LLVMTypeRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { ArrayType, StructType, type Type, VectorType } from '../types/types.js';
import type { Value } from './value.js';

/** The globals that a `gep` has folded to although it addressed something of another type, with that type. */
const foldedGepTypes = new WeakMap<Value, Type>();

function firstMember(type: Type): Type {
  if (type instanceof StructType) return type.fields.at(0) ?? type;
  return type instanceof ArrayType || type instanceof VectorType ? type.elementType : type;
}

/** A constant `gep` whose indices are all 0 is its own base, so the two cannot be told apart afterwards. */
export function noteFoldedGep(base: Value, source: Type, indexCount: number): void {
  let addressed = source;
  for (let i = 1; i < indexCount; i++) addressed = firstMember(addressed);
  const own = llvm.LLVMNativeGetPointeeType(base._id);
  if (own !== null && own !== addressed._id) foldedGepTypes.set(base, addressed);
}

/** Null if nothing is known. It throws if there are two answers. */
export function pointeeOf(pointer: Value): LLVMTypeRef | null {
  const own = llvm.LLVMNativeGetPointeeType(pointer._id);
  const other = foldedGepTypes.get(pointer);
  if (own === null || !other) return own;
  throw new UsageError(
    `cannot infer a type for the literal: @${pointer.name} holds ${String(pointer.context._wrap(own))}, but a gep ` +
      `to ${String(other)} has folded to the same pointer; pass a constant such as i32.const(1)`,
  );
}
