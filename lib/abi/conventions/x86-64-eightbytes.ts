// The IR types of a value's eightbytes. Any type of the right class would do for the machine, but the optimiser can
// inline a call of clang's IR only if the types are those that clang picks, by looking at its own IR type for the value.
import type { Type } from '../../ir/types/types.js';
import { UsageError } from '../../support/errors.js';
import { isAggregate, isComposite, type Layout, membersOf } from '../types/layout.js';
import type { CTarget } from '../types/targets.js';
import { type Part, typesOf } from './passing.js';
import type { Classes } from './x86-64-classes.js';

const alignTo = (offset: number, align: number): number => Math.ceil(offset / align) * align;

/** Whether the bytes from `start` up to `end` hold more than padding. */
function hasData(layout: Layout, start: number, end: number): boolean {
  if (end <= 0 || start >= Math.min(layout.size, end)) return false;
  if (!isAggregate(layout)) return true;
  return membersOf(layout).some((member) => hasData(member.layout, start - member.offset, end - member.offset));
}

/** The members that clang's type has. Of a union's, that is the most aligned, and of those the first of the largest. */
function storedMembers(layout: Layout) {
  const members = membersOf(layout);
  if (layout.kind !== 'union') return members;
  const rank = (a: Layout, b: Layout) => storedAlign(b) - storedAlign(a) || b.size - a.size;
  return members.toSorted((a, b) => rank(a.layout, b.layout)).slice(0, 1);
}

/** The alignment of clang's type, which has no `alignas`, and is packed only if it must be. */
function storedAlign(layout: Layout): number {
  if (!isComposite(layout)) return layout.kind === 'array' ? storedAlign(layout.element) : layout.align;
  const members = storedMembers(layout).map(({ layout, offset }) => ({ offset, align: storedAlign(layout) }));
  const isPacked = members.some(({ offset, align }) => offset % align !== 0 || layout.size % align !== 0);
  return isPacked ? 1 : Math.max(1, ...members.map(({ align }) => align));
}

/** The scalar of clang's type that starts at an offset. Padding that LLVM would not add by itself is bytes there. */
function scalarAt(layout: Layout, offset: number): Layout | 'byte' | undefined {
  if (!isAggregate(layout)) return offset === 0 ? layout : undefined;
  // In the padding after an array, clang finds more elements.
  if (layout.kind === 'array') return scalarAt(layout.element, offset % layout.element.size);
  const members = storedMembers(layout);
  const index = members.findLastIndex((member) => member.offset <= offset);
  const [member, next] = [members[index], members.at(index + 1)];
  const end = member.offset + member.layout.size;
  const align = storedAlign(layout) === 1 || layout.kind === 'union' ? 1 : storedAlign(next?.layout ?? layout);
  if (offset >= end && alignTo(end, align) !== (next?.offset ?? layout.size)) return 'byte';
  return scalarAt(member.layout, offset - member.offset);
}

function integerEightbyte(layout: Layout, offset: number): Type {
  const { int } = typesOf(layout);
  const scalar = scalarAt(layout, offset);
  if (scalar !== 'byte' && (scalar?.kind === 'pointer' || (scalar?.kind === 'integer' && scalar.size === 16))) {
    return scalar.type;
  }
  const size = scalar === 'byte' ? 1 : scalar?.kind === 'integer' || scalar?.kind === 'bool' ? scalar.size : undefined;
  const isAlone = size !== undefined && !hasData(layout, offset + size, offset + 8);
  return int(8 * (isAlone ? size : Math.min(layout.size - offset, 8)));
}

function sseEightbyte(layout: Layout, offset: number): Type {
  const { half, float, double, vector } = typesOf(layout);
  const floatAt = (at: number) => {
    const scalar = at < layout.size ? scalarAt(layout, at) : undefined;
    return scalar !== 'byte' && scalar?.kind === 'float' ? scalar : undefined;
  };
  const first = floatAt(offset);
  if (!first || first.size >= 8) return first?.type ?? double;
  const second = floatAt(offset + first.size) ?? floatAt(offset + 4);
  if (!second) return first.type;
  if (first.size !== second.size) return vector(half, 4);
  return first.size === 4 ? vector(float, 2) : vector(first.type, floatAt(offset + 4) ? 4 : 2);
}

function refuseDisputed({ type }: Layout): never {
  throw new UsageError(`clang and GCC pass ${String(type)} differently, so pass a pointer to it`);
}

/** For a value that goes in one or two integer or SSE registers. */
export function eightbytesOf({ dataLayout }: CTarget, layout: Layout, classes: Classes): Part[] {
  const { i64, i128, half, float, double } = typesOf(layout);
  const types = classes.flatMap((kind, i) => {
    if (kind === 'none') return [];
    return kind === 'integer' ? integerEightbyte(layout, i * 8) : sseEightbyte(layout, i * 8);
  });
  if (types[0] === i128) return [{ type: i128, offset: 0 }];
  // As a struct, the two must have the offsets 0 and 8.
  if (types.length === 2 && alignTo(dataLayout.sizeOf(types[0]), dataLayout.alignOf(types[1])) !== 8) {
    // clang would use an integer register here.
    if (classes[0] === 'sse' && types[0] !== half && types[0] !== float) refuseDisputed(layout);
    types[0] = classes[0] === 'sse' ? double : i64;
  }
  // By looking at one member of a union, clang can drop bytes of the others.
  if (types.some((type, i) => hasData(layout, i * 8 + dataLayout.storeSizeOf(type), i * 8 + 8))) refuseDisputed(layout);
  return types.map((type, i) => ({ type, offset: i * 8 }));
}
