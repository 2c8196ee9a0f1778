// DWARF's constants and LLVM's debug-info flags, as IR spells them.
import * as C from '../../types/enums.js';
import type { LLVMNativeDwarfSet } from '../../types/index.js';
import { llvm } from '../native/addon.js';
import { checkString, mapArray } from '../support/checks.js';
import { Spellings } from '../support/spellings.js';

/** What a node describes: `'DW_TAG_structure_type'`. */
export type DwarfTag = `DW_TAG_${string}`;

/** How the bits of a basic type are read. Every `DW_ATE_` name that LLVM knows is accepted. */
export type DwarfEncoding =
  | `DW_ATE_${'address' | 'boolean' | 'complex_float' | 'float' | 'signed' | 'signed_char' | 'unsigned' | 'unsigned_char' | 'UTF'}`
  | (`DW_ATE_${string}` & {});

/** The source language, which picks a debugger's syntax. Every `DW_LANG_` name that LLVM knows is accepted. */
export type DwarfLanguage =
  | `DW_LANG_${'C' | 'C99' | 'C11' | 'C_plus_plus' | 'C_plus_plus_14' | 'Rust' | 'Swift' | 'Go' | 'D' | 'Fortran95' | 'Pascal83'}`
  | (`DW_LANG_${string}` & {});

/** An operation of an expression: `'DW_OP_deref'`. */
export type DwarfOperation = `DW_OP_${string}`;

/** A calling convention: `'DW_CC_normal'`. */
export type DwarfConvention = `DW_CC_${string}`;

/** A property of a type, member, function or variable. */
export type DIFlag = `DIFlag${
  | 'Private'
  | 'Protected'
  | 'Public'
  | 'FwdDecl'
  | 'AppleBlock'
  | 'Virtual'
  | 'Artificial'
  | 'Explicit'
  | 'Prototyped'
  | 'ObjcClassComplete'
  | 'ObjectPointer'
  | 'Vector'
  | 'StaticMember'
  | 'LValueReference'
  | 'RValueReference'
  | 'ExportSymbols'
  | 'SingleInheritance'
  | 'MultipleInheritance'
  | 'VirtualInheritance'
  | 'IntroducedVirtual'
  | 'BitField'
  | 'NoReturn'
  | 'TypePassByValue'
  | 'TypePassByReference'
  | 'EnumClass'
  | 'Thunk'
  | 'NonTrivial'
  | 'BigEndian'
  | 'LittleEndian'
  | 'AllCallsDescribed'
  | 'NameIsSimplified'}`;

const FLAG_BITS: Record<DIFlag, number> = {
  DIFlagPrivate: C.LLVMDIFlagPrivate,
  DIFlagProtected: C.LLVMDIFlagProtected,
  DIFlagPublic: C.LLVMDIFlagPublic,
  DIFlagFwdDecl: C.LLVMDIFlagFwdDecl,
  DIFlagAppleBlock: C.LLVMDIFlagAppleBlock,
  DIFlagVirtual: C.LLVMDIFlagVirtual,
  DIFlagArtificial: C.LLVMDIFlagArtificial,
  DIFlagExplicit: C.LLVMDIFlagExplicit,
  DIFlagPrototyped: C.LLVMDIFlagPrototyped,
  DIFlagObjcClassComplete: C.LLVMDIFlagObjcClassComplete,
  DIFlagObjectPointer: C.LLVMDIFlagObjectPointer,
  DIFlagVector: C.LLVMDIFlagVector,
  DIFlagStaticMember: C.LLVMDIFlagStaticMember,
  DIFlagLValueReference: C.LLVMDIFlagLValueReference,
  DIFlagRValueReference: C.LLVMDIFlagRValueReference,
  DIFlagSingleInheritance: C.LLVMDIFlagSingleInheritance,
  DIFlagMultipleInheritance: C.LLVMDIFlagMultipleInheritance,
  DIFlagVirtualInheritance: C.LLVMDIFlagVirtualInheritance,
  DIFlagIntroducedVirtual: C.LLVMDIFlagIntroducedVirtual,
  DIFlagBitField: C.LLVMDIFlagBitField,
  DIFlagNoReturn: C.LLVMDIFlagNoReturn,
  DIFlagTypePassByValue: C.LLVMDIFlagTypePassByValue,
  DIFlagTypePassByReference: C.LLVMDIFlagTypePassByReference,
  DIFlagEnumClass: C.LLVMDIFlagEnumClass,
  DIFlagThunk: C.LLVMDIFlagThunk,
  DIFlagNonTrivial: C.LLVMDIFlagNonTrivial,
  DIFlagBigEndian: C.LLVMDIFlagBigEndian,
  DIFlagLittleEndian: C.LLVMDIFlagLittleEndian,
  // LLVM-C has no names for these.
  DIFlagExportSymbols: 1 << 15,
  DIFlagAllCallsDescribed: 1 << 29,
  DIFlagNameIsSimplified: 1 << 30,
};

const FLAGS = new Spellings('flag', FLAG_BITS);

/** The flags that are values of a two-bit field exclude each other. */
const maskOf = (bits: number) =>
  [C.LLVMDIFlagAccessibility, C.LLVMDIFlagPtrToMemberRep].find((mask) => mask & bits) ?? bits;

/** Of flags that exclude each other, the last counts. */
export function encodeFlags(flags: readonly DIFlag[] = []): number {
  return mapArray(flags, 'flags', (flag) => FLAGS.encode(flag)).reduce((all, bits) => (all & ~maskOf(bits)) | bits, 0);
}

export function decodeFlags(all: number): DIFlag[] {
  return (Object.keys(FLAG_BITS) as DIFlag[]).filter((flag) => (all & maskOf(FLAG_BITS[flag])) === FLAG_BITS[flag]);
}

function constants<Name extends string>(set: LLVMNativeDwarfSet, role: string) {
  return {
    encode: (name: Name | undefined) => llvm.LLVMNativeGetDwarfCode(set, checkString(name, role)),
    decode: (code: number) => (llvm.LLVMNativeGetDwarfName(set, code) || undefined) as Name | undefined,
  };
}

export const TAGS = constants<DwarfTag>(C.LLVMNativeDwarfTag, 'the tag');
export const ENCODINGS = constants<DwarfEncoding>(C.LLVMNativeDwarfEncoding, 'the encoding');
export const LANGUAGES = constants<DwarfLanguage>(C.LLVMNativeDwarfLanguage, 'the language');
export const OPERATIONS = constants<DwarfOperation>(C.LLVMNativeDwarfOperation, 'the operation');
export const CONVENTIONS = constants<DwarfConvention>(C.LLVMNativeDwarfConvention, 'the calling convention');
