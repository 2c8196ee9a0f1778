// What is known of a module's signatures and types once its IR is gone. native/ext/src/jit/compiling/interface.cpp writes it.
import { UsageError } from '../../support/errors.js';
import { typeId } from '../../ir/types/types.js';
import { llvm } from '../../native/addon.js';
import type { Origin } from '../../support/errors.js';
import type { Compiled } from '../compiling/cache.js';

interface Sized {
  readonly size: number;
  readonly align: number;
}

export interface ScalarShape extends Sized {
  readonly kind: 'integer' | 'float' | 'pointer';
  readonly name: string;
  readonly bits: number;
}

export interface StructShape extends Sized {
  readonly kind: 'struct';
  readonly fields: readonly (readonly [type: Shape, offset: number])[];
  readonly isPacked: boolean;
}

export interface SequenceShape extends Sized {
  readonly kind: 'array' | 'vector';
  readonly element: Shape;
  readonly length: number;
}

/** A parameter or a result. */
export interface Passed {
  readonly type: Shape;
  /** Those that change how it is passed, as IR spells them. */
  readonly attributes?: string;
  readonly byval?: Shape;
  readonly sret?: Shape;
  /** An attribute that a thunk cannot honour. */
  readonly unsupported?: string;
}

export interface Signature {
  readonly kind: 'function';
  readonly convention: number;
  readonly params: readonly Passed[];
  readonly result: Passed;
  readonly isVariadic: boolean;
  /** How many of `params` the function declares, if the rest are a variadic call's. */
  readonly fixedCount?: number;
  /** Whether the signature is a caller's word alone, which says nothing of signs or of being variadic. */
  readonly isGuessed?: boolean;
  /** The attributes that decide which registers hold a vector. */
  readonly processor?: string;
  /** For a signature as C has it, the text of its thunk. */
  readonly thunk?: string;
  /** For a signature as C has it, the one that IR must declare. */
  readonly lowered?: Signature | undefined;
}

export type DataShape = ScalarShape | StructShape | SequenceShape;
export type Shape =
  DataShape | Signature | { readonly kind: 'void' } | { readonly kind: 'other'; readonly name: string };

export interface Declaration {
  readonly shape: Shape;
  readonly isConstant: boolean;
}

export interface Interface {
  readonly symbols: ReadonlyMap<string, Declaration>;
  readonly locals: readonly string[];
  /** The types of the internal variables. */
  readonly statics: ReadonlyMap<string, Shape>;
  /** For a declared function, the origin of a call. */
  readonly calls: ReadonlyMap<string, Origin>;
  readonly warnings: readonly string[];
}

export const POINTER: Passed = { type: { kind: 'pointer', name: 'ptr', bits: 64, size: 8, align: 8 } };
export const INT: Passed = { type: { kind: 'integer', name: 'i32', bits: 32, size: 4, align: 4 } };

export function cSignature(result: Passed, ...params: Passed[]): Signature {
  return { kind: 'function', convention: 0, params, result, isVariadic: false };
}

/** In the JSON, a type refers to an earlier one by its index. */
function resolveIndices(types: Shape[]): Shape[] {
  const resolve = (holder: object, key: string | number) => {
    const fields = holder as Record<string | number, unknown>;
    if (fields[key] !== undefined) fields[key] = types[fields[key] as number];
  };
  for (const type of types) {
    resolve(type, 'element');
    if (type.kind === 'struct') for (const field of type.fields) resolve(field, 0);
    if (type.kind !== 'function') continue;
    for (const passed of [type.result, ...type.params])
      for (const key of ['type', 'byval', 'sret']) resolve(passed, key);
  }
  return types;
}

function parseInterface(json: string): Interface {
  const parsed = JSON.parse(json) as Pick<Interface, 'locals' | 'warnings'> & {
    statics: [string, number][];
    calls: [string, Origin][];
    types: Shape[];
    symbols: [string, number, boolean][];
  };
  const types = resolveIndices(parsed.types);
  const symbols = new Map(parsed.symbols.map(([name, type, isConstant]) => [name, { shape: types[type], isConstant }]));
  const statics = new Map(parsed.statics.map(([name, type]) => [name, types[type]]));
  return { symbols, statics, calls: new Map(parsed.calls), locals: parsed.locals, warnings: parsed.warnings };
}

/** Precompiled code is loaded many times. */
const interfaces = new WeakMap<Compiled, Interface>();

/** Undefined for an object file that came without IR. */
export function interfaceOf(compiled: Compiled): Interface | undefined {
  const [, description] = compiled;
  if (description !== undefined && !interfaces.has(compiled)) interfaces.set(compiled, parseInterface(description));
  return interfaces.get(compiled);
}

export function shapeOf(type: unknown): Shape {
  return resolveIndices(JSON.parse(llvm.LLVMNativeJITDescribeType(typeId(type)))).at(-1) as Shape;
}

/** As IR spells it, with every struct literal. */
export function spell(shape: Shape): string {
  switch (shape.kind) {
    case 'void':
      return 'void';
    case 'struct': {
      const body = `{ ${shape.fields.map(([field]) => spell(field)).join(', ')} }`;
      return shape.isPacked ? `<${body}>` : body;
    }
    case 'array':
      return `[${shape.length} x ${spell(shape.element)}]`;
    case 'vector':
      return `<${shape.length} x ${spell(shape.element)}>`;
    case 'function': {
      const params = shape.params.slice(0, shape.fixedCount).map(({ type }) => spell(type));
      return `${spell(shape.result.type)} (${[...params, ...(shape.isVariadic ? ['...'] : [])].join(', ')})`;
    }
    default:
      return shape.name;
  }
}

/** Throws unless JS has a value for the shape, made of at most `maxParts` numbers and arrays. */
export function checkData(shape: Shape, maxParts: number, role: string): DataShape {
  let left = maxParts;
  const visit = (part: Shape, times: number): void => {
    if ((left -= times) < 0) throw new UsageError(`${role} has more than ${maxParts} parts; use its address`);
    if (part.kind === 'struct') for (const [field] of part.fields) visit(field, times);
    else if (part.kind === 'array' || part.kind === 'vector') visit(part.element, times * Math.max(part.length, 1));
    else if (!('size' in part)) throw new UsageError(`${role} has the type ${spell(part)}, which JS has no value for`);
  };
  visit(shape, 1);
  return shape as DataShape;
}

/** The signature of a call, from what the IR declares and from a function type that the caller gives. */
export function mergeSignatures(name: string, declared: Signature | undefined, given: Signature): Signature {
  if (!declared) return { ...given, isGuessed: true };
  const fixedCount = declared.params.length;
  const comparable = declared.isVariadic ? { ...given, fixedCount, isVariadic: true } : given;
  if (spell(comparable) !== spell(declared)) {
    throw new UsageError(`@${name} has the type ${spell(declared)}, got ${spell(given)}`);
  }
  if (given.params.length === fixedCount) return declared;
  return { ...declared, fixedCount, params: [...declared.params, ...given.params.slice(fixedCount)] };
}
