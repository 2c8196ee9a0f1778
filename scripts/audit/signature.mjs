// Matches a binding's marshallers to its C function, which gives the TypeScript signature.

/** @import { Binding, Marshaller } from './bindings.mjs' */
/** @import { CTypes } from './c-types.mjs' */
/** @import { CFunction } from './headers.mjs' */

/**
 * @typedef {object} Signature
 * @property {string} text Such as `(M: LLVMModuleRef): string`.
 * @property {string[]} notes Sentences on ownership and errors.
 * @property {string[]} [names] The names of the parameters, unless the binding is a BIND_CUSTOM.
 */

/** A binding that does not fit its C function. */
export class Mismatch extends Error {}

/**
 * Marshallers of one area, for parameters: how many C parameters each fills, and its type in JS.
 * @type {Record<string, { width: number, type: string } | undefined>}
 */
const SPECIAL = {
  AttributeIndex: { width: 1, type: 'number' },
  AttributeKind: { width: 1, type: 'number' },
  Bits64: { width: 1, type: 'bigint | number' },
  EntryIndex: { width: 1, type: 'number' },
  Index: { width: 1, type: 'number' },
  Words: { width: 1, type: 'readonly (bigint | number)[]' },
};

/** These change ownership or the order of C parameters, and leave the JS type as it is. */
const WRAPPERS = ['Take', 'TakeOnSuccess', 'Dispose', 'Owned', 'CountFirst'];
const COUNTED = ['String', 'Bytes', 'Array'];
const LENGTH_NAME = /(Len|Length|Size|Count)$|^Num[A-Z]|^(len|length|size|count|N)$/;
const RESERVED =
  /^(arguments|await|catch|class|debugger|delete|eval|export|extends|finally|function|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|super|this|throw|try|typeof|var|with|yield)$/;

/**
 * @param {Marshaller} marshaller
 * @returns {string}
 */
function spell({ name, args }) {
  return args.length > 0 ? `${name}<${args.map(spell).join(', ')}>` : name;
}

/** @param {Marshaller} marshaller */
function inner(marshaller) {
  const [first] = marshaller.args;
  if (!first) throw new Mismatch(`${marshaller.name} needs a template argument`);
  return first;
}

/**
 * The names from the outermost wrapper to the marshaller that it wraps.
 * @param {Marshaller} marshaller
 * @returns {string[]}
 */
function layers(marshaller) {
  const wraps = [...WRAPPERS, 'Optional', 'Out'].includes(marshaller.name);
  return [marshaller.name, ...(wraps ? layers(inner(marshaller)) : [])];
}

/** @param {Marshaller} marshaller */
const core = (marshaller) => layers(marshaller).at(-1) ?? '';

/** @param {string} type */
const arrayOf = (type) => (type.includes(' ') ? `(${type})[]` : `${type}[]`);

/**
 * The JS type of one C value. For a counted marshaller, `type` is that of the pointer.
 * @param {Marshaller} marshaller
 * @param {string} type
 * @param {'in' | 'out'} direction
 * @param {CTypes} types
 * @returns {string}
 */
function jsType(marshaller, type, direction, types) {
  const { name } = marshaller;
  const incoming = direction === 'in';
  /** @param {unknown} fits @param {string} result */
  const when = (fits, result) => {
    if (!fits) throw new Mismatch(`${spell(marshaller)} does not fit ${type}`);
    return result;
  };
  if (WRAPPERS.includes(name)) return jsType(inner(marshaller), type, direction, types);
  if (SPECIAL[name]) return SPECIAL[name].type;
  switch (name) {
    case 'Optional':
      return `${jsType(inner(marshaller), type, direction, types)} | null`;
    case 'Int':
      if (type === 'LLVMBool') throw new Mismatch('an LLVMBool is a Bool or a Status, not an Int');
      if (types.isWide(type)) throw new Mismatch(`${type} needs Int64`);
      return types.enum(type) ?? when(types.isInteger(type), 'number');
    case 'Int64':
      return when(types.isInteger(type), incoming ? 'bigint | number' : 'bigint');
    case 'Bool':
      return when(types.isInteger(type) || /^(_Bool|bool)$/.test(type), 'boolean');
    case 'Double':
      return when(/^(double|float)$/.test(types.resolve(type)), 'number');
    case 'Address':
      return when(types.resolve(type).includes('*') || types.isInteger(type), 'bigint');
    case 'CString':
      return when(types.pointee(type) === 'char', 'string');
    case 'String':
      return when(types.isBytePointer(type), incoming ? 'string | Uint8Array' : 'string');
    case 'Bytes':
      return when(types.isBytePointer(type), incoming ? 'Uint8Array' : 'Buffer');
    case 'Array':
    case 'OutArray': {
      const element = when(types.pointee(type), types.pointee(type) ?? '');
      const array = arrayOf(jsType(inner(marshaller), element, direction, types));
      return incoming ? `readonly ${array}` : array;
    }
    default:
      return when(types.handle(type), types.handle(type) ?? '');
  }
}

/**
 * The JS type of the C result, or undefined if JS does not see it.
 * @param {Marshaller} result
 * @param {string} type
 * @param {CTypes} types
 */
function resultType(result, type, types) {
  const { name } = result;
  if (type === 'LLVMBool' && name !== 'Bool' && name !== 'Status') {
    throw new Mismatch('its LLVMBool result is not classified: use Bool or Status<Kind>');
  }
  if (type === 'char *' && !layers(result).includes('Owned')) {
    throw new Mismatch('its char * result would leak: use Owned');
  }
  if (name !== 'Void' && name !== 'Status' && name !== 'Error') {
    return jsType(result, type, 'out', types);
  }
  const fits = { Void: type === 'void', Status: types.isInteger(type), Error: type === 'LLVMErrorRef' };
  if (!fits[name]) throw new Mismatch(`${spell(result)} does not fit the result ${type}`);
  return undefined;
}

