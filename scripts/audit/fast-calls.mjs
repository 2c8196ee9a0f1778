// Writes lib/native/fast.ts: for each BIND_FAST, a function that fills the frame and calls the fast entry.
import { GENERATED } from './files.mjs';

/** @import { Marshaller } from './bindings.mjs' */
/** @import { Entry } from './check.mjs' */

/**
 * The expression for an argument's slot.
 * @param {Marshaller} marshaller
 * @param {string} name
 * @param {number} position
 * @returns {string}
 */
function slotOf(marshaller, name, position) {
  switch (marshaller.name) {
    case 'Optional': {
      const present = slotOf(marshaller.args[0], name, position);
      return present === name ? `${name} ?? ABSENT` : `${name} == null ? ABSENT : ${present}`;
    }
    case 'CString':
    case 'String':
      return `textSlot(${name}, ${position})`;
    case 'Array':
      return `arraySlot(${name}, ${position})`;
    case 'Bool':
      return `${name} ? 1 : 0`;
    case 'Int64':
      return `typeof ${name} === 'number' ? ${name} : UNFIT`;
    default:
      return name;
  }
}

/**
 * The expression for what the binding gives, once its entry has given `result`.
 * @param {Marshaller} returned
 * @param {Marshaller[]} params
 */
function resultOf(returned, params) {
  const outs = params.filter(({ name }) => name === 'Out').map(({ args }) => args[0]);
  if (outs.length > 1) return `[${outs.map((_, i) => `resultAt(${i})`).join(', ')}]`;
  const { name } = outs[0] ?? returned;
  return name === 'Void' || name === 'Error' ? 'undefined' : name === 'Bool' ? 'result !== 0' : 'result';
}

/** @param {Entry} entry */
function fastMethod({ fn, binding, signature }) {
  if (!binding?.result) return '';
  const names = signature?.names ?? [];
  const head = `${fn.name}(${names.join(', ')})`;
  const stores = names.map((name, i) => `      slots[${i}] = ${slotOf(binding.params[i], name, i)};\n`);
  return `    ${head} {
${stores.join('')}      const result = ${fn.name}();
      return result === undefined ? ordinary.${head} : (${resultOf(binding.result, binding.params)} as never);
    },
`;
}

/**
 * @param {Entry[]} entries
 * @returns {[string, string]} The path and the contents.
 */
export function fastCallsFile(entries) {
  const fast = entries.filter(({ binding }) => binding?.kind === 'BIND_FAST');
  const text = `// ${GENERATED}
import type { Bindings } from './addon.js';
import { ABSENT, type Frame, UNFIT } from './frame.js';

/** The same bindings, with a faster way to call those that are BIND_FAST. Arguments must have their declared types. */
export function withFastCalls(ordinary: Bindings, { slots, entries, textSlot, arraySlot, resultAt }: Frame): Bindings {
  const {
${fast.map(({ fn }) => `    ${fn.name},\n`).join('')}  } = entries;
  const fast: Partial<Bindings> = {
${fast.map(fastMethod).join('')}  };
  return Object.setPrototypeOf(fast, ordinary) as Bindings;
}
`;
  return ['lib/native/fast.ts', text];
}
