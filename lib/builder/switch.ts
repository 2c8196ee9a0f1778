// A `switch` that makes its own blocks.
import type { LLVMValueRef } from '../../types/index.js';
import { ConstantInt } from '../ir/constants/constants.js';
import { IntegerType, type Type } from '../ir/types/types.js';
import { type Operand, typedId } from '../ir/values/operands.js';
import { type Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkFunction, mapArray, refuse } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import type { Builder } from './builder.js';
import type { NameOr } from './options.js';
import { type Branch, checkWanted, joinResults, type Outcome, valueBranch } from './results.js';
import { continueAt, fillBranch, insertBlock, makeContinuation } from './structured.js';

/** One constant or several, and the callback that builds the code for them. */
export type SwitchCase<Body = () => void> = readonly [constants: Operand | readonly Operand[], body: Body];

interface CheckedCase {
  readonly constants: readonly ConstantInt[];
  readonly body: () => unknown;
}

export function switchCases(b: Builder, value: Value, cases: readonly SwitchCase[], otherwise?: () => void): void {
  const checked = checkCases(b, value, cases);
  buildCases(b, value, checked, otherwise === undefined ? undefined : checkFunction(otherwise, 'the default'));
}

export function switchValue(
  b: Builder,
  value: Value,
  cases: readonly SwitchCase<Branch>[],
  otherwise: Branch,
  options?: NameOr<{ type?: Type | undefined }>,
): Value | undefined {
  const checked = checkCases(b, value, cases).map(({ constants, body }) => ({
    constants,
    body: valueBranch(b, body as Branch, "a case's body"),
  }));
  if (typeof otherwise !== 'function') {
    refuse('the default', 'a function', otherwise, 'if the cases cover all that can occur, pass () => b.unreachable()');
  }
  const wanted = checkWanted(b, options);
  const outcomes = buildCases(b, value, checked, valueBranch(b, otherwise, 'the default'));
  return joinResults(b, outcomes, wanted, (i) =>
    i < checked.length ? `the case for ${checked[i].constants[0].value}` : 'the default',
  );
}

/** Finds every mistake before there are blocks to take back. */
function checkCases(b: Builder, value: Value, cases: readonly SwitchCase[]): CheckedCase[] {
  llvm.LLVMNativeCheckOperand(b._id, valueId(value));
  const { type } = value;
  if (!(type instanceof IntegerType)) throw new UsageError(`the value must be an integer, got ${String(type)}`);
  const positions = new Map<Value, number>();
  return mapArray(cases, 'the cases', (pair, position) => {
    const role = `cases[${position}]`;
    if (!Array.isArray(pair) || pair.length !== 2) refuse(role, 'a pair such as [1, () => ...]', pair);
    const [given, body] = pair as SwitchCase;
    const constants = mapArray([given].flat(), role, (operand) => {
      const id = b.context._checkOwn(typedId(operand, type, `the constant of ${role}`));
      const constant = b.context._wrap<Value>(id);
      if (!(constant instanceof ConstantInt) || constant.type !== type) {
        throw new UsageError(`${role} needs a constant of the type ${String(type)}, got ${String(constant)}`);
      }
      const earlier = positions.get(constant);
      if (earlier !== undefined) {
        throw new UsageError(`duplicate case ${String(constant)}, in cases[${earlier}] and ${role}`);
      }
      positions.set(constant, position);
      return constant;
    });
    if (constants.length === 0) throw new UsageError(`${role} has no constant; pass the default after the cases`);
    return { constants, body: checkFunction(body, `the body of ${role}`) };
  });
}

function buildCases(
  b: Builder,
  value: Value,
  cases: readonly CheckedCase[],
  otherwise: (() => unknown) | undefined,
): Outcome[] {
  // Each new block comes right after the builder's, so they are made from the last to the first.
  const after = makeContinuation(b, 'switch.end');
  const fallback = otherwise ? insertBlock(b, 'switch.default') : after.block;
  const blocks = cases.map(() => insertBlock(b, 'switch.case')).reverse();
  const targets = cases.flatMap(({ constants }, i) =>
    constants.flatMap(({ _id }) => [_id, blocks[i] as number as LLVMValueRef]),
  );
  llvm.LLVMNativeBuildSwitch(b._id, value._id, fallback, targets);
  const outcomes = cases.map(({ body }, i) => fillBranch(b, blocks[i], body, after.block));
  if (otherwise) outcomes.push(fillBranch(b, fallback, otherwise, after.block));
  continueAt(b, after);
  return outcomes;
}
