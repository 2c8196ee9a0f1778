// Sorts the two eightbytes of a value into the classes of the System V x86-64 psABI, section 3.2.3.
import { isComposite, type Layout, membersOf } from '../types/layout.js';
import type { CTarget } from '../types/targets.js';

export type Class = 'none' | 'integer' | 'sse' | 'sseUp' | 'x87' | 'x87Up' | 'memory';
export type Classes = readonly [low: Class, high: Class];

const MEMORY: Classes = ['memory', 'memory'];

function merge(a: Class, b: Class): Class {
  if (a === b || b === 'none') return a;
  if (a === 'none') return b;
  if (a === 'memory' || b === 'memory') return 'memory';
  if (a === 'integer' || b === 'integer') return 'integer';
  return a.startsWith('x87') || b.startsWith('x87') ? 'memory' : 'sse';
}

function classesOfScalar({ system }: CTarget, layout: Layout): Class | Classes {
  const { kind, size, type } = layout;
  if (type.kind === 'x86_fp80') return ['x87', 'x87Up'];
  if (size === 16) return kind === 'integer' ? ['integer', 'integer'] : ['sse', 'sseUp'];
  if (layout.kind !== 'vector') return kind === 'float' ? 'sse' : 'integer';
  if (size < 8) return 'integer';
  // The psABI is silent on vectors of one element, so these follow each system's compiler.
  if (layout.length > 1) return 'sse';
  if (layout.element.kind === 'float') return 'memory';
  return system === 'apple' || system === 'freebsd' ? 'integer' : 'sse';
}

/** `offset` is that of the layout within the whole value. */
export function classify(target: CTarget, layout: Layout, offset = 0): Classes {
  if (layout.size > 16) return MEMORY;
  if (!isComposite(layout) && layout.kind !== 'array' && layout.kind !== 'complex') {
    const classes = classesOfScalar(target, layout);
    if (typeof classes !== 'string') return classes;
    return offset < 8 ? [classes, 'none'] : ['none', classes];
  }
  // Even an empty field counts here.
  const members = isComposite(layout) ? layout.fields : membersOf(layout);
  let [low, high]: Classes = ['none', 'none'];
  for (const member of members) {
    if ((offset + member.offset) % member.layout.align !== 0) return MEMORY;
    const classes = classify(target, member.layout, offset + member.offset);
    [low, high] = [merge(low, classes[0]), merge(high, classes[1])];
  }
  if (low === 'memory' || high === 'memory') return MEMORY;
  // Apple keeps to the psABI as it was before this rule.
  if (high === 'x87Up' && low !== 'x87' && target.system !== 'apple') return MEMORY;
  return [low, high === 'sseUp' && low !== 'sse' ? 'sse' : high];
}
