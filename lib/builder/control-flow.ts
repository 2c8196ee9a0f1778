import type { LLVMValueRef } from '../../types/index.js';
import { llvm } from '../native/addon.js';
import { mapArray, refuse } from '../support/checks.js';
import { type BasicBlock, blockId, blockIds } from '../ir/values/block.js';
import type {
  BranchInst,
  IndirectBrInst,
  PHINode,
  ReturnInst,
  SwitchInst,
  UnreachableInst,
} from '../ir/instructions/control-flow.js';
import type { FastMathFlags } from '../ir/instructions/flags.js';
import { lonelyId, type Operand, pairedId, settledId } from '../ir/values/operands.js';
import { type Type, typeId } from '../ir/types/types.js';
import { type Value, valueId } from '../ir/values/value.js';
import { AggregateBuilder } from './aggregates.js';
import { flagsOf, NAME_AND_FAST_MATH, nameOf, type NameOr } from './options.js';

/** The part of `Builder` for branches, returns and phis. */
export abstract class ControlFlowBuilder extends AggregateBuilder {
  /** Makes a phi, which gets its entries from `addIncoming`. Phis come first in their block. */
  phi(type: Type, options?: NameOr<FastMathFlags>): PHINode {
    const flags = flagsOf(options, NAME_AND_FAST_MATH);
    return this.context._wrap(llvm.LLVMNativeBuildPhi(this._id, typeId(type), flags, nameOf(options)));
  }

  /** Returns from the function, with no value if that returns `void`. */
  ret(value?: Operand): ReturnInst {
    const { context, _id } = this;
    const result =
      value === undefined
        ? null
        : settledId(context, value, 'the value', () => llvm.LLVMNativeGetBuilderReturnType(_id));
    return context._wrap(llvm.LLVMNativeBuildRet(_id, result));
  }

  /** Goes on in another block. */
  br(destination: BasicBlock): BranchInst {
    return this._br(destination);
  }

  /** Goes on in one of two blocks. */
  condBr(condition: Value | boolean, ifTrue: BasicBlock, ifFalse: BasicBlock): BranchInst {
    return this._condBr(lonelyId(this.context, condition, 'the condition'), ifTrue, ifFalse);
  }

  /** Goes on in the block of the case that equals `value`: `b.switch(x, other, [[0, zero], [1, one]])`. */
  switch(
    value: Value,
    defaultDestination: BasicBlock,
    cases: readonly (readonly [Operand, BasicBlock])[] = [],
  ): SwitchInst {
    const id = valueId(value);
    const pairs = mapArray(cases, 'the cases', (pair) => {
      if (!Array.isArray(pair) || pair.length !== 2) refuse('a case', 'an array of a constant and a block', pair);
      const [constant, block] = pair as readonly [Operand, BasicBlock];
      blockId(block, "a case's block");
      return [pairedId(this.context, constant, value, "a case's constant"), block._id];
    });
    const otherwise = blockId(defaultDestination, 'the default');
    return this.context._wrap(llvm.LLVMNativeBuildSwitch(this._id, id, otherwise, pairs.flat()));
  }

  /** Jumps to a block address, which must be that of one of `destinations`. */
  indirectbr(address: Value, destinations: readonly BasicBlock[]): IndirectBrInst {
    const blocks = blockIds(destinations, 'the destinations');
    return this.context._wrap(llvm.LLVMNativeBuildIndirectBr(this._id, valueId(address, 'the address'), blocks));
  }

  /** Promises that control never gets here. */
  unreachable(): UnreachableInst {
    return this.context._wrap(llvm.LLVMNativeBuildUnreachable(this._id));
  }

  /** @internal */
  _br(destination: BasicBlock): BranchInst {
    return this.context._wrap(llvm.LLVMNativeBuildBr(this._id, blockId(destination, 'the destination')));
  }

  /** @internal */
  _condBr(condition: LLVMValueRef, ifTrue: BasicBlock, ifFalse: BasicBlock): BranchInst {
    const [then, otherwise] = [blockId(ifTrue, 'the block for true'), blockId(ifFalse, 'the block for false')];
    return this.context._wrap(llvm.LLVMNativeBuildCondBr(this._id, condition, then, otherwise));
  }
}
