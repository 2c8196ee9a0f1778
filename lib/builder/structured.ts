import * as C from '../../types/enums.js';
import type { LLVMValueRef } from '../../types/index.js';
import { UsageError } from '../support/errors.js';
import { llvm } from '../native/addon.js';
import { checkFunction, checkOptions } from '../support/checks.js';
import { publishFunctions } from '../core/publish.js';
import { type BasicBlock, blockId } from '../ir/values/block.js';
import type { PHINode } from '../ir/instructions/control-flow.js';
import type { Instruction } from '../ir/instructions/instruction.js';
import { lonelyId, type Operand, typedId } from '../ir/values/operands.js';
import { type Type, typeId } from '../ir/types/types.js';
import { Value } from '../ir/values/value.js';
import { CallBuilder } from './calls.js';
import { type CountingOptions, planCounting } from './counting.js';
import { nameOf, type NameOr, optionsOf } from './options.js';
import { withOrigin } from './origins.js';

/** The ways out of a loop's body. Each ends the builder's block. */
export interface LoopControl {
  /** Goes on after the loop. */
  readonly break: () => void;
  /** Goes on with the next iteration. */
  readonly continue: () => void;
}

interface LoopTargets {
  readonly next: BasicBlock;
  readonly end: BasicBlock;
}

/** Where the code after a construct goes: a new block, or the rest of one that was split. */
interface Sequel {
  readonly block: BasicBlock;
  readonly first: Instruction | undefined;
}

interface Outcome {
  readonly value: unknown;
  /** The block that goes on to the sequel, unless the branch left in another way. */
  readonly from: BasicBlock | undefined;
}

/** The part of `Builder` that makes the blocks of `if`, `while` and `for`. */
export abstract class StructuredBuilder extends CallBuilder {
  /** @internal The loops whose bodies are being built, innermost last. */
  readonly _loops: LoopTargets[] = [];

  /**
   * Builds a branch around what the callbacks build, and goes on after it. A callback may end its block, with `ret` say.
   * If both do, what follows is unreachable and need not be built. If a callback throws, the blocks stay unfinished.
   */
  if(condition: Value | boolean, then: () => void, otherwise?: () => void): void {
    checkFunction(then, 'the branch for true');
    if (otherwise !== undefined) checkFunction(otherwise, 'the branch for false');
    this._branch(condition, then, otherwise);
  }

  /**
   * An `if` that yields what the callback of the branch taken returned. A branch that ends its block gives no value.
   * `type` is for when no branch returns a `Value`.
   */
  ifValue(
    condition: Value | boolean,
    then: () => Operand,
    otherwise: () => Operand,
    options?: NameOr<{ type?: Type | undefined }>,
  ): Value {
    const [given, name] = [optionsOf(options, ['name', 'type']).type, nameOf(options)];
    if (given !== undefined) this.context._checkOwn(typeId(given));
    if (name) llvm.LLVMNativeCheckLocalName(name);
    const outcomes = this._branch(
      condition,
      checkFunction(then, 'the branch for true'),
      checkFunction(otherwise, 'the branch for false'),
    );
    const arriving = outcomes.filter(({ from }) => from);
    const typed = arriving.map(({ value }) => value).find((value) => value instanceof Value);
    const type = given ?? typed?.type;
    if (!type) throw new UsageError('no branch returns a Value that settles the type; pass { type }');
    if (arriving.length === 0) return type.poison;
    const ids = arriving.map(({ value }) => typedId(value as Operand, type, "a branch's result"));
    const phi = this._phi(type, name);
    arriving.forEach(({ from }, i) => llvm.LLVMNativeAddIncoming(phi._id, ids[i], blockId(from)));
    return phi;
  }

  /** Builds a loop. `condition` builds the test that comes before each iteration. */
  while(condition: () => Value | boolean, body: (loop: LoopControl) => void): void {
    checkFunction(condition, 'the condition');
    checkFunction(body, 'the body');
    const sequel = this._sequel('while.end');
    const header = this._nextBlock('while.cond');
    this._br(header);
    this._moveTo(header);
    const test = condition();
    const testId = this._conditionId(test);
    const first = this._nextBlock('while.body');
    if (test === true) this._br(first);
    else this._condBr(testId, first, sequel.block);
    this._loopBody(first, { next: header, end: sequel.block }, body);
    this._resume(sequel);
  }

