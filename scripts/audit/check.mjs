// Compares the headers with the bindings.
import { CTypes } from './c-types.mjs';
import { byName } from './files.mjs';
import { Mismatch, signatureOf } from './signature.mjs';

/** @import { Binding, Marshaller } from './bindings.mjs' */
/** @import { Api, CFunction } from './headers.mjs' */
/** @import { Signature } from './signature.mjs' */

/**
 * @typedef {object} Entry
 * @property {CFunction} fn
 * @property {Binding} [binding]
 * @property {Signature} [signature] Present if JS can call the function.
 */

const PREFIX = 'LLVMNative';
const MACRO = 'LLVM_NATIVE_API';
const MAX_EXCLUSIONS = 25;

const DELETING_NAME = /Erase|Delete|RunPasses|Run(Function)?PassManager|LinkModules|MachineEmit|InlineCall/;
const READING_NAME = /^LLVM(Native)?(Get|Is|Print)[A-Z]/;
const CHANGING_NAME =
  /^LLVM(Native)?(GetOrInsert|Set|Add|Append|Insert|Build|Move|Replace|Remove|Erase|Delete|Run|Link)/;
/** The marshallers of what a call makes in a function, or consumes. */
const CHANGERS = ['New', 'Take', 'TakeOnSuccess'];
const FAST_MARKS = ['readOnly', 'keeps', 'caches'];
const NOT_CODE = /Metadata|Attribute|Comdat/;
const CODE_HOLDERS = ['LLVMModuleRef', 'LLVMValueRef', 'LLVMBasicBlockRef'];

/**
 * A handle to freed code stays "alive" if the binding that freed it does not say so.
 * @param {CFunction} fn
 */
function mayFreeCode({ name, params }) {
  return DELETING_NAME.test(name) && !NOT_CODE.test(name) && params.some(({ type }) => CODE_HOLDERS.includes(type));
}

/**
 * Only the marks decide what a call does to the caches. A name merely makes the audit ask for one, or doubt it.
 * @param {Binding} binding
 * @returns {Generator<string>}
 */
function* effectFaults({ name, marks, result, params }) {
  if (!marks.includes('readOnly')) {
    if (READING_NAME.test(name) && !marks.includes('keeps')) {
      yield 'is named like a getter: add .readOnly(), or .keeps(aspects) if it may change IR';
    }
    return;
  }
  for (const mark of ['deletes', 'keeps']) {
    if (marks.includes(mark)) yield `cannot be both .readOnly() and .${mark}()`;
  }
  if (CHANGING_NAME.test(name)) yield 'is .readOnly(), but is named like a function that changes IR';
  const changer = [...(result ? [result] : []), ...params].flatMap(namesIn).find((each) => CHANGERS.includes(each));
  if (changer) yield `is .readOnly(), but its signature has ${changer}`;
}

/**
 * @param {Marshaller} marshaller
 * @returns {string[]}
 */
function namesIn({ name, args }) {
  return [name, ...args.flatMap(namesIn)];
}

/**
 * @param {CFunction} fn
 * @param {Binding | undefined} binding
 * @returns {Generator<string>}
 */
function* faults(fn, binding) {
  if (fn.extension && !fn.name.startsWith(PREFIX)) yield `lacks the prefix ${PREFIX}`;
  if (fn.extension && fn.firstToken !== MACRO) yield `lacks the macro ${MACRO}`;
  if (!binding) {
    if (!fn.deprecated && !fn.perTarget) yield 'is neither bound nor excluded';
  } else if (binding.kind.startsWith('BIND')) {
    if (fn.deprecated) yield 'is deprecated, yet bound';
    if (mayFreeCode(fn) && !binding.marks.includes('deletes') && !binding.freesNoCode) {
      yield 'may free instructions: add .deletes(reason), or a comment above that says "frees no code"';
    }
    yield* effectFaults(binding);
    const slowMark = binding.kind === 'BIND_FAST' && binding.marks.find((mark) => !FAST_MARKS.includes(mark));
    if (slowMark) yield `cannot be BIND_FAST, because a fast call ignores .${slowMark}()`;
  } else {
    if (!binding.text.trim()) yield 'is left out without a reason';
    if (binding.kind === 'INTERNAL' && !fn.extension) yield "is LLVM's, so it cannot be INTERNAL";
  }
}

/**
 * @param {Api} api
 * @param {Binding[]} bindings
 * @returns {{ entries: Entry[], problems: string[] }}
 */
export function check(api, bindings) {
  const types = new CTypes(api);
  const declared = new Set(api.functions.map(({ name }) => name));
  const problems = [];

  /** @type {Map<string, Binding>} */
  const bound = new Map();
  for (const binding of bindings) {
    const { name, where, kind } = binding;
    const earlier = bound.get(name);
    if (earlier) problems.push(`${where}: ${name} is already listed at ${earlier.where}`);
    else bound.set(name, binding);
    if (!declared.has(name)) {
      const verb = kind.startsWith('BIND') ? 'bound' : 'excluded';
      problems.push(`${where}: ${name} is ${verb}, but no header declares it`);
    }
  }
  const exclusions = bindings.filter(({ kind }) => kind === 'EXCLUDE').length;
  if (exclusions > MAX_EXCLUSIONS) {
    problems.push(`${exclusions} functions are excluded; the limit is ${MAX_EXCLUSIONS}`);
  }

  const entries = api.functions.toSorted(byName).map((fn) => {
    const binding = bound.get(fn.name);
    const subject = `${binding?.where ?? fn.header}: ${fn.name}`;
    for (const fault of faults(fn, binding)) problems.push(`${subject} ${fault}`);
    if (!binding?.kind.startsWith('BIND')) return { fn, binding };
    try {
      return { fn, binding, signature: signatureOf(binding, fn, types) };
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      problems.push(`${subject}: ${error.message}`);
      return { fn, binding };
    }
  });
  return { entries, problems };
}
