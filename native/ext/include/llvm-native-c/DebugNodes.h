/* The debug-info nodes and fields that LLVM-C cannot make. They need no DIBuilder, and nothing to be finalized.
   Tags, languages and the like are DWARF's numbers. Sizes are in bits. Lists are tuples. Optional nodes may be NULL. */
#ifndef LLVM_NATIVE_C_DEBUG_NODES_H
#define LLVM_NATIVE_C_DEBUG_NODES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/DebugInfo.h>
#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** Makes a compile unit, and lists it in the module. The last two numbers are as DICompileUnit has them. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeAddDICompileUnit(LLVMModuleRef M, unsigned Language, LLVMMetadataRef File,
                                                           const char *Producer, size_t ProducerLength,
                                                           LLVMBool IsOptimized, const char *Flags, size_t FlagsLength,
                                                           const char *SplitName, size_t SplitNameLength,
                                                           uint64_t DWOId, unsigned EmissionKind,
                                                           unsigned NameTableKind);

/** Makes a file. ChecksumKind is 0 for none, then MD5, SHA1 and SHA256. Source is NULL unless the text is embedded. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDIFile(LLVMContextRef C, const char *Name, size_t NameLength,
                                                       const char *Directory, size_t DirectoryLength,
                                                       unsigned ChecksumKind, const char *Checksum,
                                                       size_t ChecksumLength, const char *Source, size_t SourceLength);

/** A field under the name that IR text gives it, such as "linkageName". It has a node, a text or a number. */
typedef struct {
  const char *Name;
  LLVMMetadataRef Node;
  const char *Text;
  size_t TextLength;
  /** Also a truth value, a set of flags, or a negative number in two's complement. */
  uint64_t Number;
} LLVMNativeDINamedField;

/**
 * Makes a DISubprogram, DIDerivedType or DICompositeType from its fields, in any order. One that is left out is empty,
 * and one that the class lacks is an error. A subprogram with a "unit" is a definition. A composite type is distinct if
 * the field "distinct" is set. The next three functions are short forms of this one.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeCreateDINode(LLVMContextRef C, LLVMMetadataKind Kind,
                                                    const LLVMNativeDINamedField *Fields, size_t Count,
                                                    LLVMMetadataRef *OutNode);

/** Makes a definition in Unit, or a declaration if Unit is NULL. SPFlags is as DISubprogram has it. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDISubprogram(
    LLVMContextRef C, const char *Name, size_t NameLength, LLVMMetadataRef Scope, LLVMMetadataRef File, unsigned Line,
    const char *LinkageName, size_t LinkageNameLength, LLVMMetadataRef Type, unsigned ScopeLine,
    LLVMMetadataRef ContainingType, unsigned VirtualIndex, unsigned Flags, unsigned SPFlags, LLVMMetadataRef Unit,
    LLVMMetadataRef TemplateParameters, LLVMMetadataRef Declaration, LLVMMetadataRef ThrownTypes);

/** Makes a pointer, member, typedef or other derived type. A negative AddressSpace is none. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDIDerivedType(LLVMContextRef C, unsigned Tag, const char *Name,
                                                              size_t NameLength, LLVMMetadataRef Scope,
                                                              LLVMMetadataRef File, unsigned Line,
                                                              LLVMMetadataRef BaseType, uint64_t Size, uint32_t Align,
                                                              uint64_t Offset, int AddressSpace, unsigned Flags,
                                                              LLVMMetadataRef ExtraData);

/** Makes a struct, array, variant part or other composite type. A distinct one can get its elements later. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDICompositeType(
    LLVMContextRef C, unsigned Tag, const char *Name, size_t NameLength, LLVMMetadataRef Scope, LLVMMetadataRef File,
    unsigned Line, LLVMMetadataRef BaseType, uint64_t Size, uint32_t Align, unsigned Flags, LLVMMetadataRef Elements,
    LLVMMetadataRef TemplateParameters, const char *Identifier, size_t IdentifierLength, LLVMMetadataRef Discriminator,
    LLVMBool Distinct);

/** Makes a function's type from a tuple of its result and its parameters. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDISubroutineType(LLVMContextRef C, LLVMMetadataRef Types,
                                                                 unsigned Flags, uint8_t Convention);

/** Makes a string type. StringLength is a variable or an expression, for a length that is known only at run time. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDIStringType(LLVMContextRef C, const char *Name, size_t NameLength,
                                                             uint64_t Size, LLVMMetadataRef StringLength,
                                                             LLVMMetadataRef Location, unsigned Encoding);

/** Makes a fixed-point type whose unit is 2, or 10, to the power of Factor. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDIFixedPointType(LLVMContextRef C, const char *Name, size_t NameLength,
                                                                 uint64_t Size, LLVMBool IsSigned, LLVMBool IsDecimal,
                                                                 int Factor);

/** Makes a dimension of an array. Each bound is a constant, a variable or an expression. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDISubrange(LLVMContextRef C, LLVMMetadataRef Extent,
                                                           LLVMMetadataRef LowerBound, LLVMMetadataRef UpperBound,
                                                           LLVMMetadataRef Stride);

/** Makes a template's value parameter, or its type parameter if Value is NULL. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDITemplateParameter(LLVMContextRef C, const char *Name,
                                                                    size_t NameLength, LLVMMetadataRef Type,
                                                                    LLVMMetadataRef Value, LLVMBool IsDefault);

/** Makes a Fortran common block. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDICommonBlock(LLVMContextRef C, const char *Name, size_t NameLength,
                                                              LLVMMetadataRef Scope, LLVMMetadataRef File,
                                                              unsigned Line);

/** Makes the record of an included file, with the macros that it defines. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeCreateDIMacroFile(LLVMContextRef C, LLVMMetadataRef File, unsigned Line,
                                                            LLVMMetadataRef Elements);

/** The values from which a variable's debug record computes it. The caller frees the array. */
LLVM_NATIVE_API LLVMValueRef *LLVMNativeGetDbgRecordValues(LLVMDbgRecordRef Rec, size_t *Count);

/** Sets the values and the expression of a variable's record. The expression picks from several by DW_OP_LLVM_arg. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetDbgRecordValues(LLVMDbgRecordRef Rec, LLVMValueRef *Values, size_t Count,
                                                          LLVMMetadataRef Expression);

/** Whether a record is a #dbg_declare_value, for which LLVMDbgRecordGetKind has no answer. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsDbgDeclareValue(LLVMDbgRecordRef Rec);

/** The DILabel of a debug record, or NULL for a variable's record. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeGetDbgRecordLabel(LLVMDbgRecordRef Rec);

/** Removes a debug record from its block, and frees it. */
LLVM_NATIVE_API void LLVMNativeEraseDbgRecord(LLVMDbgRecordRef Rec);

LLVM_C_EXTERN_C_END

#endif
