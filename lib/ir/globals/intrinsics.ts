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

/** What `declareIntrinsicFor` has found, by its arguments. It holds while the module has that function under that name. */
const inferred = new WeakMap<Module, Map<string, { callee: FunctionValue; fullName: string }>>();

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
  const key = `${resultId} ${types.join()} ${checkString(name, 'the name')}`;
  let known = inferred.get(module);
  if (!known) inferred.set(module, (known = new Map()));
  const found = known.get(key);
  if (found && llvm.LLVMGetNamedFunctionWithLength(module._id, found.fullName) === found.callee._id)
    return found.callee;

  const overloads = llvm.LLVMNativeInferIntrinsicOverloads(name, resultId, types);
  const callee = module.context._wrap<FunctionValue>(llvm.LLVMNativeGetIntrinsic(module._id, name, overloads));
  known.set(key, { callee, fullName: callee.name });
  return callee;
}
