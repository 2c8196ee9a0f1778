// The RISC-V ELF psABI, for 64 bits.
import { isAggregate, type Layout, membersOf } from '../types/layout.js';
import { RISCV_FLOAT_BYTES } from '../types/targets.js';
import { asInteger, byPointer, coercedTo, type Convention, DIRECT, IGNORED, type Passing, typesOf } from './passing.js';

/** How many are still free. */
interface Registers {
  integer: number;
  float: number;
}

interface Leaf {
  readonly layout: Layout;
  readonly offset: number;
}

/** The numbers in a value, if there are at most two and each fits a register of its kind. */
function flatten(layout: Layout, floatBytes: number, offset = 0): Leaf[] | undefined {
  const { kind, size } = layout;
  if (kind === 'float') return size <= floatBytes ? [{ layout, offset }] : undefined;
  if (kind === 'integer' || kind === 'bool') return size <= 8 ? [{ layout, offset }] : undefined;
  if (kind !== 'struct' && kind !== 'complex' && !(layout.kind === 'array' && layout.length <= 2)) return undefined;
  const leaves: Leaf[] = [];
  for (const member of membersOf(layout)) {
    const inner = flatten(member.layout, floatBytes, offset + member.offset);
    if (!inner || leaves.push(...inner) > 2) return undefined;
  }
  return leaves;
}

function passInFloatRegisters(layout: Layout, free: Registers, floatBytes: number): Passing | undefined {
  const leaves = flatten(layout, floatBytes) ?? [];
  const floats = leaves.filter((leaf) => leaf.layout.kind === 'float').length;
  if (floats === 0 || floats > free.float || leaves.length - floats > free.integer) return undefined;
  free.float -= floats;
  free.integer -= leaves.length - floats;
  if (layout.kind === 'float') return DIRECT;
  return {
    kind: 'coerced',
    parts: leaves.map(({ layout: { type }, offset }) => ({ type, offset })),
    isPacked: leaves.some((leaf) => leaf.offset % leaf.layout.align !== 0),
  };
}

function passInIntegerRegisters(layout: Layout, free: Registers): Passing {
  const { kind, size, align } = layout;
  free.integer = Math.max(0, free.integer - (size > 8 && size <= 16 ? 2 : 1));
  if (kind === 'bool' || (kind === 'integer' && size < 8)) {
    return { kind: 'direct', extension: size === 4 ? 'signed' : 'own' };
  }
  if (!isAggregate(layout) && kind !== 'vector') return DIRECT;
  if (size > 16) return byPointer(layout);
  if (size <= 8) return asInteger(layout, 8);
  const { i64, i128, array } = typesOf(layout);
  return coercedTo(align === 16 ? i128 : array(i64, 2));
}

export const riscv64: Convention = ({ target, result, params, fixedCount }) => {
  const floatBytes = RISCV_FLOAT_BYTES[target.variant as string];
  function pass(layout: Layout | undefined, free: Registers, isFixed: boolean): Passing {
    if (!layout?.size) return IGNORED;
    return (isFixed && passInFloatRegisters(layout, free, floatBytes)) || passInIntegerRegisters(layout, free);
  }
  const returned = pass(result, { integer: 2, float: 2 }, true);
  const free = { integer: returned.kind === 'indirect' ? 7 : 8, float: 8 };
  return { result: returned, params: params.map((param, i) => pass(param, free, i < fixedCount)) };
};
