// Arm's AAPCS64, and Apple's and Microsoft's variants of it.
import { contains, isAggregate, isComposite, isPromotable, type Layout, membersOf } from '../types/layout.js';
import { type CTarget, isWindows } from '../types/targets.js';
import { asInteger, byPointer, coercedTo, type Convention, DIRECT, EXTENDED, IGNORED } from './passing.js';
import { type Passing, typesOf } from './passing.js';

const MAX_MEMBERS = 4;

/** What a homogeneous aggregate consists of: floating-point numbers or short vectors, all alike and with no padding. */
function baseOf(layout: Layout): Layout | undefined {
  if (layout.kind === 'float' || (layout.kind === 'vector' && (layout.size === 8 || layout.size === 16))) return layout;
  if (!isAggregate(layout) || layout.size > MAX_MEMBERS * 16) return undefined;
  const members = membersOf(layout).map((member) => member.layout);
  const [base, ...others] = members.map(baseOf);
  if (!base || others.some((other) => other?.kind !== base.kind || other.size !== base.size)) return undefined;
  const sizes = members.map(({ size }) => size);
  const filled = layout.kind === 'union' ? Math.max(...sizes) : sizes.reduce((sum, size) => sum + size);
  return filled === layout.size && layout.size <= MAX_MEMBERS * base.size ? base : undefined;
}

function holdsOnlyPointers(layout: Layout): boolean {
  if (layout.kind === 'array') return holdsOnlyPointers(layout.element);
  if (!isComposite(layout)) return layout.kind === 'pointer';
  return layout.size > 0 && layout.fields.every((field) => holdsOnlyPointers(field.layout));
}

function passScalar(target: CTarget, layout: Layout): Passing {
  if (layout.size > 16) return byPointer(layout);
  return target.system === 'apple' && isPromotable(layout) ? EXTENDED : DIRECT;
}

function passParam(target: CTarget, layout: Layout, isVariadic: boolean): Passing {
  const { size } = layout;
  const { i64, i128, ptr, array } = typesOf(layout);
  if (layout.kind === 'vector' && size < 8) return asInteger(layout, target.system === 'android' && size <= 2 ? 2 : 4);
  if (!isAggregate(layout)) return passScalar(target, layout);
  if (size === 0) return IGNORED;

  // The standard looks at what the fields need. Apple and Microsoft look at the whole.
  const isStandard = target.system !== 'apple' && !isWindows(target);
  const isOverAligned = (isStandard && isComposite(layout) ? layout.fieldAlign : layout.align) >= 16;
  const base = isVariadic && isWindows(target) ? undefined : baseOf(layout);
  if (base) {
    const members = coercedTo(array(base.type, size / base.size));
    return isStandard ? { ...members, stackAlign: isOverAligned ? 16 : 8 } : members;
  }
  if (size > 16) return byPointer(layout);
  if (isOverAligned) return coercedTo(i128);
  const word = holdsOnlyPointers(layout) ? ptr : i64;
  return coercedTo(size <= 8 ? word : array(word, 2));
}

function passResult(target: CTarget, layout: Layout | undefined): Passing {
  if (!layout?.size) return IGNORED;
  if (!isAggregate(layout)) return passScalar(target, layout);
  const { size } = layout;
  const { i64, array, struct } = typesOf(layout);
  const base = baseOf(layout);
  if (base) {
    // A union is stored as integers, which LLVM would return in the wrong registers.
    if (!contains(layout, ({ kind, size }) => kind === 'union' && size > 0)) return DIRECT;
    return coercedTo(struct([array(base.type, size / base.size)]));
  }
  if (size > 16) return byPointer(layout);
  return size <= 8 || layout.align >= 16 ? asInteger(layout) : coercedTo(array(i64, 2));
}

export const aarch64: Convention = ({ target, result, params, isVariadic }) => ({
  result: passResult(target, result),
  params: params.map((param) => passParam(target, param, isVariadic)),
});
