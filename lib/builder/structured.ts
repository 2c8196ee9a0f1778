// `if`, `while` and `for`, which make their own blocks.
import * as C from '../../types/enums.js';
import type { LLVMValueRef } from '../../types/index.js';
import { publishFunctions } from '../core/publish.js';
import type { PHINode } from '../ir/instructions/control-flow.js';
import type { Instruction } from '../ir/instructions/instruction.js';
import type { Type } from '../ir/types/types.js';
import { type BasicBlock, blockId } from '../ir/values/block.js';
import { standaloneId, type Operand } from '../ir/values/operands.js';
import type { Value } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkFunction, checkOptions } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import { binary, compare } from './arithmetic.js';
import type { Builder } from './builder.js';
import { br, buildCondBr } from './control-flow.js';
import { type CountingOptions, planCountedLoop } from './counting.js';
import type { NameOr } from './options.js';
import { withOrigin } from './origins.js';
import { keepingLocation, moveTo, openBlock } from './position.js';
import { type Branch, checkWanted, joinResults, type Outcome, valueBranch } from './results.js';

/** The ways out of a loop's body. Each ends the builder's block. */
export interface LoopControl {
  /** Goes on after the loop. */
  readonly break: () => void;
  /** Goes on with the next iteration. */
  readonly continue: () => void;
}

export interface LoopTargets {
  readonly next: BasicBlock;
  readonly end: BasicBlock;
}

/** Where the code after a construct goes: a new block, or the rest of one that was split. */
interface Continuation {
  readonly block: BasicBlock;
  readonly first: Instruction | undefined;
}

export function ifElse(b: Builder, condition: Value | boolean, then: () => void, otherwise?: () => void): void {
  checkFunction(then, 'the branch for true');
  if (otherwise !== undefined) checkFunction(otherwise, 'the branch for false');
  buildBranches(b, condition, then, otherwise);
}

export function ifValue(
  b: Builder,
  condition: Value | boolean,
  then: Branch,
  otherwise: Branch,
  options?: NameOr<{ type?: Type | undefined }>,
): Value | undefined {
  const wanted = checkWanted(b, options);
  const outcomes = buildBranches(b, condition, valueBranch(b, then, roleOf(0)), valueBranch(b, otherwise, roleOf(1)));
  return joinResults(b, outcomes, wanted, roleOf);
}

function roleOf(branch: number): string {
  return branch === 0 ? 'the branch for true' : 'the branch for false';
}

export function whileLoop(b: Builder, condition: () => Value | boolean, body: (loop: LoopControl) => void): void {
  checkFunction(condition, 'the condition');
  checkFunction(body, 'the body');
  const after = makeContinuation(b, 'while.end');
  const header = insertBlock(b, 'while.cond');
  br(b, header);
  moveTo(b, header);
  const test = condition();
  const testId = conditionId(b, test);
  const first = insertBlock(b, 'while.body');
  if (test === true) br(b, first);
  else buildCondBr(b, testId, first, after.block);
  buildLoopBody(b, first, { next: header, end: after.block }, body);
  continueAt(b, after);
}

export function forLoop(
  b: Builder,
  start: Operand,
  end: Operand,
  body: (index: Value, loop: LoopControl) => void,
  options?: CountingOptions,
): void {
  checkFunction(body, 'the body');
  const plan = planCountedLoop(b, start, end, checkOptions(options, ['name', 'type', 'step', 'signed']));
  if (plan.name) llvm.LLVMNativeCheckLocalName(plan.name);
  const after = makeContinuation(b, 'for.end');
  const [before, header] = [openBlock(b), insertBlock(b, 'for.cond')];
  br(b, header);
  moveTo(b, header);
  const index = buildPhi(b, plan.type, plan.name).addIncoming(plan.start, before);
  const [latch, first] = [insertBlock(b, 'for.next'), insertBlock(b, 'for.body')];
  buildCondBr(b, compare(b, plan.predicate, index, plan.end, 0, null)._id, first, after.block);

  moveTo(b, latch);
  index.addIncoming(binary(b, plan.isDown ? C.LLVMSub : C.LLVMAdd, index, plan.stride, plan.flags, null), latch);
  if (plan.isUnitStride) br(b, header);
  else {
    // A longer step could wrap around past `end`, so compare it with the distance that is left.
    const left = binary(b, C.LLVMSub, plan.isDown ? index : plan.end, plan.isDown ? plan.end : index, 0, null);
    buildCondBr(b, compare(b, C.LLVMIntUGT, left, plan.stride, 0, null)._id, header, after.block);
  }
  buildLoopBody(b, first, { next: latch, end: after.block }, (loop) => body(index, loop));
  continueAt(b, after);
}

