import * as C from '../../types/enums.js';
import { UsageError } from '../support/errors.js';
import { llvm } from '../native/addon.js';
import { checkAlignment, checkBoolean, checkOptions } from '../support/checks.js';
import type { FunctionValue } from '../ir/globals/function.js';
import type { CallInst } from '../ir/instructions/calls.js';
import { declareIntrinsic, declareIntrinsicFor } from '../ir/globals/intrinsics.js';
import type { Module } from '../ir/modules/module.js';
import { isLiteral, type Operand } from '../ir/values/operands.js';
import { type FunctionType, IntegerType, Type, typeId, VectorType } from '../ir/types/types.js';
import { type Value, valueId } from '../ir/values/value.js';
import { CALL, type CallOptions } from './calls.js';
import { nameOf, type NameOr, optionsOf } from './options.js';
import { StructuredBuilder } from './structured.js';

/** What `Builder.intrinsic` takes. */
export interface IntrinsicOptions extends Omit<CallOptions, 'type' | 'callingConvention'> {
  /** The result's type, for an intrinsic whose arguments do not settle it. */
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

/** The part of `Builder` for calls of intrinsics and of the C library. */
export abstract class LibraryBuilder extends StructuredBuilder {
  /** Calls an intrinsic, which is declared with the overload types that the arguments imply: `b.intrinsic('llvm.sqrt', [x])`. */
  intrinsic(name: string, args: readonly Operand[] = [], options?: NameOr<IntrinsicOptions>): CallInst {
    const given = optionsOf(options, INTRINSIC);
    return this._declaring((module) => {
      const callee =
        given.overloads === undefined
          ? declareIntrinsicFor(module, name, args, given.result)
          : declareIntrinsic(module, name, given.overloads);
      const { result } = callee.functionType;
      if (given.result !== undefined && typeId(given.result, 'the result') !== result._id) {
        throw new UsageError(`${callee.name} returns ${String(result)}, not ${String(given.result)}`);
      }
      return this._call(callee, args, given, nameOf(options));
    });
  }

  /** Copies `size` bytes between ranges that do not overlap. */
  memcpy(destination: Value, source: Value, size: Operand, options?: MemoryOperationOptions): CallInst {
    return this._memoryOperation('llvm.memcpy', [destination, source], size, options);
  }

  /** Copies `size` bytes between ranges that may overlap. */
  memmove(destination: Value, source: Value, size: Operand, options?: MemoryOperationOptions): CallInst {
    return this._memoryOperation('llvm.memmove', [destination, source], size, options);
  }

  /** Fills `size` bytes with an `i8`. */
  memset(destination: Value, byte: Operand, size: Operand, options?: MemoryOperationOptions): CallInst {
    return this._memoryOperation('llvm.memset', [destination, byte], size, options);
  }

  /**
   * Calls C's `malloc`, for a type or a number of bytes, times `count`. Both are read as unsigned, and are converted to
   * the integer that is as wide as a pointer.
   */
  malloc(typeOrSize: Type | Operand, options?: NameOr<{ count?: Operand | undefined }>): CallInst {
    const { count } = optionsOf(options, ['name', 'count']);
    return this._declaring((module) => {
      const { fn, ptr } = this.context.types;
      const [type, name] = [fn(ptr, [this._sizeType()]), nameOf(options)];
      const times = count === undefined ? undefined : this._checkSize(count, 'the count');
      const callee = libraryFunction(module, 'malloc', type);
      const size =
        typeOrSize instanceof Type ? this._sizeOf(typeOrSize) : this._widen(this._checkSize(typeOrSize, 'the size'));
      const total = times ? this._binary(C.LLVMMul, size, this._widen(times), 0, null) : size;
      return this._call(callee, [total], { type }, name);
    });
  }

  /** Calls C's `free`. */
  free(pointer: Value): CallInst {
    valueId(pointer, 'the pointer');
    const { types } = this.context;
    const type = types.fn(types.void, [types.ptr]);
    return this._declaring((module) => this._call(libraryFunction(module, 'free', type), [pointer], { type }, null));
  }

  /** The bytes between two elements of an array of `type`, as an integer as wide as a pointer. It is a constant, but for a scalable vector. */
  sizeOf(type: Type): Value {
    return this._declaring(() => this._sizeOf(type));
  }

  /** @internal */
  _sizeType(): Type {
    return this.context.types.int(this._module().dataLayout.pointerBits());
  }

  /** @internal */
  _sizeOf(type: Type): Value {
    const [module, sizeType] = [this._module(), this._sizeType()];
    this.context._checkOwn(typeId(type));
    if (!(type instanceof VectorType && type.scalable)) return sizeType._const(module.dataLayout.sizeOf(type));
    const least = module.dataLayout.minSizeOf(type);
    const scale = this._call(declareIntrinsic(module, 'llvm.vscale', [sizeType]), [], {}, null);
    return this._binary(C.LLVMMul, scale, least, 0, null);
  }

  /** @internal */
  _checkSize(size: Operand, role: string): Value {
    if (isLiteral(size) && Number(size) < 0) throw new UsageError(`${role} must not be negative, got ${size}`);
    const value = isLiteral(size) ? this._sizeType()._const(size) : size;
    llvm.LLVMNativeCheckOperand(this._id, valueId(value, role));
    if (value.type instanceof IntegerType) return value;
    throw new UsageError(`${role} must be an integer, got ${String(value.type)}`);
  }

  /** @internal */
  _widen(size: Value): Value {
    const [from, to] = [size.type, this._sizeType()];
    return from === to ? size : this._convert(llvm.LLVMNativeChooseCast(from._id, to._id, false), size, to, 0, null);
  }

  /** @internal */
  _memoryOperation(
    name: string,
    [destination, source]: [Value, Operand],
    size: Operand,
    options: MemoryOperationOptions | undefined,
  ): CallInst {
    const given = checkOptions(options, ['align', 'volatile']);
    const align = given.align === undefined ? undefined : checkAlignment(given.align);
    const isCopy = name !== 'llvm.memset';
    valueId(destination, 'the destination');
    if (isCopy) valueId(source, 'the source');
    const length = isLiteral(size) ? this._checkSize(size, 'the size') : size;
    const args = [destination, source, length, checkBoolean(given.volatile, 'volatile', false)];
    const call = this._declaring((module) => this._call(declareIntrinsicFor(module, name, args), args, {}, null));
    if (align !== undefined) for (const index of isCopy ? [0, 1] : [0]) call.paramAttributes(index).add('align', align);
    return call;
  }

  /** @internal If `build` throws, takes back what it declared. */
  _declaring<T>(build: (module: Module) => T): T {
    const module = this._module();
    const last = llvm.LLVMGetLastFunction(module._id);
    try {
      return build(module);
    } catch (error) {
      const added = module.isAlive ? llvm.LLVMGetLastFunction(module._id) : null;
      if (added && added !== last && !llvm.LLVMGetFirstUse(added)) llvm.LLVMDeleteFunction(added);
      throw error;
    }
  }
}

function libraryFunction(module: Module, name: string, type: FunctionType): FunctionValue {
  if (module.getGlobal(name) ?? module.getAlias(name) ?? module.getIFunc(name)) {
    throw new UsageError(`the module's @${name} is not a function, and hides C's ${name}; rename it`);
  }
  const callee = module.getFunction(name) ?? module.addFunction(name, type);
  if (callee.functionType === type) return callee;
  throw new UsageError(
    `the module's @${name} has the type ${String(callee.functionType)}, but C's ${name} is ${String(type)}; ` +
      'rename that function, or use call to call it',
  );
}
