// Lowers a C signature to the function type and the attributes that a target's IR has for it.
import { checkInstance } from '../../core/handle.js';
import {
  type AttributeArgument,
  type Attributes,
  paramAttributes,
  resultAttributes,
} from '../../ir/globals/attributes.js';
import type { Module } from '../../ir/modules/module.js';
import type { DataLayout } from '../../ir/types/data-layout.js';
import { FunctionType, StructType, type Type, VoidType } from '../../ir/types/types.js';
import type { Value } from '../../ir/values/value.js';
import { checkInteger, mapArray, refuse } from '../../support/checks.js';
import { UsageError } from '../../support/errors.js';
import { aarch64 } from '../conventions/aarch64.js';
import { type Convention, DIRECT, type Passing } from '../conventions/passing.js';
import { riscv64 } from '../conventions/riscv64.js';
import { wasm32 } from '../conventions/wasm32.js';
import { x86_64SystemV } from '../conventions/x86-64-system-v.js';
import { x86_64Windows } from '../conventions/x86-64-windows.js';
import { contains, isComposite, isPromotable, type Layout, layoutOf } from '../types/layout.js';
import { type CTarget, isWindows, targetOf, VARIANT_FLAG } from '../types/targets.js';

/** A place in a signature: the result, or a parameter or argument by its index. */
export type SignaturePosition = number | 'result';

/** What a C signature has that an LLVM function type cannot say. */
export interface CSignatureOptions {
  /** The places whose integers are unsigned: `['result', 0]`. All others are signed. */
  unsigned?: readonly SignaturePosition[] | undefined;
}

/** A signature as C has it. */
export interface CSignature {
  readonly type: FunctionType;
  /** The types of a call's variadic arguments, before they are promoted. */
  readonly extra: readonly Type[];
  readonly unsigned: readonly SignaturePosition[];
}

/** A parameter or a result. */
export interface Slot {
  /** After promotion. */
  readonly layout: Layout;
  readonly passing: Passing;
  readonly isUnsigned: boolean;
  /** Its first parameter in IR. */
  readonly index: number;
}

type Attribute = readonly [name: string, value?: AttributeArgument];

export interface Lowering {
  readonly target: CTarget;
  readonly signature: CSignature;
  readonly type: FunctionType;
  /** `undefined` for `void`. */
  readonly result: Slot | undefined;
  readonly params: readonly Slot[];
  /** Those of each argument in IR. */
  readonly attributes: readonly (readonly Attribute[])[];
}

export function checkFunctionType(module: Module, type: unknown): FunctionType {
  const checked = checkInstance(
    type,
    FunctionType,
    'the type',
    'make the C signature with ctx.types.fn(result, params)',
  );
  module.context._checkOwn(checked._id);
  return checked;
}

export function checkUnsigned(given: unknown, count: number): SignaturePosition[] {
  if (given === undefined) return [];
  return mapArray(given as unknown[], 'unsigned', (position) => {
    if (position === 'result') return position;
    if (typeof position !== 'number' || count === 0) {
      refuse('each of unsigned', count === 0 ? "'result'" : "'result' or the index of a parameter", position);
    }
    return checkInteger(position, 'an index in unsigned', 0, count - 1);
  });
}

function conventionOf(target: CTarget): Convention {
  if (target.arch === 'x86_64') return isWindows(target) ? x86_64Windows : x86_64SystemV;
  return { aarch64, riscv64, wasm32 }[target.arch];
}

const roleOf = (position: SignaturePosition): string =>
  position === 'result' ? 'the result' : `parameter ${position}`;

/** Whether a module's own data layout puts something elsewhere than C does. */
function isMovedBy(dataLayout: DataLayout, part: Layout): boolean {
  const { type } = part;
  if (dataLayout.sizeOf(type) !== part.size) return true;
  if (part.kind !== 'struct' || !(type instanceof StructType)) return false;
  const offsets = dataLayout.offsetsOf(type);
  return part.fields.some(({ index, offset }) => offsets[index] !== offset);
}

