// Every type but those with members.
import * as C from '../../types/enums.js';
import type { LLVMMetadataRef } from '../../types/index.js';
import { UsageError } from '../support/errors.js';
import { createTuple, type Metadata, metadataId } from '../ir/metadata/metadata.js';
import { llvm } from '../native/addon.js';
import { checkString, describe, mapArray, refuse } from '../support/checks.js';
import { unknownName } from '../support/suggest.js';
import { CONVENTIONS, type DwarfTag, encodeFlags, ENCODINGS, TAGS } from './dwarf.js';
import { createNode, type Fields } from './fields.js';
import { DIExpression, DIVariable } from './nodes.js';
import { DILocalScope } from './scopes.js';
import {
  DIBasicType,
  type DICompositeType,
  DIDerivedType,
  type DIFixedPointType,
  type DIStringType,
  type DISubrangeType,
  type DISubroutineType,
  DIType,
} from './types.js';
import { PLACE, type UnitBuilder } from './unit.js';
import type {
  DIArrayTypeOptions,
  DIBasicTypeOptions,
  DIBound,
  DIDimension,
  DIEnumerationTypeOptions,
  DIFixedPointTypeOptions,
  DIPointerTypeOptions,
  DIQualifier,
  DIStringTypeOptions,
  DISubrangeTypeOptions,
  DISubroutineTypeOptions,
  DITypedefOptions,
  DISetTypeOptions,
} from './type-options.js';

const QUALIFIERS = ['const', 'volatile', 'restrict', 'atomic', 'immutable'];

export function derivedType({ context }: UnitBuilder, tag: DwarfTag, fields: Fields): DIDerivedType {
  return createNode(context, C.LLVMDIDerivedTypeMetadataKind, { tag: TAGS.encode(tag), ...fields });
}

export function compositeType({ context }: UnitBuilder, tag: DwarfTag, fields: Fields): DICompositeType {
  return createNode(context, C.LLVMDICompositeTypeMetadataKind, { tag: TAGS.encode(tag), ...fields });
}

function tupleOf({ context }: UnitBuilder, ids: LLVMMetadataRef[]): Metadata {
  return context._wrap(llvm.LLVMNativeCreateTuple(context._id, ids, false));
}

/** The type under any typedefs and qualifiers. */
function underlying(type: DIType): DIType {
  const seen = new Set<DIType>();
  while (type instanceof DIDerivedType && type.sizeInBits === 0 && type.baseType instanceof DIType && !seen.has(type)) {
    seen.add(type);
    type = type.baseType;
  }
  return type;
}

export const sizeOf = (type: DIType) => underlying(type).sizeInBits;

export function createBasicType(unit: UnitBuilder, given: DIBasicTypeOptions): DIBasicType {
  const options = unit.read(given, ['name', 'sizeInBits', 'encoding', 'flags']);
  const { encoding, flags } = options.values;
  return unit.context._wrap(
    llvm.LLVMDIBuilderCreateBasicType(
      unit.builder,
      options.name('name'),
      options.bits('sizeInBits'),
      ENCODINGS.encode(encoding),
      encodeFlags(flags),
    ),
  );
}

export function createFixedPointType(unit: UnitBuilder, given: DIFixedPointTypeOptions): DIFixedPointType {
  const options = unit.read(given, ['name', 'sizeInBits', 'signed', 'decimal', 'exponent']);
  const exponent = options.integer('exponent', undefined, -(2 ** 31), 2 ** 31 - 1);
  return unit.context._wrap(
    llvm.LLVMNativeCreateDIFixedPointType(
      unit.context._id,
      options.name('name'),
      options.bits('sizeInBits'),
      options.flag('signed', true),
      options.flag('decimal'),
      exponent,
    ),
  );
}

export function createPointerType(unit: UnitBuilder, given: DIPointerTypeOptions | undefined): DIDerivedType {
  const options = unit.read(given, ['type', 'name', 'sizeInBits', 'addressSpace', 'reference', 'memberOf', 'flags']);
  const { reference, flags } = options.values;
  if (reference !== undefined && reference !== 'lvalue' && reference !== 'rvalue')
    refuse('reference', "'lvalue' or 'rvalue'", reference);
  const memberOf = options.optionalNode('memberOf', DIType);
  if (memberOf && (reference || options.has('addressSpace')))
    throw new UsageError('a pointer to a member is no reference, and has no address space');
  let tag: DwarfTag = memberOf ? 'DW_TAG_ptr_to_member_type' : 'DW_TAG_pointer_type';
  if (reference) tag = reference === 'lvalue' ? 'DW_TAG_reference_type' : 'DW_TAG_rvalue_reference_type';

  const space = options.integer('addressSpace', 0, 0, 2 ** 24 - 1);
  return derivedType(unit, tag, {
    name: options.text('name', ''),
    baseType: reference || memberOf ? options.node('type', DIType) : options.optionalNode('type', DIType),
    size: options.bits('sizeInBits', unit.module.dataLayout.pointerBits(space)),
    dwarfAddressSpace: options.has('addressSpace') ? space : undefined,
    flags: encodeFlags(flags),
    extraData: memberOf,
  });
}

