import type { LLVMTypeRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import {
  checkAddressSpace,
  checkBooleanOption,
  checkInteger,
  checkString,
  mapArray,
  refuse,
} from '../../support/checks.js';
import { publishFunctions } from '../../core/publish.js';
import type { Context } from '../modules/context.js';
import type { FieldEntries, NamedFields, StructOf } from './field-types.js';
import { type GivenFields, hasNames, readFields } from './fields.js';
import { noteContainer } from './nesting.js';
import type { ArrayType, FloatingPointType, FunctionType, IntegerType, LabelType, MetadataType } from './types.js';
import type { PointerType, StructType, TargetExtType, TokenType, Type, VectorType, VoidType } from './types.js';
import { typeId, typeIds, type X86AmxType } from './types.js';

const MAX_INTEGER_BITS = 2 ** 23;

/** A context's types, and the functions that make more. */
export interface Types {
  /** `void` */
  readonly void: VoidType;
  /** `i1` */
  readonly i1: IntegerType<1>;
  /** `i8` */
  readonly i8: IntegerType<8>;
  /** `i16` */
  readonly i16: IntegerType<16>;
  /** `i32` */
  readonly i32: IntegerType<32>;
  /** `i64` */
  readonly i64: IntegerType<64>;
  /** `i128` */
  readonly i128: IntegerType<128>;
  /** `half` */
  readonly half: FloatingPointType<'half'>;
  /** `bfloat` */
  readonly bfloat: FloatingPointType<'bfloat'>;
  /** `float` */
  readonly float: FloatingPointType<'float'>;
  /** `double` */
  readonly double: FloatingPointType<'double'>;
  /** `x86_fp80` */
  readonly x86_fp80: FloatingPointType<'x86_fp80'>;
  /** `fp128` */
  readonly fp128: FloatingPointType<'fp128'>;
  /** `ppc_fp128` */
  readonly ppc_fp128: FloatingPointType<'ppc_fp128'>;
  /** `label` */
  readonly label: LabelType;
  /** `token` */
  readonly token: TokenType;
  /** `metadata` */
  readonly metadata: MetadataType;
  /** `x86_amx` */
  readonly x86_amx: X86AmxType;
  /** `ptr` */
  readonly ptr: PointerType;
  /** An integer type of any width: `int(24)`. */
  readonly int: <Bits extends number>(bits: Bits) => IntegerType<Bits>;
  /** A pointer into an address space, by default 0. */
  readonly pointer: (addressSpace?: number) => PointerType;
  /** An array type: `array(i8, 16)`. */
  readonly array: <Element extends Type>(element: Element, length: number | bigint) => ArrayType<Element>;
  /** A vector of integers, floats or pointers: `vector(float, 4)`. */
  readonly vector: <Element extends Type>(
    element: Element,
    length: number,
    options?: { scalable?: boolean | undefined },
  ) => VectorType<Element>;
  /** A literal struct, which is the same type as any other with these fields. */
  readonly struct: <const Fields extends readonly Type[]>(
    fields: Fields,
    options?: { packed?: boolean | undefined },
  ) => StructType<Fields>;
  /**
   * A new named struct, which is opaque until it has fields. A name that the context already has gets a suffix. The
   * fields may have names too: `namedStruct('Point', { x: double, y: double })`.
   */
  readonly namedStruct: ((
    name: string,
    fields: FieldEntries,
    options?: { packed?: boolean | undefined },
  ) => StructType) &
    (<Named extends NamedFields>(
      name: string,
      fields: Named,
      options?: { packed?: boolean | undefined },
    ) => StructOf<Named>) &
    (<const Fields extends readonly Type[] = readonly Type[]>(
      name: string,
      fields?: Fields,
      options?: { packed?: boolean | undefined },
    ) => StructType<Fields>);
  /** The struct of that name, from any module of the context. */
  readonly getNamedStruct: (name: string) => StructType | undefined;
  /** A function type: `fn(i32, [ptr], { varArg: true })`. */
  readonly fn: <Result extends Type, const Params extends readonly Type[], VarArg extends boolean = false>(
    result: Result,
    params: Params,
    options?: { varArg?: VarArg | undefined },
  ) => FunctionType<Result, Params, NoInfer<VarArg>>;
  /** A target extension type: `target('aarch64.svcount')`. */
  readonly target: (name: string, typeParams?: readonly Type[], intParams?: readonly number[]) => TargetExtType;
}

export function createTypes(context: Context): Types {
  const id = context._id;
  const ownId = (type: Type, role: string): LLVMTypeRef => context._checkOwn(typeId(type, role));
  const container = <T extends Type>(typeRef: number): T => noteContainer(context._wrap<T>(typeRef));
  return Object.freeze(
    publishFunctions<Types>({
      void: context._wrap(llvm.LLVMVoidTypeInContext(id)),
      i1: context._wrap(llvm.LLVMInt1TypeInContext(id)),
      i8: context._wrap(llvm.LLVMInt8TypeInContext(id)),
      i16: context._wrap(llvm.LLVMInt16TypeInContext(id)),
      i32: context._wrap(llvm.LLVMInt32TypeInContext(id)),
      i64: context._wrap(llvm.LLVMInt64TypeInContext(id)),
      i128: context._wrap(llvm.LLVMInt128TypeInContext(id)),
      half: context._wrap(llvm.LLVMHalfTypeInContext(id)),
      bfloat: context._wrap(llvm.LLVMBFloatTypeInContext(id)),
      float: context._wrap(llvm.LLVMFloatTypeInContext(id)),
      double: context._wrap(llvm.LLVMDoubleTypeInContext(id)),
      x86_fp80: context._wrap(llvm.LLVMX86FP80TypeInContext(id)),
      fp128: context._wrap(llvm.LLVMFP128TypeInContext(id)),
      ppc_fp128: context._wrap(llvm.LLVMPPCFP128TypeInContext(id)),
      label: context._wrap(llvm.LLVMLabelTypeInContext(id)),
      token: context._wrap(llvm.LLVMTokenTypeInContext(id)),
      metadata: context._wrap(llvm.LLVMMetadataTypeInContext(id)),
      x86_amx: context._wrap(llvm.LLVMX86AMXTypeInContext(id)),
      ptr: context._wrap(llvm.LLVMPointerTypeInContext(id, 0)),
      int(bits) {
        return context._wrap(llvm.LLVMIntTypeInContext(id, checkInteger(bits, 'the width', 1, MAX_INTEGER_BITS)));
      },
      pointer(addressSpace = 0) {
        if (typeof addressSpace === 'object' && addressSpace !== null) {
          refuse(
            'the address space',
            'an integer',
            addressSpace,
            'a pointer has no element type, so use ctx.types.ptr',
          );
        }
        return context._wrap(llvm.LLVMPointerTypeInContext(id, checkAddressSpace(addressSpace)));
      },
      array(element, length) {
        if (typeof element === 'number') refuse('the element type', 'a Type', element, 'write array(element, length)');
        const count = checkInteger(length, 'the length', 0, Number.MAX_SAFE_INTEGER);
        return container(llvm.LLVMNativeGetArrayType(ownId(element, 'the element type'), count));
      },
      vector(element, length, options) {
        const elementId = ownId(element, 'the element type');
        const count = checkInteger(length, 'the length', 1);
        return context._wrap(llvm.LLVMNativeGetVectorType(elementId, count, checkBooleanOption(options, 'scalable')));
      },
      struct(fields, options) {
        if (hasNames(fields)) {
          refuse('the fields', 'an array of types', fields, 'only the fields of a namedStruct can have names');
        }
        return container(
          llvm.LLVMNativeGetStructType(id, typeIds(fields, 'field'), checkBooleanOption(options, 'packed')),
        );
      },
      namedStruct(name: string, fields?: GivenFields, options?: { packed?: boolean | undefined }) {
        checkString(name, 'the name');
        const packed = checkBooleanOption(options, 'packed');
        if (packed && fields === undefined) throw new UsageError('packed needs fields; pass both to setBody');
        // A struct cannot be taken back, and would keep its name, so the fields are checked as a literal struct first.
        const body = fields === undefined ? undefined : readFields(fields, 'field');
        const fieldIds = body?.types.map((type) => type._id);
        if (fieldIds) llvm.LLVMNativeGetStructType(id, fieldIds, packed);
        const struct = llvm.LLVMStructCreateNamed(id, name);
        if (fieldIds) llvm.LLVMNativeSetStructBody(struct, fieldIds, packed);
        return Object.assign(container<StructType>(struct), { _names: body?.names }) as never;
      },
      getNamedStruct(name) {
        return context._wrapOptional(llvm.LLVMGetTypeByName2(id, checkString(name, 'the name')));
      },
      fn(result, params, options) {
        const resultId = ownId(result, 'the result');
        return context._wrap(
          llvm.LLVMNativeGetFunctionType(resultId, typeIds(params, 'parameter'), checkBooleanOption(options, 'varArg')),
        );
      },
      target(name, typeParams = [], intParams = []) {
        const types = typeIds(typeParams, 'type parameter');
        const integers = mapArray(intParams, 'the integer parameters', (n, i) =>
          checkInteger(n, `integer parameter ${i}`),
        );
        return context._wrap(llvm.LLVMNativeGetTargetExtType(id, checkString(name, 'the name'), types, integers));
      },
    }),
  );
}