export function breakLoop(b: Builder): void {
  br(b, checkInLoop(b, b._loops.at(-1)).end);
}

export function continueLoop(b: Builder): void {
  br(b, checkInLoop(b, b._loops.at(-1)).next);
}

function checkInLoop(b: Builder, loop: LoopTargets | undefined): LoopTargets {
  b._live();
  if (loop && b._loops.includes(loop)) return loop;
  throw new UsageError(
    loop
      ? "the loop's body is already built"
      : 'the builder is not in a while or a for; use br to leave a loop whose blocks you made',
  );
}

function buildBranches(
  b: Builder,
  condition: Value | boolean,
  then: () => unknown,
  otherwise: (() => unknown) | undefined,
): Outcome[] {
  const test = conditionId(b, condition);
  const after = makeContinuation(b, 'if.end');
  const ifFalse = otherwise ? insertBlock(b, 'if.else') : after.block;
  const ifTrue = insertBlock(b, 'if.then');
  buildCondBr(b, test, ifTrue, ifFalse);
  const outcomes = [fillBlock(b, ifTrue, then, after.block)];
  if (otherwise) outcomes.push(fillBlock(b, ifFalse, otherwise, after.block));
  continueAt(b, after);
  return outcomes;
}

function buildLoopBody(b: Builder, block: BasicBlock, targets: LoopTargets, body: (loop: LoopControl) => void): void {
  const leave = (to: keyof LoopTargets): void => withOrigin(b, leave, () => void br(b, checkInLoop(b, targets)[to]));
  const loop = publishFunctions<LoopControl>({ break: () => leave('end'), continue: () => leave('next') });
  b._loops.push(targets);
  try {
    fillBlock(b, block, () => body(loop), targets.next);
  } finally {
    b._loops.pop();
  }
}

/** Runs `build` at the end of `block`, and branches to `next` from wherever that left off. */
export function fillBlock(b: Builder, block: BasicBlock, build: () => unknown, next: BasicBlock): Outcome {
  moveTo(b, block);
  return keepingLocation(b, () => buildThenBranch(b, build, next));
}

function buildThenBranch(b: Builder, build: () => unknown, next: BasicBlock): Outcome {
  const value = build();
  if (value instanceof Promise)
    throw new UsageError('a callback must build its code before it returns, so it cannot be async');
  const last = b.block ?? openBlock(b);
  if (last.terminator) return { value, from: undefined };
  moveTo(b, last);
  br(b, next);
  return { value, from: last };
}

export function conditionId(b: Builder, condition: Value | boolean): LLVMValueRef {
  const id = standaloneId(b.context, condition, 'the condition');
  llvm.LLVMNativeCheckOperand(b._id, id);
  const { type } = b.context._wrap<Value>(id);
  if (type === b.context.types.i1) return id;
  throw new UsageError(`the condition must be i1, got ${String(type)}; compare it first, with icmp or fcmp`);
}

function buildPhi(b: Builder, type: Type, name: string | null): PHINode {
  return b.context._wrap(llvm.LLVMNativeBuildPhi(b._id, type._id, 0, name));
}

/** A new block right after the builder's, so that nested constructs read in order. */
export function insertBlock(b: Builder, name: string): BasicBlock {
  const block = openBlock(b);
  return b.context._wrap(llvm.LLVMNativeAddBlock(block.parent._id, blockId(block), name));
}

/** Leaves the builder at the end of an open block. */
export function makeContinuation(b: Builder, name: string): Continuation {
  const first = b.context._wrapOptional<Instruction>(llvm.LLVMNativeGetBuilderPosition(b._id));
  if (!first) return { block: insertBlock(b, name), first };
  const head = first.parent;
  const block = b.context._wrap<BasicBlock>(llvm.LLVMNativeSplitBlock(blockId(head), first._id, name));
  head.terminator?.erase();
  moveTo(b, head);
  return { block, first };
}

export function continueAt(b: Builder, { block, first }: Continuation): void {
  if (first) return llvm.LLVMNativePositionBefore(b._id, first._id);
  moveTo(b, block);
  if (llvm.LLVMNativeGetPredecessors(blockId(block)).length === 0) llvm.LLVMNativeBuildProvisionalUnreachable(b._id);
}
