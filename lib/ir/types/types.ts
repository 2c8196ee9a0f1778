import * as C from '../../../types/enums.js';
import type { LLVMNativeFiller, LLVMTypeRef } from '../../../types/index.js';
import { UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { checkBooleanOption, checkString, mapArray, refuse } from '../../support/checks.js';
import type { InstanceTest } from '../../core/publish.js';
import type { Constant, ConstantFP, ConstantInt, PoisonValue, UndefValue } from '../constants/constants.js';
import { constantOf, type ConstantLike, fromBits, literalOperand } from '../constants/literals.js';
import type { CheckedName, FieldEntries, MemberOf, NamedFields, NameIn } from './field-types.js';
import { indexOfField, partsOf, readFields } from './fields.js';
import { checkBodyDepth, noteContainer } from './nesting.js';
import { FLOAT_BITS, type FloatingPointKind, TYPE_KINDS, type TypeKind } from './kinds.js';
import { ContextObject, wraps } from '../../core/wrappers.js';

export type { FloatingPointKind, TypeKind };

// LLVM keeps a constant as long as its context, so a type can remember those that a builder keeps asking for.
const MAX_CACHED_CONSTANTS = 1024;

/** An LLVM type. Get one from `Context.types`. */
export class Type<Kind extends TypeKind = TypeKind> extends ContextObject<LLVMTypeRef> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<Type>;

  /** @internal */
  declare _constants: Map<unknown, Constant> | undefined;

  /** What sort of type this is. */
  get kind(): Kind {
    const kind = llvm.LLVMGetTypeKind(this._id);
    return TYPE_KINDS.decode(kind === C.LLVMScalableVectorTypeKind ? C.LLVMVectorTypeKind : kind) as Kind;
  }

  /** Whether values of this type take up memory. `void`, functions and opaque structs do not. */
  get isSized(): boolean {
    return llvm.LLVMTypeIsSized(this._id);
  }

  /** The constant whose bits are all zero: `0`, `null` or `zeroinitializer`. */
  get zero(): Constant {
    return this._filler(C.LLVMNativeFillerZero);
  }

  /** The number, or vector of numbers, whose bits are all one. */
  get allOnes(): Constant {
    return this._filler(C.LLVMNativeFillerAllOnes);
  }

  /** `undef` of this type. */
  get undef(): UndefValue {
    return this._filler(C.LLVMNativeFillerUndef);
  }

  /** `poison` of this type. */
  get poison(): PoisonValue {
    return this._filler(C.LLVMNativeFillerPoison);
  }

  /**
   * The constant of this type for a JS value. An integer must fit, signed or unsigned, and a float is rounded to the
   * nearest. Aggregates take arrays, whose elements are JS values or constants, and a struct whose fields have names also
   * takes an object. One number fills a vector.
   *
   * @example
   * i64.const(2n ** 63n - 1n);
   * struct([i32, ptr]).const([1, null]);
   */
  const(value: ConstantLike): Constant {
    this._live();
    return constantOf(this, value);
  }

  /** The type as an operand spells it, so a named struct is only its name. */
  override toString(): string {
    return llvm.LLVMNativeSpellType(this._id);
  }

  /** @internal A literal as an operand. It does not check that the type is alive. */
  _const(literal: number | bigint | boolean): Constant {
    // A Map takes -0 for 0.
    const key = Object.is(literal, -0) ? '-0' : literal;
    const cache = (this._constants ??= new Map<unknown, Constant>());
    let constant = cache.get(key);
    if (!constant) {
      constant = literalOperand(this, literal);
      if (cache.size < MAX_CACHED_CONSTANTS && this.kind !== 'vector') cache.set(key, constant);
    }
    return constant;
  }

  /** @internal */
  _filler<T extends Constant>(filler: LLVMNativeFiller): T {
    return this.context._wrap(llvm.LLVMNativeConstFiller(this._id, filler));
  }

  /** @internal */
  override _inspect(): string {
    return llvm.LLVMPrintTypeToString(this._id);
  }

  static {
    wraps(this, 'type');
  }
}

/** The id of a `Type` argument. */
export function typeId(type: unknown, role = 'the type'): LLVMTypeRef {
  return type instanceof Type ? type._id : refuse(role, 'a Type', type, adviseOnType(type));
}

function adviseOnType(found: unknown): string | undefined {
  if (typeof found === 'string') return 'take it from ctx.types, as in ctx.types.i32';
  if (found instanceof ContextObject) return 'check the order of the arguments, as in load(i32, pointer)';
  return undefined;
}

/** The ids of an array of `Type` arguments. `item` names one of them: "field". */
export function typeIds(types: readonly Type[], item: string): LLVMTypeRef[] {
  return mapArray(types, `the ${item}s`, (type, i) => typeId(type, `${item} ${i}`));
}

/** `void`. */
export class VoidType extends Type<'void'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<VoidType>;

  static {
    wraps(this, C.LLVMVoidTypeKind);
  }
}

