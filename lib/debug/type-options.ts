// What DIBuilder takes to make a type.
import type { StructType } from '../ir/types/types.js';
import type { Value } from '../ir/values/value.js';
import type { DIFlag, DwarfConvention, DwarfEncoding } from './dwarf.js';
import type { DIExpression, DINode, DITemplateParameter, DIVariable } from './nodes.js';
import type { DICompositeType, DIType } from './types.js';
import type { DIDeclarationOptions } from './unit.js';

/** A number, a character or a boolean. */
export interface DIBasicTypeOptions {
  /** The name in the source. */
  name: string;
  /** The size. */
  sizeInBits: number;
  /** How the bits are read. */
  encoding: DwarfEncoding;
  /** Such as `'DIFlagBigEndian'`. */
  flags?: readonly DIFlag[] | undefined;
}

/** An integer with a scale. */
export interface DIFixedPointTypeOptions {
  /** The name in the source. */
  name: string;
  /** The size. */
  sizeInBits: number;
  /** The integer 1 stands for 2 to this power, or for 10 to this power if `decimal`. */
  exponent: number;
  /** By default true. */
  signed?: boolean | undefined;
  /** Makes the scale a power of ten. */
  decimal?: boolean | undefined;
}

/** A pointer, a reference, or a pointer to a member. */
export interface DIPointerTypeOptions {
  /** What it points to. By default `void`. */
  type?: DIType | undefined;
  /** The name in the source, if it has one. */
  name?: string | undefined;
  /** By default the size of a pointer in the module's data layout. */
  sizeInBits?: number | undefined;
  /** DWARF's number for the address space. */
  addressSpace?: number | undefined;
  /** Makes it a reference. */
  reference?: 'lvalue' | 'rvalue' | undefined;
  /** Makes it a pointer to a member of this class. */
  memberOf?: DIType | undefined;
  /** A method's `this` has `'DIFlagArtificial'` and `'DIFlagObjectPointer'`. */
  flags?: readonly DIFlag[] | undefined;
}

/** What `DIBuilder.createQualifiedType` can say of a type. */
export type DIQualifier = 'const' | 'volatile' | 'restrict' | 'atomic' | 'immutable';

/** Another name for a type. */
export interface DITypedefOptions extends DIDeclarationOptions {
  /** The new name. */
  name: string;
  /** The type that it stands for. By default `void`. */
  type?: DIType | undefined;
  /** The alignment that the source asks for. */
  alignInBits?: number | undefined;
}

/** A set, as Pascal has them. */
export interface DISetTypeOptions extends DIDeclarationOptions {
  /** The name in the source, if it has one. */
  name?: string | undefined;
  /** The integer, boolean, enumeration or subrange type of its members. */
  type: DIType;
  /** The size. */
  sizeInBits: number;
}

/** A constant, or what holds or computes the number at run time. */
export type DIBound = number | bigint | DIVariable | DIExpression;

/** A range of another type. */
export interface DISubrangeTypeOptions extends DIDeclarationOptions {
  /** The name in the source, if it has one. */
  name?: string | undefined;
  /** The type that it is a range of. */
  type: DIType;
  /** By default the size of `type`. */
  sizeInBits?: number | undefined;
  /** The least value. */
  lowerBound?: DIBound | undefined;
  /** The greatest value. */
  upperBound?: DIBound | undefined;
}

/** A string, as Fortran has them. It has a `sizeInBits` or a `length`. */
export interface DIStringTypeOptions {
  /** The name in the source. */
  name: string;
  /** The size, if it is fixed. */
  sizeInBits?: number | undefined;
  /** Where the length is at run time. */
  length?: DIVariable | DIExpression | undefined;
  /** Where the characters are, if the variable only points to them. */
  location?: DIExpression | undefined;
  /** How a character is read. */
  encoding?: DwarfEncoding | undefined;
}

/** One dimension of an array. With neither `count` nor `upperBound`, its length is unknown. */
export interface DIDimension {
  /** How many elements there are. */
  count?: DIBound | undefined;
  /** The first index. By default the language's. */
  lowerBound?: DIBound | undefined;
  /** The last index. */
  upperBound?: DIBound | undefined;
  /** The bytes from one element to the next. */
  stride?: DIBound | undefined;
}

/** An array or a vector. */
export interface DIArrayTypeOptions {
  /** The type of an element. */
  type: DIType;
  /** Outermost first. A bare bound is the count. */
  dimensions: readonly (DIBound | DIDimension)[];
  /** The name in the source, if it has one. */
  name?: string | undefined;
  /** By default the size of an element times the counts, with indices that start at 0. */
  sizeInBits?: number | undefined;
  /** The alignment that the source asks for. */
  alignInBits?: number | undefined;
  /** Makes it a SIMD vector. */
  vector?: boolean | undefined;
}

