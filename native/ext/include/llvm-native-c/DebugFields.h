/* The fields of debug-info nodes by name, and the names of DWARF's constants. */
#ifndef LLVM_NATIVE_C_DEBUG_FIELDS_H
#define LLVM_NATIVE_C_DEBUG_FIELDS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** The fields that hold metadata. Text is an MDString, and a list is a tuple. */
typedef enum {
  LLVMNativeDIName,
  LLVMNativeDILinkageName,
  LLVMNativeDIScope,
  LLVMNativeDIFile,
  /** The type of a variable, function or template parameter, or the base of a type. */
  LLVMNativeDIType,
  /** The elements of a composite type, import or macro file, or the types of a subroutine type. */
  LLVMNativeDIElements,
  LLVMNativeDITemplateParameters,
  LLVMNativeDIIdentifier,
  LLVMNativeDIVTableHolder,
  LLVMNativeDIDeclaration,
  LLVMNativeDIUnit,
  LLVMNativeDIRetainedNodes,
  LLVMNativeDIProducer,
  LLVMNativeDIEnums,
  LLVMNativeDIRetainedTypes,
  LLVMNativeDIGlobals,
  LLVMNativeDIImports,
  LLVMNativeDIMacros,
  /** The value of an enumerator, macro or template parameter, or the extra data of a derived type. */
  LLVMNativeDIValue,
  LLVMNativeDIEntity,
  LLVMNativeDICount,
  LLVMNativeDILowerBound,
  LLVMNativeDIUpperBound,
  /** The function around a local scope, variable or label. For a location, the one that it was inlined into. */
  LLVMNativeDISubprogram
} LLVMNativeDIField;

/** The fields that hold a number or a truth value. */
typedef enum {
  LLVMNativeDILine,
  LLVMNativeDIColumn,
  LLVMNativeDIScopeLine,
  LLVMNativeDIFlags,
  LLVMNativeDIEncoding,
  /** 0 for a compile unit that gives its language by name and version. */
  LLVMNativeDILanguage,
  LLVMNativeDIArgument,
  LLVMNativeDIIsDefinition,
  LLVMNativeDIIsLocal,
  LLVMNativeDIIsOptimized,
  LLVMNativeDIIsUnsigned
} LLVMNativeDINumber;

/** The sets of constants whose names start with DW_TAG, DW_ATE, DW_LANG, DW_OP and DW_CC. */
typedef enum {
  LLVMNativeDwarfTag,
  LLVMNativeDwarfEncoding,
  LLVMNativeDwarfLanguage,
  LLVMNativeDwarfOperation,
  LLVMNativeDwarfConvention
} LLVMNativeDwarfSet;

/** A field of a node. NULL if it is empty, or the node has no such field. It is safe on nodes that do not verify. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeGetDIField(LLVMMetadataRef Node, LLVMNativeDIField Field);

/** A numeric field of a node, or 0 if it has no such field. */
LLVM_NATIVE_API unsigned LLVMNativeGetDINumber(LLVMMetadataRef Node, LLVMNativeDINumber Field);

/** Replaces a list of a distinct compile unit or subprogram, or the elements or vtable holder of a distinct type. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetDIField(LLVMMetadataRef Node, LLVMNativeDIField Field, LLVMMetadataRef Value);

/** The operations of a DIExpression, each followed by its arguments. */
LLVM_NATIVE_API const uint64_t *LLVMNativeGetDIExpressionElements(LLVMMetadataRef Expression, size_t *Count);

/** Whether LLVM supports every operation of a DIExpression, and each has its arguments. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsValidDIExpression(LLVMMetadataRef Expression);

/** The name of a DWARF constant. Empty if LLVM knows none. */
LLVM_NATIVE_API const char *LLVMNativeGetDwarfName(LLVMNativeDwarfSet Set, unsigned Code, size_t *Length);

/** The DWARF constant of a name. The error for an unknown name suggests the nearest. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetDwarfCode(LLVMNativeDwarfSet Set, const char *Name, size_t Length,
                                                    unsigned *Code);

/** Whether composite types that are read into the context are merged by their identifier. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsODRUniquingDebugTypes(LLVMContextRef C);

/** Starts to merge composite types by their identifier, or stops and forgets those seen. */
LLVM_NATIVE_API void LLVMNativeSetODRUniquingDebugTypes(LLVMContextRef C, LLVMBool Enabled);

/** The merged type of an identifier, or NULL. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeGetODRDebugType(LLVMContextRef C, const char *Identifier, size_t Length);

LLVM_C_EXTERN_C_END

#endif
