// An LLVM type as the C type that it stands for. One that stands for none is refused here.
import type { FloatingPointKind } from '../../ir/types/kinds.js';
import { ArrayType, FloatingPointType, IntegerType, PointerType, StructType } from '../../ir/types/types.js';
import { type Type, VectorType } from '../../ir/types/types.js';
import { UsageError } from '../../support/errors.js';
import { isAlignas, isComplex } from './c-types.js';
import { type CTarget, hasFloat } from './targets.js';

interface Sized {
  readonly type: Type;
  readonly size: number;
  readonly align: number;
}

export interface Scalar extends Sized {
  readonly kind: 'bool' | 'integer' | 'pointer' | 'float';
}

export interface Sequence extends Sized {
  readonly kind: 'array' | 'vector' | 'complex';
  readonly element: Layout;
  readonly length: number;
}

export interface Field {
  readonly layout: Layout;
  readonly offset: number;
  /** Among the fields of the LLVM type, where `alignas` counts too. */
  readonly index: number;
}

export interface Composite extends Sized {
  readonly kind: 'struct' | 'union';
  readonly fields: readonly Field[];
  /** What its fields need, without the `alignas` of the whole. */
  readonly fieldAlign: number;
}

export type Layout = Scalar | Sequence | Composite;

export const isComposite = (layout: Layout): layout is Composite => 'fields' in layout;

export const isAggregate = (layout: Layout): boolean =>
  isComposite(layout) || layout.kind === 'array' || layout.kind === 'complex';

/** Whether C widens it to `int`. */
export const isPromotable = ({ kind, size }: Layout): boolean => kind === 'bool' || (kind === 'integer' && size < 4);

/** Whether `test` holds for the layout or for anything within it. */
export function contains(layout: Layout, test: (part: Layout) => boolean): boolean {
  if (test(layout)) return true;
  if (isComposite(layout)) return layout.fields.some((field) => contains(field.layout, test));
  return 'element' in layout && contains(layout.element, test);
}

/** The fields or elements that take up room. Call it only for a small aggregate. */
export function membersOf(layout: Layout): Field[] {
  if (layout.size === 0) return [];
  if (isComposite(layout)) return layout.fields.filter((field) => field.layout.size > 0);
  if (!('element' in layout)) return [];
  const { element, length } = layout;
  return Array.from({ length }, (_, index) => ({ layout: element, offset: index * element.size, index }));
}

/** The one scalar or vector that fills a struct or a union, however deep it lies. */
export function onlyElementOf(layout: Layout): Layout | undefined {
  if (!isAggregate(layout)) return layout;
  if ('element' in layout) return layout.length === 1 ? onlyElementOf(layout.element) : undefined;
  const members = membersOf(layout);
  return members.length === 1 && members[0].layout.size === layout.size ? onlyElementOf(members[0].layout) : undefined;
}

function refuseType(type: Type, reason: string): never {
  throw new UsageError(`${String(type)} ${reason}`);
}

const isPowerOfTwo = (count: number): boolean => Number.isInteger(Math.log2(count));

function scalarKind(target: CTarget, type: Type): Scalar['kind'] {
  if (type instanceof IntegerType) {
    if (type.bits === 1) return 'bool';
    if ([8, 16, 32, 64, 128].includes(type.bits)) return 'integer';
    refuseType(type, "is not one of C's integers, which are i1, i8, i16, i32, i64 and i128");
  }
  if (type instanceof FloatingPointType) {
    if (hasFloat(target, type.kind as FloatingPointKind)) return 'float';
    refuseType(type, `is not a C type on ${target.triple}; for long double, use mod.cTypes.longDouble`);
  }
  if (type instanceof PointerType && type.addressSpace === 0) return 'pointer';
  return refuseType(type, 'is not a C type');
}

function describeVector(target: CTarget, type: VectorType, sized: () => Sized): Sequence {
  if (type.scalable || !isPowerOfTwo(type.length)) refuseType(type, 'must have a fixed length that is a power of two');
  const element = layoutOf(target, type.elementType);
  if ((element.kind !== 'integer' && element.kind !== 'float') || element.size > 8) {
    refuseType(type, 'must hold integers or floating-point numbers of 8 to 64 bits');
  }
  const { size, align } = sized();
  const most = target.arch === 'aarch64' || target.system === 'apple' ? 16 : align;
  return { kind: 'vector', type, size, align: Math.min(align, most), element, length: type.length };
}