  /** Builds a loop that counts from `start` up to, but without, `end`: `b.for(0, n, (i) => ...)`. */
  for(start: Operand, end: Operand, body: (index: Value, loop: LoopControl) => void, options?: CountingOptions): void {
    checkFunction(body, 'the body');
    const plan = planCounting(this, start, end, checkOptions(options, ['name', 'type', 'step', 'signed']));
    if (plan.name) llvm.LLVMNativeCheckLocalName(plan.name);
    const sequel = this._sequel('for.end');
    const [before, header] = [this._openBlock(), this._nextBlock('for.cond')];
    this._br(header);
    this._moveTo(header);
    const index = this._phi(plan.type, plan.name).addIncoming(plan.start, before);
    const [latch, first] = [this._nextBlock('for.next'), this._nextBlock('for.body')];
    this._condBr(this._compare(plan.predicate, index, plan.end, 0, null)._id, first, sequel.block);

    this._moveTo(latch);
    index.addIncoming(this._binary(plan.isDown ? C.LLVMSub : C.LLVMAdd, index, plan.stride, plan.flags, null), latch);
    if (plan.isUnitStride) this._br(header);
    else {
      // A longer step could wrap around past `end`, so compare it with the distance that is left.
      const left = this._binary(C.LLVMSub, plan.isDown ? index : plan.end, plan.isDown ? plan.end : index, 0, null);
      this._condBr(this._compare(C.LLVMIntUGT, left, plan.stride, 0, null)._id, header, sequel.block);
    }
    this._loopBody(first, { next: latch, end: sequel.block }, (loop) => body(index, loop));
    this._resume(sequel);
  }

  /** Leaves the innermost `while` or `for`. */
  break(): void {
    this._br(this._running(this._loops.at(-1)).end);
  }

  /** Goes on with the next iteration of the innermost `while` or `for`. */
  continue(): void {
    this._br(this._running(this._loops.at(-1)).next);
  }

  /** @internal */
  _running(loop: LoopTargets | undefined): LoopTargets {
    this._live();
    if (loop && this._loops.includes(loop)) return loop;
    throw new UsageError(loop ? "the loop's body is already built" : 'the builder is not in a while or a for');
  }

  /** @internal */
  _branch(condition: Value | boolean, then: () => unknown, otherwise: (() => unknown) | undefined): Outcome[] {
    const test = this._conditionId(condition);
    const sequel = this._sequel('if.end');
    const ifFalse = otherwise ? this._nextBlock('if.else') : sequel.block;
    const ifTrue = this._nextBlock('if.then');
    this._condBr(test, ifTrue, ifFalse);
    const outcomes = [this._fill(ifTrue, then, sequel.block)];
    if (otherwise) outcomes.push(this._fill(ifFalse, otherwise, sequel.block));
    this._resume(sequel);
    return outcomes;
  }

  /** @internal */
  _loopBody(block: BasicBlock, targets: LoopTargets, body: (loop: LoopControl) => void): void {
    const leave = (to: keyof LoopTargets): void =>
      withOrigin(this, leave, () => void this._br(this._running(targets)[to]));
    const loop = publishFunctions<LoopControl>({ break: () => leave('end'), continue: () => leave('next') });
    this._loops.push(targets);
    try {
      this._fill(block, () => body(loop), targets.next);
    } finally {
      this._loops.pop();
    }
  }

  /** @internal Runs `build` at the end of `block`, and branches to `next` from wherever that left off. */
  _fill(block: BasicBlock, build: () => unknown, next: BasicBlock): Outcome {
    this._moveTo(block);
    return this._keepingLocation(() => this._runInto(build, next));
  }

  /** @internal */
  _runInto(build: () => unknown, next: BasicBlock): Outcome {
    const value = build();
    if (value instanceof Promise)
      throw new UsageError('a callback must build its code before it returns, so it cannot be async');
    const last = this.block ?? this._openBlock();
    if (last.terminator) return { value, from: undefined };
    this._moveTo(last);
    this._br(next);
    return { value, from: last };
  }

  /** @internal */
  _conditionId(condition: Value | boolean): LLVMValueRef {
    const id = lonelyId(this.context, condition, 'the condition');
    llvm.LLVMNativeCheckOperand(this._id, id);
    const { type } = this.context._wrap<Value>(id);
    if (type !== this.context.types.i1) throw new UsageError(`the condition must be i1, got ${String(type)}`);
    return id;
  }

  /** @internal */
  _phi(type: Type, name: string | null): PHINode {
    return this.context._wrap(llvm.LLVMNativeBuildPhi(this._id, type._id, 0, name));
  }

  /** @internal A new block right after the builder's, so that nested constructs read in order. */
  _nextBlock(name: string): BasicBlock {
    const block = this._openBlock();
    return this.context._wrap(llvm.LLVMNativeAddBlock(block.parent._id, blockId(block), name));
  }

  /** @internal Leaves the builder at the end of an open block. */
  _sequel(name: string): Sequel {
    const first = this.context._wrapOptional<Instruction>(llvm.LLVMNativeGetBuilderPosition(this._id));
    if (!first) return { block: this._nextBlock(name), first };
    const head = first.parent;
    const block = this.context._wrap<BasicBlock>(llvm.LLVMNativeSplitBlock(blockId(head), first._id, name));
    head.terminator?.erase();
    this._moveTo(head);
    return { block, first };
  }

  /** @internal */
  _resume({ block, first }: Sequel): void {
    if (first) return llvm.LLVMNativePositionBefore(this._id, first._id);
    this._moveTo(block);
    if (llvm.LLVMNativeGetPredecessors(blockId(block)).length === 0)
      llvm.LLVMNativeBuildProvisionalUnreachable(this._id);
  }
}
