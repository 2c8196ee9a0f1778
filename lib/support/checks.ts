// Checks of plain arguments. `role` names the argument as a message would: "the name", "the element type".
import { isUint8Array } from 'node:util/types';
import { applyRenames, isForOldSpelling, type RenamedOption } from './deprecated.js';
import { UsageError } from './errors.js';
import { unknownName } from './suggest.js';

/** A short account of any value, for the "got ..." of a message. It runs none of the value's own code. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return value.length > 40 ? `'${value.slice(0, 37)}...'` : `'${value}'`;
    case 'bigint':
      return BigInt.asIntN(256, value) === value ? `${value}n` : 'a very large bigint';
    case 'function':
      return 'a function';
    case 'object': {
      if (value === null) return 'null';
      if (Array.isArray(value)) return 'an array';
      const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
      return typeof name === 'string' && name && name !== 'Object' ? withArticle(name) : 'an object';
    }
    default:
      return String(value);
  }
}

export function withArticle(noun: string): string {
  return `${/^(?:[aeio]|u[^s])/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** Throws "the name must be a string, got 42", and then any `advice` on what to write instead. */
export function refuse(role: string, expected: string, found: unknown, advice?: string): never {
  throw new UsageError(`${role} must be ${expected}, got ${describe(found)}${advice ? `; ${advice}` : ''}`);
}

export function checkString(value: unknown, role: string): string {
  return typeof value === 'string' ? value : refuse(role, 'a string', value);
}

/** `fallback` stands in for `undefined`. */
export function checkBoolean(value: unknown, role: string, fallback?: boolean): boolean {
  if (value === undefined && fallback !== undefined) return fallback;
  return typeof value === 'boolean' ? value : refuse(role, 'a boolean', value);
}

/** A number or bigint that is a whole number within the bounds. */
export function checkInteger(value: unknown, role: string, min = 0, max = 0xffffffff): number {
  const number = typeof value === 'bigint' ? Number(value) : (value as number);
  const fits = Number.isSafeInteger(number) && number >= min && number <= max;
  return fits ? number : refuse(role, `an integer from ${min} to ${max}`, value);
}

/** An alignment in bytes. */
export function checkAlignment(value: unknown, role = 'the alignment'): number {
  const bytes = typeof value === 'bigint' ? Number(value) : value;
  const fits =
    typeof bytes === 'number' && bytes >= 1 && bytes <= 2 ** 32 && 2 ** Math.round(Math.log2(bytes)) === bytes;
  return fits ? bytes : refuse(role, 'a power of two up to 2 ** 32', value);
}

export function checkAddressSpace(value: unknown): number {
  return checkInteger(value, 'the address space', 0, 2 ** 24 - 1);
}

/** A string, which stands for its UTF-8, or bytes. */
export function checkTextOrBytes(value: unknown, role: string): string | Uint8Array {
  return typeof value === 'string' || isUint8Array(value) ? value : refuse(role, 'a string or a Uint8Array', value);
}

export function checkFunction<F>(value: F, role: string): F {
  return typeof value === 'function' ? value : refuse(role, 'a function', value);
}

/** Maps an array, with holes as `undefined`. */
export function mapArray<T, U>(values: readonly T[], role: string, convert: (value: T, index: number) => U): U[] {
  if (!Array.isArray(values))
    refuse(role, 'an array', values, values == null ? undefined : 'write even one item in brackets');
  const results = new Array<U>(values.length);
  for (let i = 0; i < results.length; i++) results[i] = convert(values[i], i);
  return results;
}

const NO_OPTIONS = Object.freeze({});

/**
 * Reads an options argument: a plain object, or `undefined`. A key outside `known` throws, and suggests the nearest. A
 * `renamed` option comes back under its new name.
 */
export function checkOptions<T extends object>(
  options: T | undefined,
  known: readonly (keyof T & string)[],
  renamed?: readonly RenamedOption<T>[],
): Partial<T> {
  if (options === undefined) return NO_OPTIONS;
  if (typeof options !== 'object' || options === null || Symbol.iterator in options || '_id' in options) {
    refuse('the options', 'a plain object', options, known[0] && `write each by name, as in { ${known[0]}: ... }`);
  }
  for (const key in options) {
    if (!known.includes(key) && !isForOldSpelling(key, renamed)) throw unknownName('option', key, known);
  }
  return renamed ? applyRenames(options, known, renamed) : options;
}

/** `checkOptions` for a function whose only option is a boolean. */
export function checkBooleanOption<Name extends string>(
  options: Partial<Record<Name, boolean | undefined>> | undefined,
  name: Name,
  fallback = false,
): boolean {
  return checkBoolean(checkOptions(options, [name])[name], name, fallback);
}