/** An integer type, such as `i32`. */
export class IntegerType<Bits extends number = number> extends Type<'integer'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<IntegerType>;

  /** The width in bits. */
  get bits(): Bits {
    return llvm.LLVMGetIntTypeWidth(this._id) as Bits;
  }

  /** The constant for an integer that fits the type, signed or unsigned. `i1` takes a boolean too. */
  override const(value: number | bigint | boolean): ConstantInt;
  override const(value: ConstantLike): Constant;
  override const(value: ConstantLike): Constant {
    return super.const(value);
  }

  static {
    wraps(this, C.LLVMIntegerTypeKind);
  }
}

/** A floating-point type, such as `double`. */
export class FloatingPointType<Kind extends FloatingPointKind = FloatingPointKind> extends Type<Kind> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<FloatingPointType>;

  /** The width in bits. */
  get bits(): number {
    return FLOAT_BITS[this.kind];
  }

  /** The constant nearest to a number. */
  override const(value: number | bigint): ConstantFP;
  override const(value: ConstantLike): Constant;
  override const(value: ConstantLike): Constant {
    return super.const(value);
  }

  /** The constant with exactly these bits, such as a NaN with a payload. */
  fromBits(bits: bigint | number): ConstantFP {
    return fromBits(this, bits);
  }

  /** The constant nearest to a decimal or hexadecimal literal, which is not first rounded to a double. */
  parse(literal: string): ConstantFP {
    return this.context._wrap(llvm.LLVMNativeParseConstFP(this._id, checkString(literal, 'the literal')));
  }

  static {
    wraps(
      this,
      C.LLVMHalfTypeKind,
      C.LLVMBFloatTypeKind,
      C.LLVMFloatTypeKind,
      C.LLVMDoubleTypeKind,
      C.LLVMX86_FP80TypeKind,
      C.LLVMFP128TypeKind,
      C.LLVMPPC_FP128TypeKind,
    );
  }
}

/** `ptr`, in some address space. */
export class PointerType extends Type<'pointer'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<PointerType>;

  /** The address space, which is 0 for plain `ptr`. */
  get addressSpace(): number {
    return llvm.LLVMGetPointerAddressSpace(this._id);
  }

  static {
    wraps(this, C.LLVMPointerTypeKind);
  }
}

/** `[length x element]`. */
export class ArrayType<Element extends Type = Type> extends Type<'array'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<ArrayType>;

  /** The type of each element. */
  get elementType(): Element {
    return this.context._wrap(llvm.LLVMGetElementType(this._id));
  }

  /** The number of elements. */
  get length(): number {
    return Number(llvm.LLVMGetArrayLength2(this._id));
  }

  static {
    wraps(this, C.LLVMArrayTypeKind);
  }
}

/** `<length x element>`, or `<vscale x length x element>`. */
export class VectorType<Element extends Type = Type> extends Type<'vector'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<VectorType>;

  /** The type of each element. */
  get elementType(): Element {
    return this.context._wrap(llvm.LLVMGetElementType(this._id));
  }

  /** The number of elements. A scalable vector has a multiple of it. */
  get length(): number {
    return llvm.LLVMGetVectorSize(this._id);
  }

  /** Whether the length is multiplied by `vscale`. */
  get scalable(): boolean {
    return llvm.LLVMGetTypeKind(this._id) === C.LLVMScalableVectorTypeKind;
  }

  static {
    wraps(this, C.LLVMVectorTypeKind, C.LLVMScalableVectorTypeKind);
  }
}

/** A struct type, literal or named. Its second type argument lets TypeScript check the names of its fields. */
export class StructType<
  Fields extends readonly Type[] = readonly Type[],
  Named extends NamedFields = NamedFields,
