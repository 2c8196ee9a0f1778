import { checkInstance } from '../../core/handle.js';
import { publishFunctions } from '../../core/publish.js';
import type { Module } from '../../ir/modules/module.js';
import { ArrayType, FloatingPointType, type IntegerType, type StructType, type Type } from '../../ir/types/types.js';
import { VectorType } from '../../ir/types/types.js';
import { checkAlignment, checkInteger } from '../../support/checks.js';
import { isWindows, longDoubleOf, targetOf } from './targets.js';

/** The types of C that depend on the target, and those that LLVM has no name for. */
export interface CTypes {
  /** `int` */
  readonly int: IntegerType<32>;
  /** `long`, which has 32 bits on Windows and wasm32. */
  readonly long: IntegerType;
  /** `size_t`, and so also `ptrdiff_t` and `intptr_t`. */
  readonly size_t: IntegerType;
  /** `long double` */
  readonly longDouble: FloatingPointType;
  /** Whether a plain `char` is signed. */
  readonly isCharSigned: boolean;
  /** A complex number, as a struct of its real and imaginary parts: `complex(double)`. */
  readonly complex: <Part extends FloatingPointType>(part: Part) => StructType<readonly [Part, Part]>;
  /**
   * A field with no size that aligns the field after it. As the last field of a struct, or a member of a union, it
   * aligns the whole: `struct([i32, i32, alignas(16)])`.
   */
  readonly alignas: (bytes: number) => ArrayType;
}

/** The most that every supported object format allows. */
const MAX_ALIGNMENT = 8192;

const complexByPart = new WeakMap<Type, StructType>();

export const isComplex = (type: StructType): boolean => complexByPart.get(type.fields[0]) === type;

/** A vector is aligned to its size, so an array of none has any alignment that is wanted, and takes no room. */
export function isAlignas(type: Type): boolean {
  if (!(type instanceof ArrayType) || type.length !== 0) return false;
  const { elementType } = type;
  return elementType instanceof VectorType && elementType.elementType === type.context.types.i8;
}

export function cTypesOf(module: Module): CTypes {
  const target = targetOf(module);
  const { context } = module;
  const { types } = context;
  const word = target.arch === 'wasm32' ? types.i32 : types.i64;
  const hasUnsignedChar = target.arch === 'aarch64' ? target.system !== 'apple' && !isWindows(target) : false;
  return Object.freeze(
    publishFunctions<CTypes>({
      int: types.i32,
      long: isWindows(target) ? types.i32 : word,
      size_t: word,
      longDouble: types[longDoubleOf(target)],
      isCharSigned: !hasUnsignedChar && target.arch !== 'riscv64',
      complex<Part extends FloatingPointType>(part: Part) {
        context._checkOwn(checkInstance(part, FloatingPointType, 'the type of the parts')._id);
        // It is named because some targets pass it differently from a struct of two numbers.
        if (!complexByPart.has(part)) complexByPart.set(part, types.namedStruct(`complex.${part.kind}`, [part, part]));
        return complexByPart.get(part) as StructType<readonly [Part, Part]>;
      },
      alignas(bytes) {
        const length = checkInteger(checkAlignment(bytes), 'the alignment', 1, MAX_ALIGNMENT);
        return types.array(types.vector(types.i8, length), 0);
      },
    }),
  );
}
