import * as C from '../../types/enums.js';
import { type BasicBlock, blockId } from '../ir/values/block.js';
import type { FunctionValue } from '../ir/globals/function.js';
import { type Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { publish } from '../core/publish.js';
import { FunctionAnalysis } from './analysis.js';

/** The questions that dominators and post-dominators share. For the latter, read each as "post-dominates". */
export abstract class DominanceAnalysis extends FunctionAnalysis {
  /** The blocks that nothing else dominates: the entry, or for post-dominators those where the exits' paths part. */
  get roots(): BasicBlock[] {
    return this._ask(C.LLVMNativeQueryChildren, null);
  }

  /**
   * Whether every path to `b` passes `a`. Each is a block, an instruction or an argument, and dominates itself.
   * Everything dominates an unreachable block.
   */
  dominates(a: Value, b: Value): boolean {
    const [first, second] = [valueId(a, 'the first value'), valueId(b, 'the second value')];
    return llvm.LLVMNativeDominates(this._id, this._functionId, first, second);
  }

  /** The same as `dominates`, but false for a value and itself. */
  properlyDominates(a: Value, b: Value): boolean {
    return this.dominates(a, b) && a !== b;
  }

  /** The block's parent in the tree. A root has none, nor has an unreachable block. */
  immediateDominator(block: BasicBlock): BasicBlock | undefined {
    return this._askOne(C.LLVMNativeQueryImmediateDominator, blockId(block));
  }

  /** The blocks that this one immediately dominates, in the function's order. */
  children(block: BasicBlock): BasicBlock[] {
    return this._ask(C.LLVMNativeQueryChildren, blockId(block));
  }

  /** The dominance frontier: the blocks where this one's dominance ends, in the function's order. */
  frontier(block: BasicBlock): BasicBlock[] {
    return this._ask(C.LLVMNativeQueryFrontier, blockId(block));
  }

  /** The nearest block that dominates both. */
  commonDominator(a: BasicBlock, b: BasicBlock): BasicBlock | undefined {
    const [first, second] = [blockId(a, 'the first block'), blockId(b, 'the second block')];
    const block = llvm.LLVMNativeFindCommonDominator(this._id, this._functionId, first, second);
    return this.function.context._wrapOptional(block);
  }

  static {
    publish(this);
  }
}

/** Which blocks every path from the entry must pass. It follows changes to the function. */
export class DominatorTree extends DominanceAnalysis {
  /** Every block of the function must have its terminator. */
  constructor(fn: FunctionValue) {
    super(fn, false);
  }

  /** Whether any path from the entry leads to the block. */
  isReachable(block: BasicBlock): boolean {
    return this._askOne(C.LLVMNativeQueryReachable, blockId(block)) !== undefined;
  }

  static {
    publish(this);
  }
}

/** Which blocks every path to an exit must pass. It follows changes to the function. */
export class PostDominatorTree extends DominanceAnalysis {
  /** Every block of the function must have its terminator. */
  constructor(fn: FunctionValue) {
    super(fn, true);
  }
}
