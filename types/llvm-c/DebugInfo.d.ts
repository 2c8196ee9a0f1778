// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMChecksumKind,
  LLVMDIFlags,
  LLVMDWARFEmissionKind,
  LLVMDWARFMacinfoRecordType,
  LLVMDWARFSourceLanguage,
} from '../enums.js';
import type {
  LLVMBasicBlockRef,
  LLVMContextRef,
  LLVMDIBuilderRef,
  LLVMDbgRecordRef,
  LLVMMetadataRef,
  LLVMModuleRef,
  LLVMValueRef,
} from '../handles.js';

/** From `llvm-c/DebugInfo.h`. The caller owns the result. */
export declare function LLVMCreateDIBuilder(M: LLVMModuleRef): LLVMDIBuilderRef;

/** From `llvm-c/DebugInfo.h`. The caller owns the result. */
export declare function LLVMCreateDIBuilderDisallowUnresolved(M: LLVMModuleRef): LLVMDIBuilderRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateArrayType(Builder: LLVMDIBuilderRef, Size: bigint | number, AlignInBits: number, Ty: LLVMMetadataRef, Subscripts: readonly LLVMMetadataRef[]): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateArtificialType(Builder: LLVMDIBuilderRef, Type: LLVMMetadataRef): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateAutoVariable(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNo: number, Ty: LLVMMetadataRef | null | undefined, AlwaysPreserve: boolean, Flags: LLVMDIFlags, AlignInBits: number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateBasicType(Builder: LLVMDIBuilderRef, Name: string | Uint8Array, SizeInBits: bigint | number, Encoding: number, Flags: LLVMDIFlags): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateBitFieldMemberType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNumber: number, SizeInBits: bigint | number, OffsetInBits: bigint | number, StorageOffsetInBits: bigint | number, Flags: LLVMDIFlags, Type: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateClassType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNumber: number, SizeInBits: bigint | number, AlignInBits: number, OffsetInBits: bigint | number, Flags: LLVMDIFlags, DerivedFrom: LLVMMetadataRef | null | undefined, Elements: readonly LLVMMetadataRef[], VTableHolder: LLVMMetadataRef | null | undefined, TemplateParamsNode: LLVMMetadataRef | null | undefined, UniqueIdentifier: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateCompileUnit(Builder: LLVMDIBuilderRef, Lang: LLVMDWARFSourceLanguage, FileRef: LLVMMetadataRef, Producer: string | Uint8Array, isOptimized: boolean, Flags: string | Uint8Array, RuntimeVer: number, SplitName: string | Uint8Array, Kind: LLVMDWARFEmissionKind, DWOId: number, SplitDebugInlining: boolean, DebugInfoForProfiling: boolean, SysRoot: string | Uint8Array, SDK: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateConstantValueExpression(Builder: LLVMDIBuilderRef, Value: bigint | number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateDebugLocation(Ctx: LLVMContextRef, Line: number, Column: number, Scope: LLVMMetadataRef, InlinedAt: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateDynamicArrayType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, LineNo: number, File: LLVMMetadataRef | null | undefined, Size: bigint | number, AlignInBits: number, Ty: LLVMMetadataRef, Subscripts: readonly LLVMMetadataRef[], DataLocation: LLVMMetadataRef | null | undefined, Associated: LLVMMetadataRef | null | undefined, Allocated: LLVMMetadataRef | null | undefined, Rank: LLVMMetadataRef | null | undefined, BitStride: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateEnumerationType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNumber: number, SizeInBits: bigint | number, AlignInBits: number, Elements: readonly LLVMMetadataRef[], ClassTy: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateEnumerator(Builder: LLVMDIBuilderRef, Name: string | Uint8Array, Value: bigint | number, IsUnsigned: boolean): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateEnumeratorOfArbitraryPrecision(Builder: LLVMDIBuilderRef, Name: string | Uint8Array, SizeInBits: bigint | number, Words: readonly (bigint | number)[], IsUnsigned: boolean): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateExpression(Builder: LLVMDIBuilderRef, Addr: readonly (bigint | number)[]): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateFile(Builder: LLVMDIBuilderRef, Filename: string | Uint8Array, Directory: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateFileWithChecksum(Builder: LLVMDIBuilderRef, Filename: string | Uint8Array, Directory: string | Uint8Array, ChecksumKind: LLVMChecksumKind, Checksum: string | Uint8Array, Source: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateForwardDecl(Builder: LLVMDIBuilderRef, Tag: number, Name: string | Uint8Array, Scope: LLVMMetadataRef | null | undefined, File: LLVMMetadataRef | null | undefined, Line: number, RuntimeLang: number, SizeInBits: bigint | number, AlignInBits: number, UniqueIdentifier: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateFunction(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, LinkageName: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNo: number, Ty: LLVMMetadataRef | null | undefined, IsLocalToUnit: boolean, IsDefinition: boolean, ScopeLine: number, Flags: LLVMDIFlags, IsOptimized: boolean): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateGlobalVariableExpression(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, Linkage: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNo: number, Ty: LLVMMetadataRef | null | undefined, LocalToUnit: boolean, Expr: LLVMMetadataRef | null | undefined, Decl: LLVMMetadataRef | null | undefined, AlignInBits: number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateImportedDeclaration(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Decl: LLVMMetadataRef, File: LLVMMetadataRef | null | undefined, Line: number, Name: string | Uint8Array, Elements: readonly LLVMMetadataRef[]): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateImportedModuleFromAlias(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, ImportedEntity: LLVMMetadataRef, File: LLVMMetadataRef | null | undefined, Line: number, Elements: readonly LLVMMetadataRef[]): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateImportedModuleFromModule(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, M: LLVMMetadataRef, File: LLVMMetadataRef | null | undefined, Line: number, Elements: readonly LLVMMetadataRef[]): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateImportedModuleFromNamespace(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, NS: LLVMMetadataRef, File: LLVMMetadataRef | null | undefined, Line: number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateInheritance(Builder: LLVMDIBuilderRef, Ty: LLVMMetadataRef, BaseTy: LLVMMetadataRef, BaseOffset: bigint | number, VBPtrOffset: number, Flags: LLVMDIFlags): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateLabel(Builder: LLVMDIBuilderRef, Context: LLVMMetadataRef, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNo: number, AlwaysPreserve: boolean): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateLexicalBlock(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef, File: LLVMMetadataRef | null | undefined, Line: number, Column: number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateLexicalBlockFile(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef, File: LLVMMetadataRef | null | undefined, Discriminator: number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateMacro(Builder: LLVMDIBuilderRef, ParentMacroFile: LLVMMetadataRef | null | undefined, Line: number, RecordType: LLVMDWARFMacinfoRecordType, Name: string | Uint8Array, Value: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateMemberPointerType(Builder: LLVMDIBuilderRef, PointeeType: LLVMMetadataRef | null | undefined, ClassType: LLVMMetadataRef, SizeInBits: bigint | number, AlignInBits: number, Flags: LLVMDIFlags): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateMemberType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNo: number, SizeInBits: bigint | number, AlignInBits: number, OffsetInBits: bigint | number, Flags: LLVMDIFlags, Ty: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateModule(Builder: LLVMDIBuilderRef, ParentScope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, ConfigMacros: string | Uint8Array, IncludePath: string | Uint8Array, APINotesFile: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateNameSpace(Builder: LLVMDIBuilderRef, ParentScope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, ExportSymbols: boolean): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateNullPtrType(Builder: LLVMDIBuilderRef): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateObjCIVar(Builder: LLVMDIBuilderRef, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNo: number, SizeInBits: bigint | number, AlignInBits: number, OffsetInBits: bigint | number, Flags: LLVMDIFlags, Ty: LLVMMetadataRef | null | undefined, PropertyNode: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateObjCProperty(Builder: LLVMDIBuilderRef, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNo: number, GetterName: string | Uint8Array, SetterName: string | Uint8Array, PropertyAttributes: number, Ty: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateObjectPointerType(Builder: LLVMDIBuilderRef, Type: LLVMMetadataRef, Implicit: boolean): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateParameterVariable(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef, Name: string | Uint8Array, ArgNo: number, File: LLVMMetadataRef | null | undefined, LineNo: number, Ty: LLVMMetadataRef | null | undefined, AlwaysPreserve: boolean, Flags: LLVMDIFlags): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreatePointerType(Builder: LLVMDIBuilderRef, PointeeTy: LLVMMetadataRef | null | undefined, SizeInBits: bigint | number, AlignInBits: number, AddressSpace: number, Name: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateQualifiedType(Builder: LLVMDIBuilderRef, Tag: number, Type: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateReferenceType(Builder: LLVMDIBuilderRef, Tag: number, Type: LLVMMetadataRef): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateReplaceableCompositeType(Builder: LLVMDIBuilderRef, Tag: number, Name: string | Uint8Array, Scope: LLVMMetadataRef | null | undefined, File: LLVMMetadataRef | null | undefined, Line: number, RuntimeLang: number, SizeInBits: bigint | number, AlignInBits: number, Flags: LLVMDIFlags, UniqueIdentifier: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateSetType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNumber: number, SizeInBits: bigint | number, AlignInBits: number, BaseTy: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateStaticMemberType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNumber: number, Type: LLVMMetadataRef | null | undefined, Flags: LLVMDIFlags, ConstantVal: LLVMValueRef | null | undefined, AlignInBits: number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateStructType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNumber: number, SizeInBits: bigint | number, AlignInBits: number, Flags: LLVMDIFlags, DerivedFrom: LLVMMetadataRef | null | undefined, Elements: readonly LLVMMetadataRef[], RunTimeLang: number, VTableHolder: LLVMMetadataRef | null | undefined, UniqueId: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateSubrangeType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, LineNo: number, File: LLVMMetadataRef | null | undefined, SizeInBits: bigint | number, AlignInBits: number, Flags: LLVMDIFlags, BaseTy: LLVMMetadataRef | null | undefined, LowerBound: LLVMMetadataRef | null | undefined, UpperBound: LLVMMetadataRef | null | undefined, Stride: LLVMMetadataRef | null | undefined, Bias: LLVMMetadataRef | null | undefined): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateSubroutineType(Builder: LLVMDIBuilderRef, File: LLVMMetadataRef | null | undefined, ParameterTypes: readonly (LLVMMetadataRef | null)[], Flags: LLVMDIFlags): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateTempGlobalVariableFwdDecl(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, Linkage: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNo: number, Ty: LLVMMetadataRef | null | undefined, LocalToUnit: boolean, Decl: LLVMMetadataRef | null | undefined, AlignInBits: number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateTempMacroFile(Builder: LLVMDIBuilderRef, ParentMacroFile: LLVMMetadataRef | null | undefined, Line: number, File: LLVMMetadataRef): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateTypedef(Builder: LLVMDIBuilderRef, Type: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNo: number, Scope: LLVMMetadataRef | null | undefined, AlignInBits: number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateUnionType(Builder: LLVMDIBuilderRef, Scope: LLVMMetadataRef | null | undefined, Name: string | Uint8Array, File: LLVMMetadataRef | null | undefined, LineNumber: number, SizeInBits: bigint | number, AlignInBits: number, Flags: LLVMDIFlags, Elements: readonly LLVMMetadataRef[], RunTimeLang: number, UniqueId: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateUnspecifiedType(Builder: LLVMDIBuilderRef, Name: string | Uint8Array): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderCreateVectorType(Builder: LLVMDIBuilderRef, Size: bigint | number, AlignInBits: number, Ty: LLVMMetadataRef, Subscripts: readonly LLVMMetadataRef[]): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderFinalize(Builder: LLVMDIBuilderRef): void;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderFinalizeSubprogram(Builder: LLVMDIBuilderRef, Subprogram: LLVMMetadataRef): void;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderGetOrCreateArray(Builder: LLVMDIBuilderRef, Data: readonly (LLVMMetadataRef | null)[]): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderGetOrCreateSubrange(Builder: LLVMDIBuilderRef, LowerBound: bigint | number, Count: bigint | number): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderGetOrCreateTypeArray(Builder: LLVMDIBuilderRef, Data: readonly (LLVMMetadataRef | null)[]): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderInsertDbgValueRecordAtEnd(Builder: LLVMDIBuilderRef, Val: LLVMValueRef, VarInfo: LLVMMetadataRef, Expr: LLVMMetadataRef, DebugLoc: LLVMMetadataRef, Block: LLVMBasicBlockRef): LLVMDbgRecordRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderInsertDbgValueRecordBefore(Builder: LLVMDIBuilderRef, Val: LLVMValueRef, VarInfo: LLVMMetadataRef, Expr: LLVMMetadataRef, DebugLoc: LLVMMetadataRef, Instr: LLVMValueRef): LLVMDbgRecordRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderInsertDeclareRecordAtEnd(Builder: LLVMDIBuilderRef, Val: LLVMValueRef, VarInfo: LLVMMetadataRef, Expr: LLVMMetadataRef, DebugLoc: LLVMMetadataRef, Block: LLVMBasicBlockRef): LLVMDbgRecordRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderInsertDeclareRecordBefore(Builder: LLVMDIBuilderRef, Storage: LLVMValueRef, VarInfo: LLVMMetadataRef, Expr: LLVMMetadataRef, DebugLoc: LLVMMetadataRef, Instr: LLVMValueRef): LLVMDbgRecordRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderInsertLabelAtEnd(Builder: LLVMDIBuilderRef, LabelInfo: LLVMMetadataRef, Location: LLVMMetadataRef, InsertAtEnd: LLVMBasicBlockRef): LLVMDbgRecordRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIBuilderInsertLabelBefore(Builder: LLVMDIBuilderRef, LabelInfo: LLVMMetadataRef, Location: LLVMMetadataRef, InsertBefore: LLVMValueRef): LLVMDbgRecordRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIFileGetDirectory(File: LLVMMetadataRef): string;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIFileGetFilename(File: LLVMMetadataRef): string;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIFileGetSource(File: LLVMMetadataRef): string;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIGlobalVariableExpressionGetExpression(GVE: LLVMMetadataRef): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIGlobalVariableExpressionGetVariable(GVE: LLVMMetadataRef): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDILocationGetColumn(Location: LLVMMetadataRef): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDILocationGetInlinedAt(Location: LLVMMetadataRef): LLVMMetadataRef | null;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDILocationGetLine(Location: LLVMMetadataRef): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDILocationGetScope(Location: LLVMMetadataRef): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIScopeGetFile(Scope: LLVMMetadataRef): LLVMMetadataRef | null;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDISubprogramGetLine(Subprogram: LLVMMetadataRef): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDISubprogramReplaceType(Subprogram: LLVMMetadataRef, SubroutineType: LLVMMetadataRef): void;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDITypeGetAlignInBits(DType: LLVMMetadataRef): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDITypeGetFlags(DType: LLVMMetadataRef): LLVMDIFlags;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDITypeGetLine(DType: LLVMMetadataRef): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDITypeGetName(DType: LLVMMetadataRef): string;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDITypeGetOffsetInBits(DType: LLVMMetadataRef): bigint;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDITypeGetSizeInBits(DType: LLVMMetadataRef): bigint;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIVariableGetFile(Var: LLVMMetadataRef): LLVMMetadataRef | null;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIVariableGetLine(Var: LLVMMetadataRef): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDIVariableGetScope(Var: LLVMMetadataRef): LLVMMetadataRef | null;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDebugMetadataVersion(): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDisposeDIBuilder(Builder: LLVMDIBuilderRef): void;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMDisposeTemporaryMDNode(TempNode: LLVMMetadataRef): void;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMGetDINodeTag(MD: LLVMMetadataRef): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMGetMetadataKind(Metadata: LLVMMetadataRef): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMGetModuleDebugMetadataVersion(Module: LLVMModuleRef): number;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMGetSubprogram(Func: LLVMValueRef): LLVMMetadataRef | null;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMInstructionGetDebugLoc(Inst: LLVMValueRef): LLVMMetadataRef | null;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMInstructionSetDebugLoc(Inst: LLVMValueRef, Loc: LLVMMetadataRef | null | undefined): void;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMMetadataReplaceAllUsesWith(TempTargetMetadata: LLVMMetadataRef, Replacement: LLVMMetadataRef): void;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMReplaceArrays(Builder: LLVMDIBuilderRef, T: LLVMMetadataRef, Elements: readonly LLVMMetadataRef[]): LLVMMetadataRef;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMSetSubprogram(Func: LLVMValueRef, SP: LLVMMetadataRef | null | undefined): void;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMStripModuleDebugInfo(Module: LLVMModuleRef): boolean;

/** From `llvm-c/DebugInfo.h`. */
export declare function LLVMTemporaryMDNode(Ctx: LLVMContextRef, Data: readonly (LLVMMetadataRef | null)[]): LLVMMetadataRef;