> extends Type<'struct'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<StructType>;

  /** @internal The index of each field's name, or of each member's for a union. */
  declare _names: ReadonlyMap<string, number> | undefined;
  /** @internal For a union: what it holds, and the data layout that it was made for. */
  declare _union: { readonly members: readonly Type[]; readonly layout: string } | undefined;
  /** @internal */
  declare _isTagged: boolean | undefined;
  /** @internal They never change once there are any, and each access by name needs them. */
  declare _fields: readonly Type[] | undefined;

  /** The types of the fields. For a union these are its storage, and not its members. */
  get fields(): Fields {
    return this.context._wrapAll<Type>(llvm.LLVMGetStructElementTypes(this._id)) as readonly Type[] as Fields;
  }

  /** The names of the fields, or of a union's members, if they were declared with names. */
  get fieldNames(): string[] | undefined {
    this._live();
    return this._names && [...this._names.keys()];
  }

  /** The type of each field, or of each member of a union, by its name. It is empty if they have no names. */
  get fieldTypes(): Named {
    const parts = this._union?.members ?? this.fields;
    const entries = (this.fieldNames ?? []).map((name, index) => [name, parts[index]]);
    return Object.setPrototypeOf(Object.fromEntries(entries), null) as Named;
  }

  /** The types of the members, if `Module.unionType` made this. */
  get unionMembers(): readonly Type[] | undefined {
    this._live();
    return this._union?.members.slice();
  }

  /** The position of the field of that name, as `gep` and `extractvalue` take it. For a union, that in `unionMembers`. */
  fieldIndex<S extends Type, Name extends string>(this: S, name: CheckedName<Name, NameIn<S>>): number;
  fieldIndex(name: string): number {
    this._live();
    return indexOfField(this, name);
  }

  /** The tag of a variant, if `Module.taggedUnionType` made this. Tags count from 0. */
  tagOf<S extends Type, Name extends string>(
    this: S,
    variant: CheckedName<Name, NameIn<MemberOf<S, 'payload'>>>,
  ): ConstantInt;
  tagOf(variant: string): ConstantInt {
    if (!this._isTagged) throw new UsageError(`${String(this)} is not a tagged union; make one with taggedUnionType`);
    const [tag, payload] = partsOf(this) as [IntegerType, StructType];
    return tag.const(indexOfField(payload, variant));
  }

  /** The name, without its `%`. It is `undefined` for a literal struct, and empty for a numbered one such as `%0`. */
  get name(): string | undefined {
    return llvm.LLVMIsLiteralStruct(this._id) ? undefined : (llvm.LLVMGetStructName(this._id) ?? '');
  }

  /** Whether there is no padding between the fields. */
  get packed(): boolean {
    return llvm.LLVMIsPackedStruct(this._id);
  }

  /** Whether this is a named struct that has no body yet. */
  get isOpaque(): boolean {
    return llvm.LLVMIsOpaqueStruct(this._id);
  }

  /** Gives an opaque struct its fields, once, as pairs of a name and a type. */
  setBody(fields: FieldEntries, options?: { packed?: boolean | undefined }): void;
  /** Gives an opaque struct its fields, once, in order or by name. */
  setBody(fields: readonly Type[] | NamedFields, options?: { packed?: boolean | undefined }): void;
  setBody(fields: readonly Type[] | NamedFields | FieldEntries, options?: { packed?: boolean | undefined }): void {
    const packed = checkBooleanOption(options, 'packed');
    const { types, names } = readFields(fields, 'field');
    const fieldIds = types.map((type) => type._id);
    checkBodyDepth(this, fieldIds);
    llvm.LLVMNativeSetStructBody(this._id, fieldIds, packed);
    this._names = names;
    noteContainer(this);
  }

  static {
    wraps(this, C.LLVMStructTypeKind);
  }
}

/** The signature of a function. Its type arguments let the JIT infer the JS signature. */
export class FunctionType<
  Result extends Type = Type,
  Params extends readonly Type[] = readonly Type[],
  VarArg extends boolean = boolean,
> extends Type<'function'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<FunctionType>;

  /** The type that the function returns. */
  get result(): Result {
    return this.context._wrap(llvm.LLVMGetReturnType(this._id));
  }

  /** The types of the fixed parameters. */
  get params(): Params {
    this._live();
    return this._paramTypes().slice() as readonly Type[] as Params;
  }

  /** @internal */
  declare _params: readonly Type[] | undefined;

  /** @internal They never change, and each call with a literal needs them. It does not check that this is alive. */
  _paramTypes(): readonly Type[] {
    return (this._params ??= this.context._wrapAll<Type>(llvm.LLVMGetParamTypes(this._id)));
  }

  /** Whether more arguments may follow the fixed ones. */
  get varArg(): VarArg {
    return llvm.LLVMIsFunctionVarArg(this._id) as VarArg;
  }

  static {
    wraps(this, C.LLVMFunctionTypeKind);
  }
}

/** `target("name", types..., integers...)`: a type that only one target understands. */
export class TargetExtType extends Type<'target'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<TargetExtType>;

  /** The name, such as `spirv.Image`. */
  get name(): string {
    return llvm.LLVMGetTargetExtTypeName(this._id);
  }

  /** The parameters that are types. */
  get typeParams(): Type[] {
    return this.context._wrapAll(llvm.LLVMGetSubtypes(this._id));
  }

  /** The parameters that are integers. */
  get intParams(): number[] {
    const length = llvm.LLVMGetTargetExtTypeNumIntParams(this._id);
    return Array.from({ length }, (_, i) => llvm.LLVMGetTargetExtTypeIntParam(this._id, i));
  }

  static {
    wraps(this, C.LLVMTargetExtTypeKind);
  }
}

/** `label`, the type of a block. */
export class LabelType extends Type<'label'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<LabelType>;

  static {
    wraps(this, C.LLVMLabelTypeKind);
  }
}

/** `token`, whose zero is `none`. */
export class TokenType extends Type<'token'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<TokenType>;

  static {
    wraps(this, C.LLVMTokenTypeKind);
  }
}

/** `metadata`, the type of metadata that is passed to an intrinsic. */
export class MetadataType extends Type<'metadata'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<MetadataType>;

  static {
    wraps(this, C.LLVMMetadataTypeKind);
  }
}

/** `x86_amx`, a tile of x86's matrix extension. */
export class X86AmxType extends Type<'x86_amx'> {
  /** @hidden */
  declare static [Symbol.hasInstance]: InstanceTest<X86AmxType>;

  static {
    wraps(this, C.LLVMX86_AMXTypeKind);
  }
}
