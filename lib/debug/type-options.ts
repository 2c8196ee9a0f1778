// What DIBuilder takes to make a type.
import type { StructType } from '../ir/types.js';
import type { Value } from '../ir/value.js';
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
  flags?: readonly DIFlag[];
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
  signed?: boolean;
  /** Makes the scale a power of ten. */
  decimal?: boolean;
}

/** A pointer, a reference, or a pointer to a member. */
export interface DIPointerTypeOptions {
  /** What it points to. By default `void`. */
  type?: DIType;
  /** The name in the source, if it has one. */
  name?: string;
  /** By default the size of a pointer in the module's data layout. */
  sizeInBits?: number;
  /** DWARF's number for the address space. */
  addressSpace?: number;
  /** Makes it a reference. */
  reference?: 'lvalue' | 'rvalue';
  /** Makes it a pointer to a member of this class. */
  memberOf?: DIType;
  /** A method's `this` has `'DIFlagArtificial'` and `'DIFlagObjectPointer'`. */
  flags?: readonly DIFlag[];
}

/** What `DIBuilder.createQualifiedType` can say of a type. */
export type DIQualifier = 'const' | 'volatile' | 'restrict' | 'atomic' | 'immutable';

/** Another name for a type. */
export interface DITypedefOptions extends DIDeclarationOptions {
  /** The new name. */
  name: string;
  /** The type that it stands for. By default `void`. */
  type?: DIType;
  /** The alignment that the source asks for. */
  alignInBits?: number;
}

/** A set, as Pascal has them. */
export interface DISetTypeOptions extends DIDeclarationOptions {
  /** The name in the source, if it has one. */
  name?: string;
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
  name?: string;
  /** The type that it is a range of. */
  type: DIType;
  /** By default the size of `type`. */
  sizeInBits?: number;
  /** The least value. */
  lowerBound?: DIBound;
  /** The greatest value. */
  upperBound?: DIBound;
}

/** A string, as Fortran has them. It has a `sizeInBits` or a `length`. */
export interface DIStringTypeOptions {
  /** The name in the source. */
  name: string;
  /** The size, if it is fixed. */
  sizeInBits?: number;
  /** Where the length is at run time. */
  length?: DIVariable | DIExpression;
  /** Where the characters are, if the variable only points to them. */
  location?: DIExpression;
  /** How a character is read. */
  encoding?: DwarfEncoding;
}

/** One dimension of an array. With neither `count` nor `upperBound`, its length is unknown. */
export interface DIDimension {
  /** How many elements there are. */
  count?: DIBound;
  /** The first index. By default the language's. */
  lowerBound?: DIBound;
  /** The last index. */
  upperBound?: DIBound;
  /** The bytes from one element to the next. */
  stride?: DIBound;
}

/** An array or a vector. */
export interface DIArrayTypeOptions {
  /** The type of an element. */
  type: DIType;
  /** Outermost first. A bare bound is the count. */
  dimensions: readonly (DIBound | DIDimension)[];
  /** The name in the source, if it has one. */
  name?: string;
  /** By default the size of an element times the counts, with indices that start at 0. */
  sizeInBits?: number;
  /** The alignment that the source asks for. */
  alignInBits?: number;
  /** Makes it a SIMD vector. */
  vector?: boolean;
}

/** An enumeration. */
export interface DIEnumerationTypeOptions extends DIDeclarationOptions {
  /** The name in the source, if it has one. */
  name?: string;
  /** The integer type under it, which gives its size and sign. */
  type: DIType;
  /** The value of each name. */
  enumerators: Readonly<Record<string, number | bigint>>;
  /** Whether the names are reached through the type, as in an `enum class`. */
  scoped?: boolean;
  /** A name that stands for this type in every compile unit. */
  identifier?: string;
}

/** A function's type. */
export interface DISubroutineTypeOptions {
  /** By default `void`. */
  result?: DIType;
  /** The types of the parameters. */
  params?: readonly DIType[];
  /** Whether more arguments may follow. */
  varArg?: boolean;
  /** By default none is stated. */
  callingConvention?: DwarfConvention;
  /** Such as `'DIFlagLValueReference'`. */
  flags?: readonly DIFlag[];
}

/** A field, a static member or a base class. */
export interface DIMemberOptions extends Omit<DIDeclarationOptions, 'scope'> {
  /** By default `'field'`. A `'bitField'` needs `sizeInBits` and `offsetInBits`. */
  kind?: 'field' | 'bitField' | 'static' | 'base';
  /** The name in the source, if it has one. */
  name?: string;
  /** The member's type, or the base class. */
  type: DIType;
  /** By default from the struct's `layout`, and 0 in a union or a variant part. */
  offsetInBits?: number;
  /** By default the size of `type`. */
  sizeInBits?: number;
  /** The alignment that the source asks for. */
  alignInBits?: number;
  /** Where the word that holds a bit field starts. By default the last multiple of the size of `type`. */
  storageOffsetInBits?: number;
  /** The constant of a static member, or the discriminator's value that selects a variant. */
  value?: Value | number | bigint | boolean;
  /** Such as `'DIFlagPrivate'`. */
  flags?: readonly DIFlag[];
}

/** Members to make, and nodes made already: method declarations, nested types and variant parts. */
export type DIMembers = readonly (DIMemberOptions | DINode)[];

/** A struct, a class or a union. */
export interface DIStructTypeOptions extends DIDeclarationOptions {
  /** The name in the source, if it has one. */
  name?: string;
  /** The IR struct that gives the size, and the offsets of the fields and base classes in their order. */
  layout?: StructType;
  /** By default the size of `layout`. */
  sizeInBits?: number;
  /** The alignment that the source asks for. */
  alignInBits?: number;
  /** The members, or a function that gets the new type and returns them, for a type that refers to itself. */
  members?: DIMembers | ((self: DICompositeType) => DIMembers);
  /** The class that holds the pointer to the virtual table. */
  vtableHolder?: DIType | 'self';
  /** The arguments of the template that it is an instance of. */
  templateParameters?: readonly DITemplateParameter[];
  /** A name that stands for this type in every compile unit. */
  identifier?: string;
  /** Such as `'DIFlagTypePassByValue'`. */
  flags?: readonly DIFlag[];
}

/** The part of a struct that holds one of several variants. */
export interface DIVariantPartOptions {
  /** The struct that has this among its members. */
  scope: DICompositeType;
  /** The field that tells the variants apart. */
  discriminator?: DIMemberOptions;
  /** Each has the `value` that selects it. One without is the default. */
  variants: readonly DIMemberOptions[];
}

/** A type that is only declared. */
export interface DIForwardDeclarationOptions extends DIDeclarationOptions {
  /** The name in the source. */
  name: string;
  /** By default `'DW_TAG_structure_type'`. */
  tag?: 'DW_TAG_structure_type' | 'DW_TAG_class_type' | 'DW_TAG_union_type' | 'DW_TAG_enumeration_type';
  /** A name that stands for this type in every compile unit. */
  identifier?: string;
}

/** A type or a value that a template was instantiated with. */
export interface DITemplateParameterOptions {
  /** The parameter's name. */
  name?: string;
  /** The type, or the value's type. */
  type: DIType;
  /** The value, unless the parameter is a type. */
  value?: Value | number | bigint | boolean;
  /** Whether the argument is the parameter's default. */
  isDefault?: boolean;
}
