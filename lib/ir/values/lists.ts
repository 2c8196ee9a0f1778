// A function's blocks, a block's instructions and their operands. One call reads a block with all its operands. A list
// is kept, and once IR may have changed, one call tells whether it still holds.
import { epoch, runtime } from '../../native/addon.js';
import type { FunctionValue } from '../globals/function.js';
import type { Instruction } from '../instructions/instruction.js';
import type { BasicBlock } from './block.js';
import type { Value } from './value.js';

/**
 * The epoch in which it last held, and then values. After an instruction come the number of its operands, and those.
 * That number is -1 where they are left out.
 */
export type List = (Value | number)[];

/**
 * Writes a list into `cells`, with ids for values and its counts lowered by `COUNT_BIAS`. Gives the length that it needs,
 * negated if `cells` held that list already.
 */
type Lister = (id: number, cells: Float64Array) => number;

/** It makes each count negative, which no id is. */
const COUNT_BIAS = 2 ** 32;

const native = runtime as unknown as Record<'listBlocks' | 'listInstructions' | 'listOperands', Lister>;

let cells = new Float64Array(1024);

/** Gives `old` itself if that still holds. `Math.floor` keeps the numbers unboxed integers. */
function read(lister: Lister, holder: Value, old: List | undefined): List {
  for (let i = 1; old && i < old.length; i++) {
    const item = old[i];
    cells[i - 1] = typeof item === 'number' ? item - COUNT_BIAS : item._id;
  }
  const result = lister(holder._id, cells);
  const length = Math.abs(result);
  if (length > cells.length) {
    cells = new Float64Array(2 * length);
    return read(lister, holder, undefined);
  }
  const list = old && result <= 0 && length === old.length - 1 ? old : new Array<Value | number>(length + 1);
  list[0] = Math.floor(epoch[0]);
  if (list === old) return old;
  const wrappers = holder.context._wrappers;
  for (let i = 0; i < length; i++) {
    const cell = cells[i];
    list[i + 1] = cell < 0 ? (cell + COUNT_BIAS) | 0 : (wrappers.get(Math.floor(cell)) as Value);
  }
  return list;
}

export function blocksOf(fn: FunctionValue): BasicBlock[] {
  let list = fn._list;
  if (list === undefined || list[0] !== epoch[0]) list = fn._list = read(native.listBlocks, fn, list);
  return list.slice(1) as BasicBlock[];
}

export function instructionsOf(block: BasicBlock): Instruction[] {
  const old = block._list;
  const list = old === undefined || old[0] !== epoch[0] ? read(native.listInstructions, block, old) : old;
  block._list = list;
  const instructions: Instruction[] = [];
  for (let at = 2; at < list.length; at += 2) {
    const instruction = list[at - 1] as Instruction;
    const count = list[at] as number;
    instructions.push(instruction);
    if (count < 0) continue;
    if (list !== old) {
      instruction._list = list;
      instruction._at = at;
    }
    at += count;
  }
  return instructions;
}

export function operandsOf(instruction: Instruction): Value[] {
  let list = instruction._list;
  if (list === undefined || list[0] !== epoch[0]) {
    list = instruction._list = read(native.listOperands, instruction, undefined);
    instruction._at = 2;
  }
  const at = instruction._at;
  const operands = new Array<Value>(list[at] as number);
  for (let i = 0; i < operands.length; i++) operands[i] = list[at + 1 + i] as Value;
  return operands;
}
