// What the branches of a construct give, and the phi that joins it.
import { FunctionValue } from '../ir/globals/function.js';
import { CallInst } from '../ir/instructions/calls.js';
import { type Type, typeId, VoidType } from '../ir/types/types.js';
import { type BasicBlock, blockId } from '../ir/values/block.js';
import { type Operand, typedId } from '../ir/values/operands.js';
import { Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkFunction } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import type { Builder } from './builder.js';
import { phi, unreachable } from './control-flow.js';
import { nameOf, type NameOr, optionsOf } from './options.js';
import { moveTo } from './position.js';

/** Builds one branch of `ifValue` or `switchValue`, and returns its value if it has one. */
export type Branch = () => Operand | void;

/** The type and name that the user asked for. */
export interface Wanted {
  readonly type: Type | undefined;
  readonly name: string | null;
}

/** How a branch ended. */
export interface Outcome {
  readonly value: unknown;
  /** The block that goes on to the continuation, unless the branch left in another way. */
  readonly from: BasicBlock | undefined;
}

export function checkWanted(b: Builder, options: NameOr<{ type?: Type | undefined }> | undefined): Wanted {
  const [{ type }, name] = [optionsOf(options, ['name', 'type']), nameOf(options)];
  if (type !== undefined) b.context._checkOwn(typeId(type));
  if (name) llvm.LLVMNativeCheckLocalName(name);
  return { type, name };
}

const isNothing = (value: unknown): boolean =>
  value === undefined || (value instanceof Value && value.type instanceof VoidType);

function isDeadEnd(block: BasicBlock): boolean {
  if (block !== block.parent.entryBlock && block.predecessors.length === 0) return true;
  const last = block.context._wrapOptional(llvm.LLVMGetLastInstruction(blockId(block)));
  if (!(last instanceof CallInst)) return false;
  const { callee } = last;
  return last.attributes.has('noreturn') || (callee instanceof FunctionValue && callee.attributes.has('noreturn'));
}

/** Wraps a callback, so that it owes no value where control cannot reach its end, as after a call of `abort`. */
export function valueBranch(b: Builder, branch: Branch, role: string): () => unknown {
  checkFunction(branch, role);
  return () => {
    const value = branch();
    const block = isNothing(value) ? b.block : undefined;
    if (block && !block.terminator && isDeadEnd(block)) {
      moveTo(b, block);
      unreachable(b);
    }
    return value;
  };
}

/** Builds the phi of what the branches gave, if they gave anything. `roleOf` names a branch for a message. */
export function joinResults(
  b: Builder,
  outcomes: readonly Outcome[],
  wanted: Wanted,
  roleOf: (index: number) => string,
): Value | undefined {
  const arriving = outcomes.filter(({ from }) => from);
  const giving = arriving.filter(({ value }) => !isNothing(value));
  if (giving.length === 0 && (!wanted.type || wanted.type instanceof VoidType)) return undefined;

  const role = (outcome: Outcome): string => roleOf(outcomes.indexOf(outcome));
  const model = giving.find(({ value }) => value instanceof Value) ?? giving[0];
  const type = wanted.type ?? typeOfResult(b, model.value, role(model));
  const ids = arriving.map((outcome) => {
    const value = outcome.value as Operand;
    const found = isNothing(value) ? 'nothing' : value instanceof Value ? value.type : type;
    if (found === type) return typedId(value, type, "a branch's result");
    const expected = wanted.type ? `the result is ${String(type)}` : `${role(model)} gives ${String(type)}`;
    const advice = found === 'nothing' ? 'return a value, or end the block with ret or unreachable' : 'convert it';
    throw new UsageError(`${role(outcome)} gives ${String(found)}, but ${expected}; ${advice}`);
  });
  if (arriving.length === 0) return type.poison;
  const joined = phi(b, type, wanted.name ?? undefined);
  arriving.forEach(({ from }, i) => llvm.LLVMNativeAddIncoming(joined._id, ids[i], blockId(from)));
  return joined;
}

function typeOfResult(b: Builder, value: unknown, role: string): Type {
  if (value instanceof Value) return value.type;
  if (typeof value === 'boolean') return b.context.types.i1;
  if (typeof value !== 'number' && typeof value !== 'bigint') valueId(value, `the result of ${role}`);
  throw new UsageError('cannot infer a type, because no branch returns a Value; pass { type }');
}
