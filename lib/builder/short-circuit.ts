// `&&` and `||`, whose right side runs only if the left does not settle the result.
import type { Value } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { refuse } from '../support/checks.js';
import type { Builder } from './builder.js';
import { type NameOr, onlyNameOf } from './options.js';
import { openBlock } from './position.js';
import { checkWanted, joinResults, valueBranch } from './results.js';
import { conditionId, continueAt, fillBranch, insertBlock, makeContinuation } from './structured.js';

export function shortCircuit(
  b: Builder,
  operator: 'and' | 'or',
  left: Value | boolean,
  right: () => Value | boolean | void,
  options?: NameOr,
): Value {
  if (typeof right !== 'function') {
    refuse(
      'the right side',
      'a function that builds it',
      right,
      `write () => ..., or use ${operator} to evaluate both`,
    );
  }
  const wanted = checkWanted(b, { name: onlyNameOf(options) ?? undefined, type: b.context.types.i1 });
  const test = conditionId(b, left);
  const after = makeContinuation(b, `${operator}.end`);
  const [head, rest] = [openBlock(b), insertBlock(b, `${operator}.rhs`)];
  if (operator === 'and') llvm.LLVMNativeBuildCondBr(b._id, test, rest, after.block);
  else llvm.LLVMNativeBuildCondBr(b._id, test, after.block, rest);
  const outcome = fillBranch(b, rest, valueBranch(b, right, 'the right side'), after.block);
  continueAt(b, after);
  return joinResults(b, [{ value: operator === 'or', from: head }, outcome], wanted, () => 'the right side') as Value;
}
