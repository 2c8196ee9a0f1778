import { LLVMNativeQueryChildren, type LLVMNativeBlockQuery } from '../../types/enums.js';
import type { LLVMBasicBlockRef, LLVMNativeControlFlowRef, LLVMValueRef } from '../../types/index.js';
import type { BasicBlock } from '../ir/values/block.js';
import { FunctionValue } from '../ir/globals/function.js';
import { llvm } from '../native/addon.js';
import { checkInstance, Owner } from '../core/handle.js';
import { during } from '../support/labels.js';
import { publish } from '../core/publish.js';

/**
 * An analysis of a function's control flow. It never answers from stale results: after any call that may have
 * changed a block or a branch, the next question compares them with those that it last saw, and recomputes if they differ.
 */
export abstract class FunctionAnalysis extends Owner<LLVMNativeControlFlowRef> {
  /** The function that is analysed. */
  declare readonly function: FunctionValue;

  /** @hidden */
  protected constructor(fn: FunctionValue, isReversed: boolean) {
    super();
    during(`new ${new.target.name}`, () => {
      Object.assign(this, { function: checkInstance(fn, FunctionValue, 'the function') });
      this._own(llvm.LLVMNativeCreateControlFlow(isReversed));
      this._ask(LLVMNativeQueryChildren, null);
    });
  }

  /** False once this is disposed of, or its function is gone. */
  override get isAlive(): boolean {
    return super.isAlive && this.function.isAlive;
  }

  /** @internal */
  get _functionId(): LLVMValueRef {
    this._live();
    return this.function._id;
  }

  /** @internal */
  _ask(query: LLVMNativeBlockQuery, block: LLVMBasicBlockRef | null): BasicBlock[] {
    const blocks = llvm.LLVMNativeQueryControlFlow(this._id, this._functionId, query, block);
    return this.function.context._wrapAll(blocks);
  }

  /** @internal For a question that at most one block answers. */
  _askOne(query: LLVMNativeBlockQuery, block: LLVMBasicBlockRef): BasicBlock | undefined {
    const blocks = llvm.LLVMNativeQueryControlFlow(this._id, this.function._id, query, block);
    return blocks.length > 0 ? this.function.context._wrap<BasicBlock>(blocks[0]) : undefined;
  }

  static {
    publish(this);
  }
}