export function createQualifiedType(
  unit: UnitBuilder,
  qualifier: DIQualifier,
  type: DIType | undefined,
): DIDerivedType {
  if (!QUALIFIERS.includes(checkString(qualifier, 'the qualifier')))
    throw unknownName('qualifier', qualifier, QUALIFIERS);
  return derivedType(unit, `DW_TAG_${qualifier}_type`, {
    baseType: unit.read({ type }, ['type']).optionalNode('type', DIType),
  });
}

export function createTypedef(unit: UnitBuilder, given: DITypedefOptions): DIDerivedType {
  const options = unit.read(given, [...PLACE, 'name', 'type', 'alignInBits']);
  return derivedType(unit, 'DW_TAG_typedef', {
    name: options.name('name'),
    ...unit.placeFields(options),
    baseType: options.optionalNode('type', DIType),
    align: options.integer('alignInBits', 0),
  });
}

export function createSetType(unit: UnitBuilder, given: DISetTypeOptions): DIDerivedType {
  const options = unit.read(given, [...PLACE, 'name', 'type', 'sizeInBits']);
  const type = options.node('type', DIType);
  const isOrdinal =
    type instanceof DIBasicType
      ? /signed(_char)?$|boolean/.test(type.encoding ?? '')
      : /enumeration|subrange/.test(type.tag ?? '');
  if (!isOrdinal) refuse('type', 'an integer, boolean, enumeration or subrange type', type);
  return derivedType(unit, 'DW_TAG_set_type', {
    name: options.text('name', ''),
    ...unit.placeFields(options),
    baseType: type,
    size: options.bits('sizeInBits'),
  });
}

function boundId(unit: UnitBuilder, bound: DIBound | undefined, role: string): LLVMMetadataRef | null {
  if (bound === undefined) return null;
  if (bound instanceof DIVariable || bound instanceof DIExpression) return bound._id;
  if (typeof bound !== 'bigint' && !Number.isSafeInteger(bound))
    refuse(role, 'an integer, a DIVariable or a DIExpression', bound);
  return metadataId(unit.context, BigInt(bound), role);
}

export function createSubrangeType(unit: UnitBuilder, given: DISubrangeTypeOptions): DISubrangeType {
  const options = unit.read(given, [...PLACE, 'name', 'type', 'sizeInBits', 'lowerBound', 'upperBound']);
  const [scope, file, line] = unit.place(options);
  const type = options.node('type', DIType);
  const [lower, upper] = (['lowerBound', 'upperBound'] as const).map((key) => boundId(unit, options.values[key], key));
  return unit.context._wrap(
    llvm.LLVMDIBuilderCreateSubrangeType(
      unit.builder,
      scope,
      options.text('name', ''),
      line,
      file,
      options.bits('sizeInBits', sizeOf(type)),
      0,
      0,
      type._id,
      lower,
      upper,
      null,
      null,
    ),
  );
}

export function createStringType(unit: UnitBuilder, given: DIStringTypeOptions): DIStringType {
  const options = unit.read(given, ['name', 'sizeInBits', 'length', 'location', 'encoding']);
  const { length, encoding } = options.values;
  const lengthId = length instanceof DIVariable ? length._id : options.optionalId('length', DIExpression);
  const size = options.bits('sizeInBits', lengthId ? 0 : undefined);
  return unit.context._wrap(
    llvm.LLVMNativeCreateDIStringType(
      unit.context._id,
      options.name('name'),
      size,
      lengthId,
      options.optionalId('location', DIExpression),
      encoding === undefined ? 0 : ENCODINGS.encode(encoding),
    ),
  );
}

/** The subrange, and its number of elements, or 0 if that is not a constant. */
function createDimension(unit: UnitBuilder, dimension: DIBound | DIDimension): [LLVMMetadataRef, number] {
  const isRange =
    typeof dimension === 'object' && !(dimension instanceof DIVariable || dimension instanceof DIExpression);
  const keys = ['count', 'lowerBound', 'upperBound', 'stride'] as const;
  const { values } = unit.read<DIDimension>(isRange ? dimension : { count: dimension }, keys);
  const [count, lower, upper, stride] = keys.map((key) => boundId(unit, values[key], key));
  if (count && upper) throw new UsageError('a dimension has a count or an upperBound, not both');
  const [first, last, stated] = [values.lowerBound ?? 0, values.upperBound, values.count].map((bound) =>
    typeof bound === 'object' ? NaN : Number(bound),
  );
  if (stated < 0) refuse('count', 'at least 0', values.count);
  // A count of -1 is how LLVM says that it is unknown.
  const extent = count ?? (upper ? null : boundId(unit, -1, 'count'));
  return [
    llvm.LLVMNativeCreateDISubrange(unit.context._id, extent, lower, upper, stride),
    Math.max(0, (count ? stated : last - first + 1) || 0),
  ];
}