/** For a field or an element, which LLVM must put where C does. */
function memberLayout(target: CTarget, type: Type): Layout {
  const layout = layoutOf(target, type);
  if (layout.align === target.dataLayout.alignOf(type)) return layout;
  return refuseType(
    type,
    `is aligned to ${layout.align} bytes by C on ${target.triple}, and to more by LLVM; use an array`,
  );
}

const hasAlignas = ({ type }: Layout): boolean =>
  type instanceof StructType && (type.unionMembers ?? type.fields).some(isAlignas);

/** A context shares its types between modules, and a union's size was fixed by the one that made it. */
function isUnionFor({ dataLayout }: CTarget, union: StructType, members: readonly Type[]): boolean {
  const align = members.reduce((most, member) => Math.max(most, dataLayout.alignOf(member)), 1);
  const size = members.reduce((most, member) => Math.max(most, dataLayout.sizeOf(member)), 0);
  return dataLayout.alignOf(union) === align && dataLayout.sizeOf(union) === Math.ceil(size / align) * align;
}

function describeComposite(target: CTarget, type: StructType, sized: () => Sized): Composite {
  const { unionMembers, packed } = type;
  if (type.isOpaque) refuseType(type, 'has no fields yet; give it a body, or pass a ptr');
  if (!unionMembers && !type._isTagged && type.name?.startsWith('union.')) {
    refuseType(type, 'is a union whose members the IR does not tell; describe it with mod.unionType');
  }
  if (unionMembers && !isUnionFor(target, type, unionMembers)) {
    refuseType(type, "was made for another target; make it with this module's unionType");
  }
  const members = unionMembers ?? type.fields;
  const layouts = members.map((member) => (isAlignas(member) ? undefined : memberLayout(target, member)));
  const offsets = unionMembers ? [] : target.dataLayout.offsetsOf(type);
  const fields = layouts.flatMap((layout, index) => (layout ? { layout, index, offset: offsets[index] ?? 0 } : []));

  if (packed && fields.length < members.length) {
    refuseType(type, 'is packed, so alignas has no effect; put it in a struct of its own with the alignas');
  }
  if (target.system === 'msvc' && fields.length === 0) refuseType(type, 'is empty, which C does not allow with MSVC');
  if (target.system === 'msvc' && packed && fields.some(({ layout }) => contains(layout, hasAlignas))) {
    refuseType(type, 'is packed around a field with alignas, which MSVC would keep aligned');
  }
  const aligning = unionMembers
    ? fields.map(({ layout }) => layout.type)
    : members.slice(0, (fields.at(-1)?.index ?? -1) + 1);
  const fieldAlign = packed ? 1 : aligning.reduce((most, part) => Math.max(most, target.dataLayout.alignOf(part)), 1);
  return { ...sized(), kind: unionMembers ? 'union' : 'struct', fields, fieldAlign };
}

function describe(target: CTarget, type: Type): Layout {
  const sized = (): Sized => ({ type, size: target.dataLayout.sizeOf(type), align: target.dataLayout.alignOf(type) });
  if (type instanceof VectorType) return describeVector(target, type, sized);
  if (type instanceof ArrayType) {
    if (type.length === 0) refuseType(type, 'may be a flexible array member, which cannot be passed by value');
    return { kind: 'array', element: memberLayout(target, type.elementType), length: type.length, ...sized() };
  }
  if (!(type instanceof StructType)) return { kind: scalarKind(target, type), ...sized() };
  if (!isComplex(type)) return describeComposite(target, type, sized);
  return { kind: 'complex', element: layoutOf(target, type.fields[0]), length: 2, ...sized() };
}

const layouts = new WeakMap<CTarget, WeakMap<Type, Layout>>();

export function layoutOf(target: CTarget, type: Type): Layout {
  const known = layouts.get(target) ?? new WeakMap<Type, Layout>();
  layouts.set(target, known);
  const layout = known.get(type) ?? describe(target, type);
  known.set(type, layout);
  return layout;
}