function checkedLayout(target: CTarget, own: DataLayout, type: Type, position: SignaturePosition): Layout {
  try {
    const layout = layoutOf(target, type);
    if (layout.kind === 'array') {
      throw new UsageError(`C passes no array by value, got ${String(type)}; use a ptr, or a struct that holds it`);
    }
    if (own._text !== '' && own._text !== target.dataLayout._text && contains(layout, (part) => isMovedBy(own, part))) {
      throw new UsageError(`the module's data layout does not lay out ${String(type)} as C does on ${target.triple}`);
    }
    return layout;
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${roleOf(position)}: ${error.message}`) : error;
  }
}

/** C's default argument promotions. */
function promote(target: CTarget, layout: Layout): Layout {
  const { i32, float, double } = layout.type.context.types;
  return isPromotable(layout) ? layoutOf(target, i32) : layout.type === float ? layoutOf(target, double) : layout;
}

/** A value that is coerced to its own type needs no memory. */
function simplify(layout: Layout, passing: Passing): Passing {
  return passing.kind === 'coerced' && passing.parts.length === 1 && passing.parts[0].type === layout.type
    ? DIRECT
    : passing;
}

function irTypesOf({ layout: { type }, passing }: Pick<Slot, 'layout' | 'passing'>): Type[] {
  if (passing.kind === 'coerced') return passing.parts.map((part) => part.type);
  return passing.kind === 'ignored' ? [] : [passing.kind === 'direct' ? type : type.context.types.ptr];
}

function extensionOf({ layout, passing, isUnsigned }: Slot): Attribute[] {
  if (passing.kind !== 'direct' || !passing.extension) return [];
  return [[passing.extension === 'own' && (isUnsigned || layout.kind === 'bool') ? 'zeroext' : 'signext']];
}

function attributesOf({ dataLayout }: CTarget, slot: Slot): Attribute[] {
  const { layout, passing } = slot;
  if (passing.kind === 'indirect') {
    return passing.byval
      ? [['noundef'], ['byval', layout.type], ['align', passing.align]]
      : [['noundef'], ['dead_on_return']];
  }
  const parts = passing.kind === 'coerced' ? passing.parts : [];
  const isWidened = parts.reduce((sum, { type }) => sum + dataLayout.sizeOf(type), 0) > layout.size;
  const attributes: Attribute[] = isComposite(layout) || isWidened ? [] : [['noundef'], ...extensionOf(slot)];
  return passing.kind === 'coerced' && passing.stackAlign
    ? [...attributes, ['alignstack', passing.stackAlign]]
    : attributes;
}

function resultTypeOf({ context: { types } }: Module, result: Slot | undefined): Type {
  if (!result || result.passing.kind === 'indirect') return types.void;
  const parts = irTypesOf(result);
  const packed = result.passing.kind === 'coerced' && result.passing.isPacked === true;
  return parts.length > 1 ? types.struct(parts, { packed }) : (parts[0] ?? types.void);
}

/** Changes nothing, and throws for what the target's C cannot pass. */
export function lower(module: Module, signature: CSignature): Lowering {
  const target = targetOf(module);
  const { type, extra, unsigned } = signature;
  const [fixed, own] = [type.params, module.dataLayout];
  const returned = type.result instanceof VoidType ? undefined : checkedLayout(target, own, type.result, 'result');
  const given = [...fixed, ...extra].map((param, i) => checkedLayout(target, own, param, i));
  for (const position of unsigned) {
    const layout = position === 'result' ? returned : given[position];
    if (layout && contains(layout, ({ kind }) => kind === 'integer' || kind === 'bool')) continue;
    throw new UsageError(`${roleOf(position)} cannot be unsigned, as it is ${String(layout?.type ?? 'void')}`);
  }

  const layouts = given.map((layout, i) => (i < fixed.length ? layout : promote(target, layout)));
  const prototype = { target, result: returned, params: layouts, fixedCount: fixed.length, isVariadic: type.varArg };
  const passings = conventionOf(target)(prototype);
  const irParams: Type[] = [];
  const attributes: Attribute[][] = [];
  const slotOf = (layout: Layout, passing: Passing, position: SignaturePosition): Slot => ({
    layout,
    passing: simplify(layout, passing),
    isUnsigned: unsigned.includes(position),
    index: irParams.length,
  });

  const result = returned && slotOf(returned, passings.result, 'result');
  if (result?.passing.kind === 'indirect') {
    irParams.push(module.context.types.ptr);
    attributes.push([['dead_on_unwind'], ['writable'], ['sret', result.layout.type], ['align', result.passing.align]]);
  }
  const params = layouts.map((layout, i) => {
    const slot = slotOf(layout, passings.params[i], i);
    for (const part of irTypesOf(slot)) {
      irParams.push(part);
      attributes.push(attributesOf(target, slot));
    }
    return slot;
  });
  const declared = irParams.slice(0, params[fixed.length]?.index);
  const lowered = module.context.types.fn(resultTypeOf(module, result), declared, { varArg: type.varArg });
  return { target, signature, type: lowered, result, params, attributes };
}

/** Gives a function or a call the attributes of its lowering, and ties its module to the target. */
export function applyLowering(module: Module, holder: Value, { target, result, attributes }: Lowering): void {
  const addAll = (to: Attributes, list: readonly Attribute[]) => list.forEach(([name, value]) => to.add(name, value));
  if (result) addAll(resultAttributes(holder), extensionOf(result));
  attributes.forEach((list, i) => addAll(paramAttributes(holder, i), list));
  if (target.variant && !module.getFlag(VARIANT_FLAG)) module.setFlag(VARIANT_FLAG, target.variant);
  module._isLoweredForC = true;
}
