// How TypeScript checks the names of fields. A name or a type that is computed at run time always passes.
import type { Operand } from '../values/operands.js';
import type { Value } from '../values/value.js';
import type { ArrayType, StructType, Type } from './types.js';

/** The types of fields, by name and in order: `{ x: double, y: double }`. */
export type NamedFields = Readonly<Record<string, Type>>;

/** The same as pairs, for names that are computed: `[['x', double], ['y', double]]`. */
export type FieldEntries = readonly (readonly [name: string, type: Type])[];

/** A struct whose fields have these names and types. */
export type StructOf<Named extends NamedFields> = StructType<readonly Named[keyof Named][], Named>;

/** A field's name or index, or a path of those and of array indices: `['corners', i, 'x']`. */
export type FieldPath = string | number | readonly (string | number | Value)[];

/** What `Builder.structValue` takes for a type: a value, or its parts by name or in order. */
export type FieldValues<T = Type> =
  | Operand
  | null
  | (T extends ArrayType<infer Element>
      ? readonly FieldValues<Element>[]
      : T extends StructType<readonly Type[], infer Named>
        ? readonly FieldValues[] | { readonly [Name in keyof Named]?: FieldValues<Named[Name]> }
        : Type extends T
          ? readonly FieldValues[] | { readonly [name: string]: FieldValues }
          : never);

/** The names of the fields of `T`, or `string` if they are not known. */
export type NameIn<T> = T extends StructType<readonly Type[], infer Named> ? keyof Named : string;

/** `Given`, unless it is a literal name outside `Known`. */
export type CheckedName<Given, Known> = string extends Given
  ? Given
  : Given extends Known | number | Value
    ? Given
    : Known;

/** The type that one step of a path leads to. */
export type MemberOf<T, Step> =
  T extends ArrayType<infer Element>
    ? Element
    : T extends StructType<readonly Type[], infer Named>
      ? Step extends keyof Named
        ? Named[Step]
        : Type
      : Type;

/** `Path`, with each wrong name replaced by those that would be right. */
export type CorrectPath<T, Path> = Path extends readonly [infer Step, ...infer Rest]
  ? readonly [CheckedName<Step, NameIn<T>>, ...Extract<CorrectPath<MemberOf<T, Step>, Rest>, readonly unknown[]>]
  : Path extends readonly unknown[]
    ? Path
    : CheckedName<Path, NameIn<T>>;

/** `Path`, unless it has a name that `T` is known to lack. */
export type CheckedPath<T, Path> = string extends Path
  ? Path
  : Path extends CorrectPath<T, Path>
    ? Path
    : CorrectPath<T, Path>;
