import { llvm } from '../../native/addon.js';
import { checkString, mapArray } from '../../support/checks.js';
import type { FunctionValue } from './function.js';
import type { Module } from '../modules/module.js';
import { isLiteral, type Operand } from '../values/operands.js';
import { type Type, typeId, typeIds } from '../types/types.js';
import { valueId } from '../values/value.js';

/** Finds or declares an intrinsic in a module. */
export function declareIntrinsic(module: Module, name: string, overloads: readonly Type[]): FunctionValue {
  const ids = typeIds(overloads, 'overload type');
  return module.context._wrap(llvm.LLVMNativeGetIntrinsic(module._id, checkString(name, 'the name'), ids));
}

/** The same, with the overload types that a call's arguments and result imply. */
export function declareIntrinsicFor(
  module: Module,
  name: string,
  args: readonly Operand[],
  result?: Type,
): FunctionValue {
  const types = mapArray(args, 'the arguments', (each) =>
    isLiteral(each) ? null : llvm.LLVMTypeOf(valueId(each, 'an argument')),
  );
  const resultId = result === undefined ? null : typeId(result, 'the result');
  const overloads = llvm.LLVMNativeInferIntrinsicOverloads(checkString(name, 'the name'), resultId, types);
  return module.context._wrap(llvm.LLVMNativeGetIntrinsic(module._id, name, overloads));
}
