// What a new module takes from its target. No back end is initialised for it.
import { Triple } from './triple.js';
import { llvm } from '../../native/addon.js';
import { refuse } from '../../support/checks.js';
import { hooks, type TargetMachineOptions } from './hooks.js';

/** A triple in normal form, with its data layout. */
export interface ModuleTarget {
  readonly triple: string;
  readonly dataLayout: string;
  /** Those of the machine that it came from, which the module may outlive. */
  readonly options?: TargetMachineOptions | undefined;
}

const MAX_CACHED = 256;
const described = new Map<string, ModuleTarget>();

/** For a triple, or for the host if it is empty. */
export function describeTriple(text: string): ModuleTarget {
  let target = described.get(text);
  if (!target) {
    const [triple, dataLayout] = llvm.LLVMNativeDescribeTarget(text);
    if (described.size === MAX_CACHED) described.clear();
    described.set(text, (target = { triple, dataLayout }));
  }
  return target;
}

/** The text of a triple argument. That of `undefined`, which is the host, is empty. */
export function tripleOrHost(
  triple: unknown,
  role = 'the triple',
  expected = 'a Triple or a string that is not empty',
): string {
  if (triple === undefined) return '';
  const text = triple instanceof Triple ? triple._text : triple;
  return typeof text === 'string' && text !== '' ? text : refuse(role, expected, text);
}

/** For the `target` option: a `TargetMachine`, a triple, or `undefined` for the host. */
export function moduleTarget(target: unknown): ModuleTarget {
  return (
    hooks.target.targetOfMachine(target) ??
    describeTriple(tripleOrHost(target, 'the target', 'a TargetMachine or a triple'))
  );
}
