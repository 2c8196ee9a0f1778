// What a new module takes from its target. No back end is initialised for it.
import { llvm } from '../native/addon.js';
import { refuse } from '../support/checks.js';
import { Owner } from '../support/handle.js';

/** A triple in normal form, with its data layout. */
export interface ModuleTarget {
  readonly triple: string;
  readonly dataLayout: string;
}

const MOST_CACHED = 256;
const described = new Map<string, ModuleTarget>();

/** For a triple, or for the host if it is empty. */
export function describeTriple(text: string): ModuleTarget {
  let target = described.get(text);
  if (!target) {
    const [triple, dataLayout] = llvm.LLVMNativeDescribeTarget(text);
    if (described.size === MOST_CACHED) described.clear();
    described.set(text, (target = { triple, dataLayout }));
  }
  return target;
}

/** For the `target` option: a `TargetMachine`, a triple, or `undefined` for the host. */
export function moduleTarget(target: unknown): ModuleTarget {
  if (target === undefined) return describeTriple('');
  if (typeof target === 'string' && target !== '') return describeTriple(target);
  if (target instanceof Owner && '_moduleTarget' in target) return target._moduleTarget as ModuleTarget;
  return refuse('the target', 'a TargetMachine or a triple', target);
}
