// Calls of intrinsics and of the C library.
import * as C from '../../types/enums.js';
import type { FunctionValue } from '../ir/globals/function.js';
import { declareIntrinsic, declareIntrinsicFor } from '../ir/globals/intrinsics.js';
import type { CallInst } from '../ir/instructions/calls.js';
import type { Module } from '../ir/modules/module.js';
import { type FunctionType, IntegerType, Type, typeId, VectorType } from '../ir/types/types.js';
import { isLiteral, type Operand } from '../ir/values/operands.js';
import { type Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkAlignment, checkBoolean, checkOptions } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import { binary } from './arithmetic.js';
import type { Builder } from './builder.js';
import { buildCall, CALL, type CallOptions } from './calls.js';
import { convert } from './casts.js';
import { nameOf, type NameOr, optionsOf } from './options.js';
import { moduleOf } from './position.js';
import { sizesOf } from './sizes.js';

/** What `Builder.intrinsic` takes. */
export interface IntrinsicOptions extends Omit<CallOptions, 'type' | 'callingConvention'> {
  /** The result's type, for an intrinsic whose arguments do not imply it. */
  result?: Type | undefined;
  /** All the overload types, in place of inferring them. */
  overloads?: readonly Type[] | undefined;
}

/** What `memcpy`, `memmove` and `memset` may assume. */
export interface MemoryOperationOptions {
  /** The alignment in bytes of the destination, and of the source. By default 1. */
  align?: number | undefined;
  /** Whether the optimiser must leave the operation as it is. */
  volatile?: boolean | undefined;
}

const INTRINSIC = [
  ...CALL.filter((key) => key !== 'type' && key !== 'callingConvention'),
  'result',
  'overloads',
] as const;

export function intrinsic(
  b: Builder,
  name: string,
  args: readonly Operand[],
  options?: NameOr<IntrinsicOptions>,
): CallInst {
  const given = optionsOf(options, INTRINSIC);
  return undoDeclarationOnError(b, (module) => {
    const callee =
      given.overloads === undefined
        ? declareIntrinsicFor(module, name, args, given.result)
        : declareIntrinsic(module, name, given.overloads);
    const { result } = callee.functionType;
    if (given.result !== undefined && typeId(given.result, 'the result') !== result._id) {
      throw new UsageError(`${callee.name} returns ${String(result)}, not ${String(given.result)}`);
    }
    return buildCall(b, callee, args, given, nameOf(options));
  });
}

export function malloc(
  b: Builder,
  typeOrSize: Type | Operand,
  options?: NameOr<{ count?: Operand | undefined }>,
): CallInst {
  const { count } = optionsOf(options, ['name', 'count']);
  return undoDeclarationOnError(b, (module) => {
    const { fn, ptr } = b.context.types;
    const [type, name] = [fn(ptr, [sizesOf(module).type]), nameOf(options)];
    const times = count === undefined ? undefined : checkSize(b, count, 'the count');
    const callee = libraryFunction(module, 'malloc', type);
    const size =
      typeOrSize instanceof Type
        ? buildSizeOf(b, module, typeOrSize)
        : toSizeType(b, checkSize(b, typeOrSize, 'the size'));
    const total = times ? binary(b, C.LLVMMul, size, toSizeType(b, times), 0, null) : size;
    return buildCall(b, callee, [total], { type }, name);
  });
}

export function free(b: Builder, pointer: Value): CallInst {
  valueId(pointer, 'the pointer');
  const { types } = b.context;
  const type = types.fn(types.void, [types.ptr]);
  return undoDeclarationOnError(b, (module) =>
    buildCall(b, libraryFunction(module, 'free', type), [pointer], { type }, null),
  );
}

export function sizeOf(b: Builder, type: Type): Value {
  return undoDeclarationOnError(b, (module) => buildSizeOf(b, module, type));
}

function sizeTypeOf(b: Builder): Type {
  return sizesOf(moduleOf(b)).type;
}

function buildSizeOf(b: Builder, module: Module, type: Type): Value {
  const sizes = sizesOf(module);
  b.context._checkOwn(typeId(type));
  if (!(type instanceof VectorType && type.scalable)) return sizes.of(type);
  const minSize = sizes.layout.minSizeOf(type);
  const scale = buildCall(b, declareIntrinsic(module, 'llvm.vscale', [sizes.type]), [], {}, null);
  return binary(b, C.LLVMMul, scale, minSize, 0, null);
}

function checkSize(b: Builder, size: Operand, role: string): Value {
  if (isLiteral(size) && Number(size) < 0) throw new UsageError(`${role} must not be negative, got ${size}`);
  const value = isLiteral(size) ? sizeTypeOf(b)._const(size) : size;
  llvm.LLVMNativeCheckOperand(b._id, valueId(value, role));
  if (value.type instanceof IntegerType) return value;
  throw new UsageError(`${role} must be an integer, got ${String(value.type)}`);
}

function toSizeType(b: Builder, size: Value): Value {
  const [from, to] = [size.type, sizeTypeOf(b)];
  return from === to ? size : convert(b, llvm.LLVMNativeChooseCast(from._id, to._id, false), size, to, 0, null);
}

export function memoryIntrinsic(
  b: Builder,
  name: string,
  destination: Value,
  source: Operand,
  size: Operand,
  options: MemoryOperationOptions | undefined,
): CallInst {
  const given = checkOptions(options, ['align', 'volatile']);
  const align = given.align === undefined ? undefined : checkAlignment(given.align);
  const isCopy = name !== 'llvm.memset';
  valueId(destination, 'the destination');
  if (isCopy) valueId(source, 'the source');
  const length = isLiteral(size) ? checkSize(b, size, 'the size') : size;
  const args = [destination, source, length, checkBoolean(given.volatile, 'volatile', false)];
  const call = undoDeclarationOnError(b, (module) =>
    buildCall(b, declareIntrinsicFor(module, name, args), args, {}, null),
  );
  if (align !== undefined) for (const index of isCopy ? [0, 1] : [0]) call.paramAttributes(index).add('align', align);
  return call;
}

/** If `build` throws, takes back what it declared. */
function undoDeclarationOnError<T>(b: Builder, build: (module: Module) => T): T {
  const module = moduleOf(b);
  const last = llvm.LLVMGetLastFunction(module._id);
  try {
    return build(module);
  } catch (error) {
    const added = module.isAlive ? llvm.LLVMGetLastFunction(module._id) : null;
    if (added && added !== last && !llvm.LLVMGetFirstUse(added)) llvm.LLVMDeleteFunction(added);
    throw error;
  }
}

function libraryFunction(module: Module, name: string, type: FunctionType): FunctionValue {
  const known = module.getFunction(name);
  if (!known && (module.getGlobal(name) ?? module.getAlias(name) ?? module.getIFunc(name))) {
    throw new UsageError(`the module's @${name} is not a function, and hides C's ${name}; rename it`);
  }
  const callee = known ?? module.addFunction(name, type);
  if (callee.functionType === type) return callee;
  throw new UsageError(
    `the module's @${name} has the type ${String(callee.functionType)}, but C's ${name} is ${String(type)}; ` +
      'rename that function, or use call to call it',
  );
}
