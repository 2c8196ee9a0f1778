import type { LLVMBasicBlockRef } from '../../../types/index.js';
import { llvm } from '../../native/addon.js';
import { checkString, mapArray, refuse } from '../../support/checks.js';
import type { FunctionValue } from '../globals/function.js';
import type { Instruction } from '../instructions/instruction.js';
import { recordOrigin } from '../modules/origins.js';
import { instructionsOf, type List } from './lists.js';
import { Value, valueId } from './value.js';
import { wraps } from '../../core/wrappers.js';

/** A sequence of instructions that ends in a terminator. */
export class BasicBlock extends Value {
  /** @internal */
  declare _list: List | undefined;

  /** The function that holds this. */
  get parent(): FunctionValue {
    return this.context._wrapOptional<FunctionValue>(llvm.LLVMGetBasicBlockParent(blockId(this))) as FunctionValue;
  }

  /** The instructions, in order. */
  get instructions(): Instruction[] {
    return instructionsOf(this);
  }

  /** The instruction that ends this, or `undefined` while it is open. */
  get terminator(): Instruction | undefined {
    return this.context._wrapOptional(llvm.LLVMGetBasicBlockTerminator(blockId(this)));
  }

  /** The blocks that branch here, once for each edge, as a phi needs them. */
  get predecessors(): BasicBlock[] {
    return this.context._wrapAll(llvm.LLVMNativeGetPredecessors(blockId(this)));
  }

  /** The blocks that this branches to, once for each edge. */
  get successors(): BasicBlock[] {
    return this.context._wrapAll(llvm.LLVMNativeGetSuccessors(blockId(this)));
  }

  /** Moves `instruction` and all that follow it to a new block, branches there, and returns that block. */
  splitAt(instruction: Instruction, name = ''): BasicBlock {
    const at = valueId(instruction, 'the instruction');
    const rest = llvm.LLVMNativeSplitBlock(blockId(this), at, checkString(name, 'the name'));
    if (this.context._origins) recordOrigin(this.terminator);
    return this.context._wrap(rest);
  }

  /** Moves this before another block of its function. */
  moveBefore(other: BasicBlock): void {
    llvm.LLVMNativeMoveBlock(blockId(this), blockId(other), false);
  }

  /** Moves this after another block of its function. */
  moveAfter(other: BasicBlock): void {
    llvm.LLVMNativeMoveBlock(blockId(this), blockId(other), true);
  }

  /** Deletes this with its instructions. It throws while anything outside refers to them. */
  erase(): void {
    llvm.LLVMNativeEraseBlock(blockId(this));
  }

  static {
    wraps(this, 'BasicBlock');
  }
}

/** The id of a `BasicBlock` argument, which is the same as a block and as a value. */
export function blockId(block: unknown, role = 'the block'): LLVMBasicBlockRef {
  if (block instanceof BasicBlock) return block._id as number as LLVMBasicBlockRef;
  return refuse(
    role,
    'a BasicBlock',
    block,
    typeof block === 'string' ? 'make one with fn.appendBlock(name)' : undefined,
  );
}

/** The ids of an array of blocks. */
export function blockIds(blocks: readonly BasicBlock[], role: string): LLVMBasicBlockRef[] {
  return mapArray(blocks, role, (block) => blockId(block, `each of ${role}`));
}
