// The names of a struct's fields. LLVM has no place for them, so they are kept on the type's wrapper.
import { checkString, mapArray, refuse } from '../../support/checks.js';
import { UsageError } from '../../support/errors.js';
import { unknownName } from '../../support/suggest.js';
import type { FieldEntries, NamedFields } from './field-types.js';
import { type StructType, type Type, typeId, typeIds } from './types.js';

export type GivenFields = readonly Type[] | NamedFields | FieldEntries;

export interface Fields {
  readonly types: readonly Type[];
  /** The index of each name, if the fields have names. */
  readonly names: ReadonlyMap<string, number> | undefined;
}

export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  // Not `=== Object.prototype`, because jest runs tests in another realm.
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function hasNames(fields: unknown): boolean {
  return Array.isArray(fields) ? Array.isArray(fields[0]) : isPlainObject(fields);
}

/** Checks the fields of a struct, or the members of a union. `item` names one of them. */
export function readFields(fields: GivenFields, item: string): Fields {
  if (fields instanceof Map) refuse(`the ${item}s`, 'an array or an object', fields, 'write [...map]');
  if (!hasNames(fields)) {
    typeIds(fields as readonly Type[], item);
    return { types: [...(fields as readonly Type[])], names: undefined };
  }
  const names = new Map<string, number>();
  const types = mapArray(entriesOf(fields as NamedFields | FieldEntries), `the ${item}s`, (entry, index) => {
    if (!Array.isArray(entry) || entry.length !== 2) refuse(`${item} ${index}`, "a pair such as ['x', i32]", entry);
    const name = checkString(entry[0], `the name of ${item} ${index}`);
    if (names.has(name)) throw new UsageError(`two ${item}s are named '${name}'`);
    typeId(entry[1], `the ${item} '${name}'`);
    names.set(name, index);
    return entry[1];
  });
  return { types, names };
}

function entriesOf(fields: NamedFields | FieldEntries): FieldEntries {
  if (Array.isArray(fields)) return fields as FieldEntries;
  const entries = Object.entries(fields as NamedFields);
  const moved = entries.find(([name]) => /^(0|[1-9]\d*)$/.test(name));
  if (!moved) return entries;
  throw new UsageError(
    `an object does not keep the position of the name '${moved[0]}'; pass pairs, as in [['${moved[0]}', i32]]`,
  );
}

/** What the names and indices of a struct stand for: its fields, or the members of a union. */
export function partsOf(struct: StructType): readonly Type[] {
  if (struct.isOpaque) throw new UsageError(`${String(struct)} is opaque; give it fields with setBody`);
  return struct._union?.members ?? (struct._fields ??= struct.fields);
}

export function indexOfField(struct: StructType, name: string): number {
  const index = struct._names?.get(checkString(name, 'the name'));
  if (index !== undefined) return index;
  if (struct._names) throw unknownName(`${String(struct)} field`, name, struct._names.keys());
  partsOf(struct);
  throw new UsageError(
    `the fields of ${String(struct)} have no names; pass an index, or declare it as in namedStruct('Point', { x: i32 })`,
  );
}

/** Puts values that are given by name in the order of the fields. Each field must have one. */
export function inFieldOrder<T>(struct: StructType, values: Readonly<Record<string, T>>): T[] {
  for (const name of Object.keys(values)) indexOfField(struct, name);
  const names = [...(struct._names?.keys() ?? partsOf(struct).keys())];
  const missing = names.filter((name) => !Object.hasOwn(values, name) || values[name] === undefined);
  if (missing.length > 0) throw new UsageError(`${String(struct)} needs a value for '${missing.join("', '")}'`);
  return names.map((name) => values[name]);
}

/** The name and value of the one member that a union is given. */
export function onlyMember(union: StructType, given: unknown): [string, unknown] {
  const entries = isPlainObject(given) ? Object.entries(given) : [];
  if (entries.length === 1) return entries[0];
  throw new UsageError(`the union ${String(union)} takes an object with exactly one of its members`);
}
