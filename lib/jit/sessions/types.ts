// The JS types of JIT code's values, worked out from LLVM types.
import type { Module } from '../../ir/modules/module.js';
import type { ArrayType, FloatingPointType, FunctionType, IntegerType, PointerType } from '../../ir/types/types.js';
import type { StructType, Type, VectorType, VoidType } from '../../ir/types/types.js';
import type { PrecompiledSource } from '../compiling/loader.js';

/** What a JIT can load: a module, IR text, the bytes of bitcode, IR text or an object file, or precompiled code. */
export type JITSource = Module | string | Uint8Array | PrecompiledSource;

/** What JS can pass as a `ptr`. */
export type JITPointer = ArrayBufferView | ArrayBufferLike | string | bigint | null;

/** Any value that JS can pass to JIT code. */
export type JITArgument = boolean | number | JITPointer | readonly JITArgument[];

/** Any value that JIT code can give to JS. */
export type JITValue = boolean | number | bigint | JITValue[];

/** The widths of the integers that cross as a `number`. */
// prettier-ignore
export type NumberBits =
  | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16 | 17
  | 18 | 19 | 20 | 21 | 22 | 23 | 24 | 25 | 26 | 27 | 28 | 29 | 30 | 31 | 32;

/** What JS passes for an LLVM type. */
export type JITArgumentOf<T> =
  T extends IntegerType<infer Bits>
    ? number extends Bits
      ? boolean | number | bigint
      : Bits extends 1
        ? boolean
        : Bits extends NumberBits
          ? number
          : bigint | number
    : T extends FloatingPointType
      ? number
      : T extends PointerType
        ? JITPointer
        : T extends StructType<infer Fields>
          ? { readonly [I in keyof Fields]: JITArgumentOf<Fields[I]> }
          : T extends ArrayType<infer Element> | VectorType<infer Element>
            ? ArrayLike<JITArgumentOf<Element>>
            : JITArgument;

/** What JS gets for an LLVM type. */
export type JITValueOf<T> =
  T extends IntegerType<infer Bits>
    ? number extends Bits
      ? boolean | number | bigint
      : Bits extends 1
        ? boolean
        : Bits extends NumberBits
          ? number
          : bigint
    : T extends FloatingPointType
      ? number
      : T extends PointerType
        ? bigint
        : T extends StructType<infer Fields>
          ? { -readonly [I in keyof Fields]: JITValueOf<Fields[I]> }
          : T extends ArrayType<infer Element> | VectorType<infer Element>
            ? JITValueOf<Element>[]
            : JITValue;

/** A function whose signature TypeScript does not know. */
export type JITFunction = (...args: unknown[]) => JITValue | undefined;

/** The JS function for an LLVM function type. What is not known of the type is left loose. */
export type JITFunctionOf<F extends FunctionType> =
  F extends FunctionType<infer Result, infer Params>
    ? (
        ...args: number extends Params['length']
          ? unknown[]
          : { -readonly [I in keyof Params]: JITArgumentOf<Params[I]> }
      ) => Result extends VoidType ? void : Type extends Result ? JITValue | undefined : JITValueOf<Result>
    : never;

/** What a name can be defined as: a JS function, an address, or memory that JS owns. */
export type JITImport = ((...args: never[]) => unknown) | bigint | ArrayBufferView | ArrayBufferLike;
