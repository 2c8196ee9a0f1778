import * as C from '../../types/enums.js';
import { DisposedError, LLVMError, UsageError } from '../support/errors.js';
import { type BasicBlock, blockId } from '../ir/values/block.js';
import type { FunctionValue } from '../ir/globals/function.js';
import { llvm } from '../native/addon.js';
import { refuse } from '../support/checks.js';
import { label } from '../support/labels.js';
import { publish } from '../core/publish.js';
import { FunctionAnalysis } from './analysis.js';

const FROM_LIBRARY = {};

/** A natural loop. It follows changes to the function, and is dead while its header heads no loop. */
export class Loop {
  /** The block through which the loop is entered. */
  declare readonly header: BasicBlock;
  /** @internal */
  declare readonly _madeBy: LoopInfo | undefined;

  /** @hidden Only a `LoopInfo` makes these. */
  constructor(key: object, info: LoopInfo, header: BasicBlock) {
    if (key !== FROM_LIBRARY) throw label(new UsageError('get one from a LoopInfo'), 'new Loop');
    this.header = header;
    this._madeBy = info;
  }

  /** False once the loop, its function or its `LoopInfo` is gone. */
  get isAlive(): boolean {
    try {
      this._ask(C.LLVMNativeQueryParentLoop);
      return true;
    } catch (error) {
      // While the function is half built or in use, it is too early to say.
      if (error instanceof LLVMError) return !(error instanceof DisposedError);
      throw error;
    }
  }

  /** Its blocks, with those of its subloops, in the function's order. */
  get blocks(): BasicBlock[] {
    return this._ask(C.LLVMNativeQueryLoopBlocks);
  }

  /** The blocks that branch back to the header. */
  get latches(): BasicBlock[] {
    return this._ask(C.LLVMNativeQueryLatches);
  }

  /** The one block outside the loop that leads to the header, if it leads nowhere else. `loop-simplify` makes one. */
  get preheader(): BasicBlock | undefined {
    return this._ask(C.LLVMNativeQueryPreheader)[0];
  }

  /** The blocks in the loop that branch out of it. */
  get exitingBlocks(): BasicBlock[] {
    return this._ask(C.LLVMNativeQueryExitingBlocks);
  }

  /** The blocks outside the loop that it branches to. */
  get exitBlocks(): BasicBlock[] {
    return this._ask(C.LLVMNativeQueryExitBlocks);
  }

  /** The loop directly around this one. */
  get parent(): Loop | undefined {
    return this._info._loops(this._ask(C.LLVMNativeQueryParentLoop))[0];
  }

  /** The loops directly inside this one. */
  get subloops(): Loop[] {
    return this._info._loops(this._ask(C.LLVMNativeQuerySubloops));
  }

  /** 1 for an outermost loop. */
  get depth(): number {
    let depth = 1;
    for (let outer = this.parent; outer; outer = outer.parent) depth++;
    return depth;
  }

  /** How often the header runs each time that the loop is entered, if that is a constant below 2 ** 32. */
  get tripCount(): number | undefined {
    const { _id, _functionId } = this._info;
    return llvm.LLVMNativeGetTripCount(_id, _functionId, blockId(this.header)) || undefined;
  }

  /** Whether a block is in this loop or in one of its subloops. */
  contains(block: BasicBlock): boolean {
    this._ask(C.LLVMNativeQueryParentLoop);
    let loop = this._info._loopFor(block);
    while (loop && loop !== this) loop = loop.parent;
    return loop === this;
  }

  /** @internal */
  get _info(): LoopInfo {
    return this._madeBy ?? refuse('the loop', 'one from a LoopInfo', this);
  }

  /** @internal */
  _ask(query: C.LLVMNativeBlockQuery): BasicBlock[] {
    return this._info._ask(query, blockId(this.header));
  }

  static {
    publish(this);
  }
}

/** The natural loops of a function. It follows changes to the function. */
export class LoopInfo extends FunctionAnalysis {
  /** @internal */
  readonly _byHeader = new WeakMap<BasicBlock, Loop>();

  /** Every block of the function must have its terminator. */
  constructor(fn: FunctionValue) {
    super(fn, false);
  }

  /** The loops that are in no other, in the function's order. */
  get outermost(): Loop[] {
    return this._loops(this._ask(C.LLVMNativeQuerySubloops, null));
  }

  /** All loops, each before those inside it. */
  get loops(): Loop[] {
    const loops: Loop[] = [];
    const pending = this.outermost.reverse();
    for (let loop = pending.pop(); loop; loop = pending.pop()) {
      loops.push(loop);
      for (const inner of loop.subloops.reverse()) pending.push(inner);
    }
    return loops;
  }

  /** The innermost loop that holds a block. */
  loopFor(block: BasicBlock): Loop | undefined {
    return this._loopFor(block);
  }

  /** @internal */
  _loopFor(block: BasicBlock): Loop | undefined {
    return this._loops(this._ask(C.LLVMNativeQueryLoop, blockId(block)))[0];
  }

  /** @internal */
  _loops(headers: BasicBlock[]): Loop[] {
    return headers.map((header) => {
      let loop = this._byHeader.get(header);
      if (!loop) this._byHeader.set(header, (loop = new Loop(FROM_LIBRARY, this, header)));
      return loop;
    });
  }

  static {
    publish(this);
  }
}
