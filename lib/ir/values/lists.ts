// A function's blocks, a block's instructions and their operands. One call reads a block with all its operands. A list
// is kept, and once IR may have changed, one call tells whether it still holds.
import { epoch, runtime } from '../../native/addon.js';
import type { FunctionValue } from '../globals/function.js';
import type { Instruction } from '../instructions/instruction.js';
import type { BasicBlock } from './block.js';
import type { Value } from './value.js';

/**
 * The epoch in which it last held, and then ids. After an instruction's come the number of its operands and their ids.
 * That number is -1 where they are left out.
 */
export type List = number[];

/** Writes a list into `cells`, and gives the length that it needs, negated if `cells` held that list already. */
type Lister = (id: number, cells: Float64Array) => number;

const native = runtime as unknown as Record<'listBlocks' | 'listInstructions' | 'listOperands', Lister>;

let cells = new Float64Array(1024);

/** Gives `old` itself if that still holds. `Math.floor` keeps the numbers unboxed integers. */
function read(lister: Lister, id: number, old: List | undefined): List {
  if (old) for (let i = 1; i < old.length; i++) cells[i - 1] = old[i];
  const result = lister(id, cells);
  const length = Math.abs(result);
  if (length > cells.length) {
    cells = new Float64Array(2 * length);
    return read(lister, id, undefined);
  }
  const list = old && result <= 0 && length === old.length - 1 ? old : new Array<number>(length + 1);
  list[0] = Math.floor(epoch[0]);
  if (list !== old) for (let i = 0; i < length; i++) list[i + 1] = Math.floor(cells[i]);
  return list;
}

export function blocksOf(fn: FunctionValue): BasicBlock[] {
  let list = fn._list;
  if (list === undefined || list[0] !== epoch[0]) list = fn._list = read(native.listBlocks, fn._id, list);
  const wrappers = fn.context._wrappers;
  const blocks = new Array<BasicBlock>(list.length - 1);
  for (let i = 0; i < blocks.length; i++) blocks[i] = wrappers.get(list[i + 1]) as BasicBlock;
  return blocks;
}

export function instructionsOf(block: BasicBlock): Instruction[] {
  const old = block._list;
  const list = old === undefined || old[0] !== epoch[0] ? read(native.listInstructions, block._id, old) : old;
  block._list = list;
  const wrappers = block.context._wrappers;
  const instructions: Instruction[] = [];
  for (let at = 2; at < list.length; at += 2 + Math.max(list[at], 0)) {
    const instruction = wrappers.get(list[at - 1]) as Instruction;
    instructions.push(instruction);
    if (list === old || list[at] < 0) continue;
    instruction._list = list;
    instruction._at = at;
  }
  return instructions;
}

export function operandsOf(instruction: Instruction): Value[] {
  let list = instruction._list;
  if (list === undefined || list[0] !== epoch[0]) {
    list = instruction._list = read(native.listOperands, instruction._id, undefined);
    instruction._at = 2;
  }
  const at = instruction._at;
  const wrappers = instruction.context._wrappers;
  const operands = new Array<Value>(list[at]);
  for (let i = 0; i < operands.length; i++) operands[i] = wrappers.get(list[at + 1 + i]) as Value;
  return operands;
}
