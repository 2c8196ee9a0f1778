// Operand bundles, between plain objects and LLVM-C's handles.
import type { LLVMOperandBundleRef } from '../../../types/index.js';
import { llvm, runtime } from '../../native/addon.js';
import { checkOptions, checkString, mapArray } from '../../support/checks.js';
import { type Value, valueIds } from '../values/value.js';

/** Tagged operands that a call carries besides its arguments: `[ "funclet"(token %pad) ]`. */
export interface OperandBundle {
  /** What the operands are for. */
  readonly tag: string;
  /** The operands. */
  readonly args: readonly Value[];
}

/** Runs `build` with handles that end when it does. */
export function withBundles<T>(
  bundles: readonly OperandBundle[] | undefined,
  build: (ids: LLVMOperandBundleRef[] | null) => T,
): T {
  if (bundles === undefined) return build(null);
  const ids: LLVMOperandBundleRef[] = [];
  try {
    mapArray(bundles, 'the bundles', (bundle) => {
      const { tag, args = [] } = checkOptions(bundle, ['tag', 'args']);
      ids.push(llvm.LLVMCreateOperandBundle(checkString(tag, "a bundle's tag"), valueIds(args, "a bundle's operands")));
    });
    return build(ids);
  } finally {
    for (const id of ids) runtime.dispose(id);
  }
}

/** @internal */
export function bundlesOf({ context, _id }: Value): OperandBundle[] {
  return Array.from({ length: llvm.LLVMGetNumOperandBundles(_id) }, (_, index) => {
    const id = llvm.LLVMGetOperandBundleAtIndex(_id, index);
    const length = llvm.LLVMGetNumOperandBundleArgs(id);
    const args = Array.from({ length }, (_, i) => context._wrap<Value>(llvm.LLVMGetOperandBundleArgAtIndex(id, i)));
    const tag = llvm.LLVMGetOperandBundleTag(id);
    llvm.LLVMDisposeOperandBundle(id);
    return { tag, args };
  });
}