/**
 * How many C parameters a marshaller fills.
 * @param {Marshaller} marshaller
 */
function width(marshaller) {
  return SPECIAL[core(marshaller)]?.width ?? (COUNTED.includes(core(marshaller)) ? 2 : 1);
}

/**
 * Refuses a pointer whose length the caller would have to pass by hand, and a length that is none.
 * @param {Marshaller} marshaller
 * @param {CFunction['params'][number]} pointer
 * @param {CFunction['params'][number] | undefined} next
 * @param {CTypes} types
 */
function checkPair(marshaller, pointer, next, types) {
  const name = core(marshaller);
  if (COUNTED.includes(name)) {
    const count = marshaller.name === 'Out' ? types.pointee(next?.type ?? '') : next?.type;
    if (!count || count === 'LLVMBool' || !types.isInteger(count)) {
      throw new Mismatch(`${spell(marshaller)} needs a length beside ${pointer.name}`);
    }
    return;
  }
  if (!next || !types.pointee(pointer.type) || !types.isInteger(next.type)) return;
  if (SPECIAL[name] || ['Address', 'Fixed', 'OutArray'].includes(name)) return;
  if (marshaller.name.startsWith('Out')) return;
  if (name !== 'CString' || LENGTH_NAME.test(next.name)) {
    throw new Mismatch(
      `the pointer and integer (${pointer.name}, ${next.name}) are not classified: use String, Bytes or Array`,
    );
  }
}

/**
 * @param {CFunction['params'][number]} param
 * @param {string[]} taken
 */
function parameterName(param, taken) {
  const base = param.name || param.type.replace(/^LLVM|Ref$|\W/g, '');
  const name = RESERVED.test(base) ? `${base}_` : base;
  return taken.includes(name) ? `${name}${taken.length}` : name;
}

/**
 * @param {Binding} binding A BIND or a BIND_CUSTOM.
 * @param {CFunction} fn
 * @param {CTypes} types
 * @returns {Signature}
 */
export function signatureOf(binding, fn, types) {
  const { result } = binding;
  if (!result) return customSignature(binding.text);
  /** @type {Map<string, string>} */
  const inputs = new Map();
  const outputs = [resultType(result, fn.result, types) ?? []].flat();
  const notes = [];

  let at = 0;
  for (const marshaller of binding.params) {
    const countFirst = layers(marshaller).includes('CountFirst');
    const pair = fn.params.slice(at, at + 2);
    const [param, next] = countFirst ? pair.reverse() : pair;
    if (!param) throw new Mismatch(`${spell(marshaller)} has no C parameter`);
    checkPair(marshaller, param, next, types);
    at += width(marshaller);

    const pointee = types.pointee(param.type);
    if (/^Out(Length|Message|Array)?$/.test(marshaller.name) && !pointee) {
      throw new Mismatch(`${spell(marshaller)} does not fit ${param.type}`);
    }
    if (marshaller.name === 'Out') {
      outputs.push(jsType(inner(marshaller), pointee ?? '', 'out', types));
    } else if (marshaller.name === 'OutArray') {
      outputs.push(jsType(marshaller, param.type, 'out', types));
    } else if (!['Fixed', 'OutLength', 'OutMessage'].includes(marshaller.name)) {
      const name = parameterName(param, [...inputs.keys()]);
      const optional = layers(marshaller).includes('Optional') ? ' | undefined' : '';
      inputs.set(name, jsType(marshaller, param.type, 'in', types) + optional);
      if (layers(marshaller).includes('Take')) notes.push(`Consumes \`${name}\`.`);
      if (marshaller.name === 'TakeOnSuccess') notes.push(`Consumes \`${name}\` on success.`);
    }
  }
  if (at !== fn.params.length) {
    throw new Mismatch(`the binding covers ${at} C parameters, the function has ${fn.params.length}`);
  }
  if (COUNTED.includes(core(result)) !== binding.params.some(({ name }) => name === 'OutLength')) {
    throw new Mismatch('a String, Bytes or Array result and OutLength go together');
  }

  const owned = [result, ...binding.params].some(
    (each) => layers(each).includes('Owned') && ![...COUNTED, 'CString'].includes(core(each)),
  );
  if (owned) notes.push('The caller owns the result.');
  if (result.name === 'Status' || result.name === 'Error') {
    notes.push(`Throws \`${inner(result).name}Error\` on failure.`);
  }
  const params = [...inputs].map(([name, type]) => `${name}: ${type}`).join(', ');
  const returned = outputs.length > 1 ? `[${outputs.join(', ')}]` : (outputs[0] ?? 'void');
  return { text: `(${params}): ${returned}`, notes, names: [...inputs.keys()] };
}

/**
 * Turns `(a: A) => B // Notes.` into `(a: A): B` and its notes.
 * @param {string} source
 * @returns {Signature}
 */
function customSignature(source) {
  const [text = '', ...notes] = source.split(' // ');
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth > 0) continue;
    const returned = /^\s*=>\s*(.+)$/.exec(text.slice(index + 1))?.[1];
    if (returned) return { text: `${text.slice(0, index + 1)}: ${returned}`, notes };
    break;
  }
  throw new Mismatch(`"${text}" is not a signature of the form (name: Type) => Type`);
}