/** An enumeration. */
export interface DIEnumerationTypeOptions extends DIDeclarationOptions {
  /** The name in the source, if it has one. */
  name?: string | undefined;
  /** The integer type under it, which gives its size and sign. */
  type: DIType;
  /** The value of each name. */
  enumerators: Readonly<Record<string, number | bigint>>;
  /** Whether the names are reached through the type, as in an `enum class`. */
  scoped?: boolean | undefined;
  /** A name that stands for this type in every compile unit. */
  identifier?: string | undefined;
}

/** A function's type. */
export interface DISubroutineTypeOptions {
  /** By default `void`. */
  result?: DIType | undefined;
  /** The types of the parameters. */
  params?: readonly DIType[] | undefined;
  /** Whether more arguments may follow. */
  varArg?: boolean | undefined;
  /** By default none is stated. */
  callingConvention?: DwarfConvention | undefined;
  /** Such as `'DIFlagLValueReference'`. */
  flags?: readonly DIFlag[] | undefined;
}

/** A field, a static member or a base class. */
export interface DIMemberOptions extends Omit<DIDeclarationOptions, 'scope'> {
  /** By default `'field'`. A `'bitField'` needs `sizeInBits` and `offsetInBits`. */
  kind?: 'field' | 'bitField' | 'static' | 'base' | undefined;
  /** The name in the source, if it has one. */
  name?: string | undefined;
  /** The member's type, or the base class. */
  type: DIType;
  /** By default from the struct's `layout`, and 0 in a union or a variant part. */
  offsetInBits?: number | undefined;
  /** By default the size of `type`. */
  sizeInBits?: number | undefined;
  /** The alignment that the source asks for. */
  alignInBits?: number | undefined;
  /** Where the word that holds a bit field starts. By default the last multiple of the size of `type`. */
  storageOffsetInBits?: number | undefined;
  /** The constant of a static member, or the discriminator's value that selects a variant. */
  value?: Value | number | bigint | boolean | undefined;
  /** Such as `'DIFlagPrivate'`. */
  flags?: readonly DIFlag[] | undefined;
}

/** Members to make, and nodes made already: method declarations, nested types and variant parts. */
export type DIMembers = readonly (DIMemberOptions | DINode)[];

/** A struct, a class or a union. */
export interface DIStructTypeOptions extends DIDeclarationOptions {
  /** The name in the source, if it has one. */
  name?: string | undefined;
  /** The IR struct that gives the size, and the offsets of the fields and base classes in their order. */
  layout?: StructType | undefined;
  /** By default the size of `layout`. */
  sizeInBits?: number | undefined;
  /** The alignment that the source asks for. */
  alignInBits?: number | undefined;
  /** The members, or a function that gets the new type and returns them, for a type that refers to itself. */
  members?: DIMembers | ((self: DICompositeType) => DIMembers) | undefined;
  /** The class that holds the pointer to the virtual table. */
  vtableHolder?: DIType | 'self' | undefined;
  /** The arguments of the template that it is an instance of. */
  templateParameters?: readonly DITemplateParameter[] | undefined;
  /** A name that stands for this type in every compile unit. */
  identifier?: string | undefined;
  /** Such as `'DIFlagTypePassByValue'`. */
  flags?: readonly DIFlag[] | undefined;
}

/** The part of a struct that holds one of several variants. */
export interface DIVariantPartOptions {
  /** The struct that has this among its members. */
  scope: DICompositeType;
  /** The field that tells the variants apart. */
  discriminator?: DIMemberOptions | undefined;
  /** Each has the `value` that selects it. One without is the default. */
  variants: readonly DIMemberOptions[];
}

/** A type that is only declared. */
export interface DIForwardDeclarationOptions extends DIDeclarationOptions {
  /** The name in the source. */
  name: string;
  /** By default `'DW_TAG_structure_type'`. */
  tag?: 'DW_TAG_structure_type' | 'DW_TAG_class_type' | 'DW_TAG_union_type' | 'DW_TAG_enumeration_type' | undefined;
  /** A name that stands for this type in every compile unit. */
  identifier?: string | undefined;
}

/** A type or a value that a template was instantiated with. */
export interface DITemplateParameterOptions {
  /** The parameter's name. */
  name?: string | undefined;
  /** The type, or the value's type. */
  type: DIType;
  /** The value, unless the parameter is a type. */
  value?: Value | number | bigint | boolean | undefined;
  /** Whether the argument is the parameter's default. */
  isDefault?: boolean | undefined;
}