export function createArrayType(unit: UnitBuilder, given: DIArrayTypeOptions): DICompositeType {
  const options = unit.read(given, ['type', 'dimensions', 'name', 'sizeInBits', 'alignInBits', 'vector']);
  const type = options.node('type', DIType);
  const dimensions = mapArray(options.values.dimensions as DIBound[], 'dimensions', (dimension) =>
    createDimension(unit, dimension),
  );
  const isVector = options.flag('vector');
  if (dimensions.length === 0) throw new UsageError('an array needs at least one dimension');
  if (isVector && (dimensions.length > 1 || !dimensions[0][1]))
    throw new UsageError('a vector has one dimension, with a constant count');
  return compositeType(unit, 'DW_TAG_array_type', {
    name: options.text('name', ''),
    baseType: type,
    size: options.bits(
      'sizeInBits',
      dimensions.reduce((size, [, count]) => size * count, sizeOf(type)),
    ),
    align: options.integer('alignInBits', 0),
    flags: isVector ? C.LLVMDIFlagVector : 0,
    elements: tupleOf(
      unit,
      dimensions.map(([id]) => id),
    ),
  });
}

function createEnumerator(
  unit: UnitBuilder,
  name: string,
  value: unknown,
  bits: number,
  isUnsigned: boolean,
): LLVMMetadataRef {
  const exact = typeof value === 'bigint' || Number.isSafeInteger(value) ? BigInt(value as bigint) : undefined;
  if (exact === undefined || exact !== (isUnsigned ? BigInt.asUintN(bits, exact) : BigInt.asIntN(bits, exact))) {
    refuse(
      `the enumerator ${describe(name)}`,
      `${isUnsigned ? 'an unsigned' : 'a signed'} integer of ${bits} bits`,
      value,
    );
  }
  const words = Array.from({ length: Math.ceil(bits / 64) }, (_, i) => BigInt.asUintN(64, exact >> BigInt(64 * i)));
  return llvm.LLVMDIBuilderCreateEnumeratorOfArbitraryPrecision(
    unit.builder,
    name,
    64 * words.length,
    words,
    isUnsigned,
  );
}

export function createEnumerationType(unit: UnitBuilder, given: DIEnumerationTypeOptions): DICompositeType {
  const options = unit.read(given, [...PLACE, 'name', 'type', 'enumerators', 'scoped', 'identifier']);
  const { enumerators, scope } = options.values;
  const type = options.node('type', DIType);
  const integer = underlying(type);
  const size = integer.sizeInBits;
  if (!(integer instanceof DIBasicType) || size < 1 || size > 1024)
    refuse('type', 'a basic type of 1 to 1024 bits', type);
  if (typeof enumerators !== 'object' || !enumerators || Symbol.iterator in enumerators)
    refuse('enumerators', 'an object of names and integers', enumerators);
  const isUnsigned = !integer.encoding?.startsWith('DW_ATE_signed');
  const ids = Object.entries(enumerators).map(([name, value]) => createEnumerator(unit, name, value, size, isUnsigned));
  const enumeration = compositeType(unit, 'DW_TAG_enumeration_type', {
    name: options.text('name', ''),
    ...unit.placeFields(options),
    baseType: type,
    size,
    flags: options.flag('scoped') ? C.LLVMDIFlagEnumClass : 0,
    elements: tupleOf(unit, ids),
    identifier: options.text('identifier', ''),
  });
  if (!(scope instanceof DILocalScope)) unit.append(C.LLVMNativeDIEnums, enumeration);
  return enumeration;
}

export function createSubroutineType(unit: UnitBuilder, given: DISubroutineTypeOptions | undefined): DISubroutineType {
  const options = unit.read(given, ['result', 'params', 'varArg', 'callingConvention', 'flags']);
  const { callingConvention, flags } = options.values;
  const result = options.has('result') ? options.node('result', DIType) : undefined;
  const types = createTuple(unit.context, [
    result,
    ...options.nodes('params', DIType),
    ...(options.flag('varArg') ? [undefined] : []),
  ]);
  const convention = callingConvention === undefined ? 0 : CONVENTIONS.encode(callingConvention);
  return unit.context._wrap(
    llvm.LLVMNativeCreateDISubroutineType(unit.context._id, types._id, encodeFlags(flags), convention),
  );
}
