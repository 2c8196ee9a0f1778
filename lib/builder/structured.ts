// `if`, `while` and `for`, which make their own blocks.
import type { LLVMBasicBlockRef, LLVMValueRef } from '../../types/index.js';
import type { Instruction } from '../ir/instructions/instruction.js';
import type { Type } from '../ir/types/types.js';
import { blockId } from '../ir/values/block.js';
import { standaloneId, type Operand } from '../ir/values/operands.js';
import type { Value } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkFunction, checkOptions } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import { during } from '../support/labels.js';
import type { Builder } from './builder.js';
import { type CountingOptions, planCountedLoop } from './counting.js';
import type { NameOr } from './options.js';
import { withOrigin } from './origins.js';
import { moveTo } from './position.js';
import { type Branch, checkWanted, joinResults, type Outcome, valueBranch } from './results.js';

/** The ways out of a loop's body. Each ends the builder's block. */
export interface LoopControl {
  /** Goes on after the loop. */
  readonly break: () => void;
  /** Goes on with the next iteration. */
  readonly continue: () => void;
}

// The blocks of a construct are only ids here, as most of them never need a JS object.
export interface LoopTargets {
  readonly next: LLVMBasicBlockRef;
  readonly end: LLVMBasicBlockRef;
}

/** Where the code after a construct goes: a new block, or the rest of one that was split. */
interface Continuation {
  readonly block: LLVMBasicBlockRef;
  readonly first: LLVMValueRef | null;
}

const COUNTING = ['name', 'type', 'step', 'signed'] as const;

export function ifElse(b: Builder, condition: Value | boolean, then: () => void, otherwise?: () => void): void {
  checkFunction(then, 'the branch for true');
  if (otherwise !== undefined) checkFunction(otherwise, 'the branch for false');
  const { ifTrue, ifFalse, after } = buildIf(b, condition, otherwise !== undefined);
  fillBlock(b, ifTrue, then, after.block);
  if (otherwise) fillBlock(b, ifFalse, otherwise, after.block);
  continueAt(b, after);
}

export function ifValue(
  b: Builder,
  condition: Value | boolean,
  then: Branch,
  otherwise: Branch,
  options?: NameOr<{ type?: Type | undefined }>,
): Value | undefined {
  const wanted = checkWanted(b, options);
  const [whenTrue, whenFalse] = [valueBranch(b, then, roleOf(0)), valueBranch(b, otherwise, roleOf(1))];
  const { ifTrue, ifFalse, after } = buildIf(b, condition, true);
  const outcomes = [fillBranch(b, ifTrue, whenTrue, after.block), fillBranch(b, ifFalse, whenFalse, after.block)];
  continueAt(b, after);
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
  llvm.LLVMNativeBuildBr(b._id, header);
  llvm.LLVMNativePositionAtEnd(b._id, header);
  const test = condition();
  const testId = conditionId(b, test);
  const first = insertBlock(b, 'while.body');
  if (test === true) llvm.LLVMNativeBuildBr(b._id, first);
  else llvm.LLVMNativeBuildCondBr(b._id, testId, first, after.block);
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
  const plan = planCountedLoop(b, start, end, checkOptions(options, COUNTING));
  const rest = splitAtPosition(b, 'for.end');
  const made = llvm.LLVMNativeBuildFor(
    b._id,
    plan.start,
    plan.end,
    plan.stride,
    plan.isDown,
    plan.isSigned,
    plan.name,
    rest?.block,
  );
  const index = b.context._wrap<Value>(made[0]);
  const after = rest ?? { block: made[3] as LLVMBasicBlockRef, first: null };
  buildLoopBody(b, made[1], { next: made[2], end: after.block }, (loop) => body(index, loop));
  continueAt(b, after);
}

export function breakLoop(b: Builder): void {
  llvm.LLVMNativeBuildBr(b._id, checkInLoop(b, b._loops.at(-1)).end);
}

export function continueLoop(b: Builder): void {
  llvm.LLVMNativeBuildBr(b._id, checkInLoop(b, b._loops.at(-1)).next);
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

function buildIf(b: Builder, condition: Value | boolean, hasElse: boolean) {
  const test = conditionId(b, condition);
  const rest = splitAtPosition(b, 'if.end');
  const made = llvm.LLVMNativeBuildIf(b._id, test, hasElse, rest?.block);
  const after = rest ?? { block: made[2] as LLVMBasicBlockRef, first: null };
  return { ifTrue: made[0], ifFalse: made[1] ?? after.block, after };
}

function leaveLoop(b: Builder, loop: LoopTargets, way: keyof LoopControl): void {
  const to = way === 'break' ? 'end' : 'next';
  during(way, () => withOrigin(b, leaveLoop, () => llvm.LLVMNativeBuildBr(b._id, checkInLoop(b, loop)[to])));
}

function buildLoopBody(
  b: Builder,
  block: LLVMBasicBlockRef,
  targets: LoopTargets,
  body: (loop: LoopControl) => void,
): void {
  const loop: LoopControl = {
    break() {
      leaveLoop(b, targets, 'break');
    },
    continue() {
      leaveLoop(b, targets, 'continue');
    },
  };
  b._loops.push(targets);
  try {
    fillBlock(b, block, () => body(loop), targets.next);
  } finally {
    b._loops.pop();
  }
}

/**
 * Runs `build` at the end of `block`, and then goes back to the location that the builder had. It branches to `next`
 * from wherever `build` left off, and gives false if that block was ended already.
 */
export function fillBlock(
  b: Builder,
  block: LLVMBasicBlockRef,
  build: () => unknown,
  next: LLVMBasicBlockRef,
): boolean {
  const mark = llvm.LLVMNativeEnterBranch(b._id, block);
  if (build() instanceof Promise)
    throw new UsageError('a callback must build its code before it returns, so it cannot be async');
  return llvm.LLVMNativeLeaveBranch(b._id, mark, next);
}

/** The same, for a callback whose result is needed. */
export function fillBranch(
  b: Builder,
  block: LLVMBasicBlockRef,
  build: () => unknown,
  next: LLVMBasicBlockRef,
): Outcome {
  let value: unknown;
  const fallsThrough = fillBlock(b, block, () => (value = build()), next);
  return { value, from: fallsThrough ? b.block : undefined };
}

export function conditionId(b: Builder, condition: Value | boolean): LLVMValueRef {
  const id = standaloneId(b.context, condition, 'the condition');
  llvm.LLVMNativeCheckCondition(b._id, id);
  return id;
}

/** A new block right after the builder's, so that nested constructs read in order. */
export function insertBlock(b: Builder, name: string): LLVMBasicBlockRef {
  return llvm.LLVMNativeBuildBlock(b._id, name);
}

/** If the builder is before an instruction, moves the rest of the block to a new one. */
function splitAtPosition(b: Builder, name: string): Continuation | undefined {
  const first = llvm.LLVMNativeGetBuilderPosition(b._id);
  if (first === null) return undefined;
  const head = b.context._wrap<Instruction>(first).parent;
  const block = llvm.LLVMNativeSplitBlock(blockId(head), first, name);
  head.terminator?.erase();
  moveTo(b, head);
  return { block, first };
}

/** Leaves the builder at the end of an open block. */
export function makeContinuation(b: Builder, name: string): Continuation {
  return splitAtPosition(b, name) ?? { block: insertBlock(b, name), first: null };
}

export function continueAt(b: Builder, { block, first }: Continuation): void {
  if (first === null) llvm.LLVMNativeResumeAtEnd(b._id, block);
  else llvm.LLVMNativePositionBefore(b._id, first);
}
