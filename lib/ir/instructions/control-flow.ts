// Branches, returns and phis.
import type { LLVMValueRef } from '../../../types/index.js';
import { llvm } from '../../native/addon.js';
import { type BasicBlock, blockId } from '../values/block.js';
import type { ConstantInt } from '../constants/constants.js';
import { type Operand, inferredId } from '../values/operands.js';
import type { Value } from '../values/value.js';
import { wraps } from '../../core/wrappers.js';
import { Instruction } from './instruction.js';

/** @internal */
export function successorsOf({ context, _id }: Instruction): BasicBlock[] {
  const length = llvm.LLVMGetNumSuccessors(_id);
  return Array.from({ length }, (_, i) => context._wrap<BasicBlock>(llvm.LLVMGetSuccessor(_id, i)));
}

/** `ret`. */
export class ReturnInst extends Instruction {
  /** The result, or `undefined` for `ret void`. */
  get value(): Value | undefined {
    return this.operands.at(0);
  }

  static {
    wraps(this, 'ReturnInst');
  }
}

/** `br`, with or without a condition. */
export class BranchInst extends Instruction {
  /** The `i1` that chooses, if there is a choice. */
  get condition(): Value | undefined {
    return llvm.LLVMIsConditional(this._id) ? this._operand(0) : undefined;
  }

  /** The one destination, or those for true and for false. */
  get destinations(): BasicBlock[] {
    return successorsOf(this);
  }

  static {
    wraps(this, 'BranchInst');
  }
}

/** `switch`. */
export class SwitchInst extends Instruction {
  /** The integer that chooses. */
  get value(): Value {
    return this._operand(0);
  }

  /** Where this goes when no case matches. */
  get defaultDestination(): BasicBlock {
    return this._operand(1);
  }

  set defaultDestination(block: BasicBlock) {
    blockId(block);
    llvm.LLVMNativeSetOperand(this._id, 1, block._id);
  }

  /** Each case's constant and block. */
  get cases(): [ConstantInt, BasicBlock][] {
    return successorsOf(this)
      .slice(1)
      .map((block, i) => [this.context._wrap(llvm.LLVMGetSwitchCaseValue(this._id, i + 1)), block]);
  }

  /** Adds a case. Branch weights are dropped. */
  addCase(constant: Operand, block: BasicBlock): void {
    llvm.LLVMNativeAddCase(this._id, this._caseId(constant), blockId(block));
  }

  /** Removes a case, whose place the last one takes. Branch weights are dropped. */
  removeCase(constant: Operand): void {
    llvm.LLVMNativeRemoveCase(this._id, this._caseId(constant));
  }

  /** @internal */
  _caseId(constant: Operand): LLVMValueRef {
    return inferredId(this.context, constant, 'the case', () => this._operand(0).type._id);
  }

  static {
    wraps(this, 'SwitchInst');
  }
}

/** `indirectbr`. */
export class IndirectBrInst extends Instruction {
  /** The block address that this jumps to. */
  get address(): Value {
    return this._operand(0);
  }

  /** The blocks that the address may be of. */
  get destinations(): BasicBlock[] {
    return successorsOf(this);
  }

  /** Adds a block that the address may be of. */
  addDestination(block: BasicBlock): void {
    blockId(block);
    llvm.LLVMNativeAppendOperand(this._id, block._id);
  }

  static {
    wraps(this, 'IndirectBrInst');
  }
}

/** `unreachable`. */
export class UnreachableInst extends Instruction {
  static {
    wraps(this, 'UnreachableInst');
  }
}

/** `phi`. */
export class PHINode extends Instruction {
  /** Each value, with the block that it comes from. */
  get incoming(): [Value, BasicBlock][] {
    return this.operands.map((value, i) => [value, this.context._wrap(llvm.LLVMGetIncomingBlock(this._id, i))]);
  }

  /** Makes this yield `value` when control comes from `block`. Returns this. */
  addIncoming(value: Operand, block: BasicBlock): this {
    const id = inferredId(this.context, value, 'the value', () => llvm.LLVMTypeOf(this._id));
    llvm.LLVMNativeAddIncoming(this._id, id, blockId(block));
    return this;
  }

  /** Removes the entries for a block. */
  removeIncoming(block: BasicBlock): void {
    llvm.LLVMNativeRemoveIncoming(this._id, blockId(block));
  }

  /** Makes the entries for one block come from another. */
  replaceIncomingBlock(old: BasicBlock, replacement: BasicBlock): void {
    llvm.LLVMNativeReplaceIncomingBlock(this._id, blockId(old, 'the old block'), blockId(replacement, 'the new block'));
  }

  static {
    wraps(this, 'PHINode');
  }
}
