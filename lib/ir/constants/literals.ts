// From JS values to constants of a given type.
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { describe, refuse } from '../../support/checks.js';
import { Constant } from './constants.js';
import { isLiteral } from '../values/operands.js';
import { storageOf } from './unions.js';
import { indexOfField, inFieldOrder, isPlainObject, onlyMember } from '../types/fields.js';
import type { ArrayType, FloatingPointType, IntegerType, StructType, Type, VectorType } from '../types/types.js';

/** What `Type.const` takes: a JS value, or a constant that already has the type. */
export type ConstantLike =
  | number
  | bigint
  | boolean
  | string
  | null
  | Constant
  | ArrayLike<ConstantLike>
  | { readonly [field: string]: ConstantLike };

const MAX_ELEMENTS = 2 ** 24;

// The element types whose constants LLVM stores as plain memory, and the typed arrays that hold just those values.
const PLAIN_ARRAYS: Readonly<Record<string, readonly string[] | undefined>> = {
  i8: ['Int8Array', 'Uint8Array', 'Uint8ClampedArray'],
  i16: ['Int16Array', 'Uint16Array'],
  i32: ['Int32Array', 'Uint32Array'],
  i64: ['BigInt64Array', 'BigUint64Array'],
  float: ['Float32Array'],
  double: ['Float64Array'],
};

function refuseFor(type: Type, expected: string, value: unknown, advice?: string): never {
  return refuse(`a constant of the type ${type.toString()}`, expected, value, advice);
}

function checkWhole(type: Type, value: unknown): number | bigint {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return value as number | bigint;
  return refuseFor(type, Number.isInteger(value) ? 'a bigint if it is beyond 2 ** 53' : 'an integer', value);
}

function checkFits(type: Type, value: number | bigint, bits: number): void {
  const fits =
    typeof value === 'number'
      ? value >= -(2 ** (bits - 1)) && value < 2 ** bits
      : (value < 0n ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) === value;
  if (fits) return;
  const range = bits <= 64 ? `, which holds ${-(1n << BigInt(bits - 1))} to ${(1n << BigInt(bits)) - 1n}` : '';
  throw new UsageError(`${describe(value)} does not fit ${type.toString()}${range}`);
}

/** An integer or floating-point constant from its bit pattern. */
export function fromBits<T extends Constant>(type: IntegerType | FloatingPointType, value: unknown): T {
  const { bits } = type;
  const whole = checkWhole(type, value);
  checkFits(type, whole, bits);
  const id =
    bits <= 64 && type.kind === 'integer'
      ? llvm.LLVMConstInt(type._id, whole, whole < 0)
      : llvm.LLVMNativeConstFromBits(type._id, BigInt.asUintN(bits, BigInt(whole)).toString(16));
  return type.context._wrap(id);
}

function real(type: FloatingPointType, value: unknown): Constant {
  if (typeof value === 'number') return type.context._wrap(llvm.LLVMConstReal(type._id, value));
  if (typeof value !== 'bigint') refuseFor(type, 'a number', value);
  const digits = `${value < 0n ? '-' : ''}0x${(value < 0n ? -value : value).toString(16)}p0`;
  return type.context._wrap(llvm.LLVMNativeParseConstFP(type._id, digits));
}

function splat(type: VectorType, element: Constant): Constant {
  return type.context._wrap(llvm.LLVMNativeConstSplat(type._id, element._id));
}

/** A number, bigint or boolean where an instruction wants `type`. */
export function literalOperand(type: Type, value: unknown): Constant {
  const { kind } = type;
  if (kind === 'integer') {
    const integer = type as IntegerType;
    return fromBits(integer, typeof value === 'boolean' && integer.bits === 1 ? Number(value) : value);
  }
  if (kind === 'vector') return splat(type as VectorType, literalOperand((type as VectorType).elementType, value));
  if ('fromBits' in type) return real(type as FloatingPointType, value);
  const advice = kind === 'pointer' ? '; use ptr.zero for null, or ptr.const(address), or gep to add an offset' : '';
  throw new UsageError(`expected ${type.toString()}, got ${describe(value)}${advice}`);
}

function pointer(type: Type, value: unknown): Constant {
  if (value === null) return type.zero;
  if (typeof value !== 'bigint' && typeof value !== 'number')
    refuseFor(
      type,
      'null, an address or a global',
      value,
      typeof value === 'string' ? 'use mod.addString for text' : undefined,
    );
  return type.context._wrap(llvm.LLVMConstIntToPtr(type.context.types.i64._const(value)._id, type._id));
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function aggregate(type: Type, values: unknown, length: number, typeAt: (index: number) => Type): Constant {
  if (!isList(values)) refuseFor(type, 'an array', values);
  if (values.length !== length) throw new UsageError(`${type.toString()} has ${length} elements, got ${values.length}`);
  if (type.kind === 'array' && ArrayBuffer.isView(values)) {
    const element = typeAt(0);
    if (PLAIN_ARRAYS[element.toString()]?.includes((values as Uint8Array)[Symbol.toStringTag])) {
      const bytes = new Uint8Array(length ? values.buffer : new ArrayBuffer(0), values.byteOffset, values.byteLength);
      return type.context._wrap(llvm.LLVMConstDataArray(element._id, bytes));
    }
  }
  if (length > MAX_ELEMENTS) {
    throw new UsageError(
      `the limit is ${MAX_ELEMENTS} elements, got ${length}; pass a typed array of the element type`,
    );
  }
  const ids = Array.from({ length }, (_, i) => constantOf(typeAt(i), values[i])._id);
  return type.context._wrap(llvm.LLVMNativeConstAggregate(type._id, ids));
}

function sequence(type: ArrayType | VectorType, values: unknown): Constant {
  const { elementType } = type;
  const isText = typeof values === 'string' && elementType === type.context.types.i8;
  return aggregate(type, isText ? Buffer.from(values) : values, type.length, () => elementType);
}

function struct(type: StructType, values: unknown): Constant {
  const { fields } = type;
  return aggregate(type, byPosition(type, values), fields.length, (i) => fields[i]);
}

function byPosition(type: StructType, values: unknown): unknown {
  if (!type._names || !isPlainObject(values)) return values;
  if (!type._union) return inFieldOrder(type, values);
  const [name, value] = onlyMember(type, values);
  return storageOf(type, constantOf(type._union.members[indexOfField(type, name)], value), type._union.layout);
}

/** What `Type.const` gives. */
export function constantOf(type: Type, value: unknown): Constant {
  if (value instanceof Constant) {
    type.context._checkOwn(value._id);
    if (value.type === type) return value;
    if (type.kind === 'vector' && value.type === (type as VectorType).elementType)
      return splat(type as VectorType, value);
    throw new UsageError(`expected a constant of the type ${type.toString()}, got ${value.type.toString()}`);
  }
  if ('bits' in type) return isLiteral(value) ? type._const(value) : literalOperand(type, value);
  switch (type.kind) {
    case 'pointer':
      return pointer(type, value);
    case 'array':
      return sequence(type as ArrayType, value);
    case 'vector': {
      const vector = type as VectorType;
      return isList(value) ? sequence(vector, value) : splat(vector, constantOf(vector.elementType, value));
    }
    case 'struct':
      return struct(type as StructType, value);
    default:
      throw new UsageError(`no JS value stands for a constant of the type ${type.toString()}, got ${describe(value)}`);
  }
}
