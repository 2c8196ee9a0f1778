// Branches, returns and phis.
import * as C from '../../types/enums.js';
import type {
  BranchInst,
  IndirectBrInst,
  PHINode,
  ReturnInst,
  SwitchInst,
  UnreachableInst,
} from '../ir/instructions/control-flow.js';
import type { FastMathFlags } from '../ir/instructions/flags.js';
import { type Type, typeId } from '../ir/types/types.js';
import { type BasicBlock, blockId, blockIds } from '../ir/values/block.js';
import { standaloneId, type Operand, pairedId, inferredId } from '../ir/values/operands.js';
import { type Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { mapArray, refuse } from '../support/checks.js';
import type { Builder } from './builder.js';
import { hooks } from './hooks.js';
import { flagsOf, nameOf, type NameOr } from './options.js';

export function phi(b: Builder, type: Type, options?: NameOr<FastMathFlags>): PHINode {
  const flags = flagsOf(options, C.LLVMPHI);
  return b.context._wrap(llvm.LLVMNativeBuildPhi(b._id, typeId(type), flags, nameOf(options)));
}

export function ret(b: Builder, value?: Operand): ReturnInst {
  return (b.context._hasCResults && hooks.abi.ret(b, value)) || buildRet(b, value);
}

export function buildRet(b: Builder, value?: Operand): ReturnInst {
  const { context, _id } = b;
  const result =
    value === undefined
      ? null
      : inferredId(context, value, 'the value', () => llvm.LLVMNativeGetBuilderReturnType(_id));
  return context._wrap(llvm.LLVMNativeBuildRet(_id, result));
}

export function condBr(b: Builder, condition: Value | boolean, ifTrue: BasicBlock, ifFalse: BasicBlock): BranchInst {
  const test = standaloneId(b.context, condition, 'the condition');
  const then = blockId(ifTrue, 'the block for true');
  return b.context._wrap(llvm.LLVMNativeBuildCondBr(b._id, test, then, blockId(ifFalse, 'the block for false')));
}

export function switchOn(
  b: Builder,
  value: Value,
  defaultDestination: BasicBlock,
  cases: readonly (readonly [Operand, BasicBlock])[],
): SwitchInst {
  const id = valueId(value);
  if (Array.isArray(defaultDestination)) {
    refuse('the default', 'a BasicBlock', defaultDestination, 'for cases that callbacks build, use switchOn');
  }
  const pairs = mapArray(cases, 'the cases', (pair) => {
    if (!Array.isArray(pair) || pair.length !== 2) refuse('a case', 'an array of a constant and a block', pair);
    const [constant, block] = pair as readonly [Operand, BasicBlock];
    blockId(block, "a case's block");
    return [pairedId(b.context, constant, value, "a case's constant"), block._id];
  });
  const otherwise = blockId(defaultDestination, 'the default');
  return b.context._wrap(llvm.LLVMNativeBuildSwitch(b._id, id, otherwise, pairs.flat()));
}

export function indirectbr(b: Builder, address: Value, destinations: readonly BasicBlock[]): IndirectBrInst {
  const blocks = blockIds(destinations, 'the destinations');
  return b.context._wrap(llvm.LLVMNativeBuildIndirectBr(b._id, valueId(address, 'the address'), blocks));
}

export function unreachable(b: Builder): UnreachableInst {
  return b.context._wrap(llvm.LLVMNativeBuildUnreachable(b._id));
}

export function br(b: Builder, destination: BasicBlock): BranchInst {
  return b.context._wrap(llvm.LLVMNativeBuildBr(b._id, blockId(destination, 'the destination')));
}
