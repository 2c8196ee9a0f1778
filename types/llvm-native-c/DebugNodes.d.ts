// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMContextRef,
  LLVMDbgRecordRef,
  LLVMMetadataRef,
  LLVMModuleRef,
  LLVMValueRef,
} from '../handles.js';

/** Makes a compile unit, and lists it in the module. The last two numbers are as DICompileUnit has them. */
export declare function LLVMNativeAddDICompileUnit(M: LLVMModuleRef, Language: number, File: LLVMMetadataRef, Producer: string | Uint8Array, IsOptimized: boolean, Flags: string | Uint8Array, SplitName: string | Uint8Array, DWOId: bigint | number, EmissionKind: number, NameTableKind: number): LLVMMetadataRef;

/** Makes a Fortran common block. */
export declare function LLVMNativeCreateDICommonBlock(C: LLVMContextRef, Name: string | Uint8Array, Scope: LLVMMetadataRef | null | undefined, File: LLVMMetadataRef | null | undefined, Line: number): LLVMMetadataRef;

/** Makes a struct, array, variant part or other composite type. A distinct one can get its elements later. */
export declare function LLVMNativeCreateDICompositeType(C: LLVMContextRef, Tag: number, Name: string | Uint8Array, Scope: LLVMMetadataRef | null | undefined, File: LLVMMetadataRef | null | undefined, Line: number, BaseType: LLVMMetadataRef | null | undefined, Size: bigint | number, Align: number, Flags: number, Elements: LLVMMetadataRef | null | undefined, TemplateParameters: LLVMMetadataRef | null | undefined, Identifier: string | Uint8Array, Discriminator: LLVMMetadataRef | null | undefined, Distinct: boolean): LLVMMetadataRef;

/** Makes a pointer, member, typedef or other derived type. A negative AddressSpace is none. */
export declare function LLVMNativeCreateDIDerivedType(C: LLVMContextRef, Tag: number, Name: string | Uint8Array, Scope: LLVMMetadataRef | null | undefined, File: LLVMMetadataRef | null | undefined, Line: number, BaseType: LLVMMetadataRef | null | undefined, Size: bigint | number, Align: number, Offset: bigint | number, AddressSpace: number, Flags: number, ExtraData: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** Makes a file. ChecksumKind is 0 for none, then MD5, SHA1 and SHA256. Source is NULL unless the text is embedded. */
export declare function LLVMNativeCreateDIFile(C: LLVMContextRef, Name: string | Uint8Array, Directory: string | Uint8Array, ChecksumKind: number, Checksum: string | Uint8Array, Source: string | Uint8Array | null | undefined): LLVMMetadataRef;

/** Makes a fixed-point type whose unit is 2, or 10, to the power of Factor. */
export declare function LLVMNativeCreateDIFixedPointType(C: LLVMContextRef, Name: string | Uint8Array, Size: bigint | number, IsSigned: boolean, IsDecimal: boolean, Factor: number): LLVMMetadataRef;

/** Makes the record of an included file, with the macros that it defines. */
export declare function LLVMNativeCreateDIMacroFile(C: LLVMContextRef, File: LLVMMetadataRef, Line: number, Elements: LLVMMetadataRef): LLVMMetadataRef;

/** Makes a string type. StringLength is a variable or an expression, for a length that is known only at run time. */
export declare function LLVMNativeCreateDIStringType(C: LLVMContextRef, Name: string | Uint8Array, Size: bigint | number, StringLength: LLVMMetadataRef | null | undefined, Location: LLVMMetadataRef | null | undefined, Encoding: number): LLVMMetadataRef;

/** Makes a definition in Unit, or a declaration if Unit is NULL. SPFlags is as DISubprogram has it. */
export declare function LLVMNativeCreateDISubprogram(C: LLVMContextRef, Name: string | Uint8Array, Scope: LLVMMetadataRef | null | undefined, File: LLVMMetadataRef | null | undefined, Line: number, LinkageName: string | Uint8Array, Type: LLVMMetadataRef | null | undefined, ScopeLine: number, ContainingType: LLVMMetadataRef | null | undefined, VirtualIndex: number, Flags: number, SPFlags: number, Unit: LLVMMetadataRef | null | undefined, TemplateParameters: LLVMMetadataRef | null | undefined, Declaration: LLVMMetadataRef | null | undefined, ThrownTypes: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** Makes a dimension of an array. Each bound is a constant, a variable or an expression. */
export declare function LLVMNativeCreateDISubrange(C: LLVMContextRef, Extent: LLVMMetadataRef | null | undefined, LowerBound: LLVMMetadataRef | null | undefined, UpperBound: LLVMMetadataRef | null | undefined, Stride: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** Makes a function's type from a tuple of its result and its parameters. */
export declare function LLVMNativeCreateDISubroutineType(C: LLVMContextRef, Types: LLVMMetadataRef, Flags: number, Convention: number): LLVMMetadataRef;

/** Makes a template's value parameter, or its type parameter if Value is NULL. */
export declare function LLVMNativeCreateDITemplateParameter(C: LLVMContextRef, Name: string | Uint8Array, Type: LLVMMetadataRef | null | undefined, Value: LLVMMetadataRef | null | undefined, IsDefault: boolean): LLVMMetadataRef;

/** Removes a debug record from its block, and frees it. */
export declare function LLVMNativeEraseDbgRecord(Rec: LLVMDbgRecordRef): void;

/** The DILabel of a debug record, or NULL for a variable's record. */
export declare function LLVMNativeGetDbgRecordLabel(Rec: LLVMDbgRecordRef): LLVMMetadataRef | null;

/** The values from which a variable's debug record computes it. The caller frees the array. */
export declare function LLVMNativeGetDbgRecordValues(Rec: LLVMDbgRecordRef): LLVMValueRef[];

/** Whether a record is a #dbg_declare_value, for which LLVMDbgRecordGetKind has no answer. */
export declare function LLVMNativeIsDbgDeclareValue(Rec: LLVMDbgRecordRef): boolean;

/**
 * Sets the values and the expression of a variable's record. The expression picks from several by DW_OP_LLVM_arg.
 * Throws `UsageError` on failure.
 */
export declare function LLVMNativeSetDbgRecordValues(Rec: LLVMDbgRecordRef, Values: readonly LLVMValueRef[], Expression: LLVMMetadataRef): void;
