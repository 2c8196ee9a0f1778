// The System V x86-64 psABI, which Linux, macOS and the BSDs use.
import { UsageError } from '../../support/errors.js';
import { contains, isAggregate, isPromotable, type Layout, membersOf, onlyElementOf } from '../types/layout.js';
import type { CTarget } from '../types/targets.js';
import { asInteger, byPointer, coercedTo, type Convention, DIRECT, EXTENDED, IGNORED } from './passing.js';
import { type Passing, typesOf } from './passing.js';
import { type Class, type Classes, classify } from './x86-64-classes.js';
import { eightbytesOf } from './x86-64-eightbytes.js';

export function refuseWideVector({ type }: Layout): never {
  throw new UsageError(
    `${String(type)} is passed in one way with AVX and in another without it, so pass a pointer to it`,
  );
}

function classesOf(target: CTarget, layout: Layout): Classes {
  const { size } = layout;
  const isOneVector = contains(layout, (part) => part.kind === 'vector' && part.size === size);
  if (size > 16 && isOneVector && (size <= 64 || layout.kind === 'vector')) refuseWideVector(layout);
  return classify(target, layout);
}

function inRegisters(target: CTarget, layout: Layout, [low, high]: Classes): Passing {
  const { double, x86_fp80, vector } = typesOf(layout);
  if (low === 'none') return IGNORED;
  if (!isAggregate(layout) && layout.kind !== 'vector') return isPromotable(layout) ? EXTENDED : DIRECT;
  if (low === 'x87') return coercedTo(x86_fp80);
  if (high === 'sseUp') return coercedTo(onlyElementOf(layout)?.type ?? vector(double, 2));
  return { kind: 'coerced', parts: eightbytesOf(target, layout, [low, high]) };
}

function onStack(layout: Layout, freeIntegers: number): Passing {
  const { kind, size } = layout;
  if (!isAggregate(layout) && (kind !== 'vector' || size === 16)) return isPromotable(layout) ? EXTENDED : DIRECT;
  const align = Math.max(layout.align, 8);
  // With no register left for it, an integer goes where the value would, and is easier to optimise.
  if (freeIntegers === 0 && align === 8 && size <= 8) return asInteger(layout);
  return { kind: 'indirect', byval: true, align };
}

function passResult(target: CTarget, layout: Layout | undefined): Passing {
  if (!layout) return IGNORED;
  if (layout.kind === 'complex' && layout.element.type.kind === 'x86_fp80') {
    return { kind: 'coerced', parts: membersOf(layout).map(({ offset }) => ({ type: layout.element.type, offset })) };
  }
  const classes = classesOf(target, layout);
  if (classes[0] !== 'memory') return inRegisters(target, layout, classes);
  return isAggregate(layout) ? byPointer(layout) : DIRECT;
}

export const x86_64SystemV: Convention = ({ target, result, params }) => {
  const returned = passResult(target, result);
  let [integers, floats] = [returned.kind === 'indirect' ? 5 : 6, 8];
  function passParam(layout: Layout): Passing {
    const classes = classesOf(target, layout);
    const count = (...kinds: Class[]) => classes.filter((each) => kinds.includes(each)).length;
    const [needsIntegers, needsFloats] = [count('integer'), classes[0] === 'x87' ? 0 : count('sse', 'x87Up')];
    if (count('memory', 'x87') > 0 || needsIntegers > integers || needsFloats > floats)
      return onStack(layout, integers);
    integers -= needsIntegers;
    floats -= needsFloats;
    return inRegisters(target, layout, classes);
  }
  return { result: returned, params: params.map(passParam) };
};
