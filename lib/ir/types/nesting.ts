// The extension limits how deep a new type is. A struct that gets its body late also deepens all that already holds
// it, and LLVM cannot list those, so the depth above each unfinished type is kept here.
import type { LLVMTypeRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import type { Type } from './types.js';

const MAX_DEPTH = 1000;
const depthsAbove = new WeakMap<Type, number>();

/** Call it for each type that has just been given parts. Returns the type. */
export function noteContainer<T extends Type>(type: T): T {
  if (llvm.LLVMTypeIsSized(type._id)) return type;
  const depth = (depthsAbove.get(type) ?? 0) + 1;
  for (const part of type.context._wrapAll<Type>(llvm.LLVMGetSubtypes(type._id))) {
    if (depth <= (depthsAbove.get(part) ?? 0)) continue;
    depthsAbove.set(part, depth);
    noteContainer(part);
  }
  return type;
}

export function checkBodyDepth(struct: Type, fields: readonly LLVMTypeRef[]): void {
  const above = depthsAbove.get(struct);
  if (above && fields.some((field) => above + 1 + llvm.LLVMNativeGetTypeDepth(field) > MAX_DEPTH)) {
    throw new UsageError(`a type that holds this one would be nested more than ${MAX_DEPTH} deep, which is the limit`);
  }
}
