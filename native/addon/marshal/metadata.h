// Marshallers for the classes of metadata that LLVM-C casts to without looking.
#pragma once

#include "marshal/subclasses.h"

#include <llvm-c/DebugInfo.h>

namespace addon {

template <auto... kinds> constexpr auto isMetadata = isKind<LLVMGetMetadataKind, kinds...>;

constexpr auto isNode =
    fails<isMetadata<LLVMMDStringMetadataKind, LLVMConstantAsMetadataMetadataKind, LLVMLocalAsMetadataMetadataKind,
                     LLVMDistinctMDOperandPlaceholderMetadataKind, LLVMDIArgListMetadataKind>>;
constexpr auto isDIType =
    isMetadata<LLVMDIBasicTypeMetadataKind, LLVMDIDerivedTypeMetadataKind, LLVMDICompositeTypeMetadataKind,
               LLVMDISubroutineTypeMetadataKind, LLVMDIStringTypeMetadataKind, LLVMDISubrangeTypeMetadataKind,
               LLVMDIFixedPointTypeMetadataKind>;
constexpr auto isDILocalScope =
    isMetadata<LLVMDISubprogramMetadataKind, LLVMDILexicalBlockMetadataKind, LLVMDILexicalBlockFileMetadataKind>;
constexpr auto isDIScope =
    anyOf<isDIType, isDILocalScope,
          isMetadata<LLVMDIFileMetadataKind, LLVMDICompileUnitMetadataKind, LLVMDIModuleMetadataKind,
                     LLVMDINamespaceMetadataKind, LLVMDICommonBlockMetadataKind>>;

/// It ends with its module.
using DIBuilder = Handle<LLVMDIBuilderRef, "debug info builder", LLVMDisposeDIBuilder, Lifetime::Dependent>;

using Node = Subclass<Metadata, isNode, "a metadata node">;
using DIType = Subclass<Metadata, isDIType, "a DIType">;
using DIScope = Subclass<Metadata, isDIScope, "a DIScope">;
using DILocalScope = Subclass<Metadata, isDILocalScope, "a DISubprogram or a lexical block">;
using DIFile = Subclass<Metadata, isMetadata<LLVMDIFileMetadataKind>, "a DIFile">;
using DILocation = Subclass<Metadata, isMetadata<LLVMDILocationMetadataKind>, "a DILocation">;
using DIExpression = Subclass<Metadata, isMetadata<LLVMDIExpressionMetadataKind>, "a DIExpression">;
using DISubprogram = Subclass<Metadata, isMetadata<LLVMDISubprogramMetadataKind>, "a DISubprogram">;
using DIGlobalVariableExpression =
    Subclass<Metadata, isMetadata<LLVMDIGlobalVariableExpressionMetadataKind>, "a DIGlobalVariableExpression">;

/// Metadata as a value. LLVM collapses a node of one constant to that constant, which only a NodeValue accepts.
using NodeValue = Subclass<Value, LLVMIsAMDNode, "a metadata node as a value">;
using TupleValue = Where<NodeValue, fails<LLVMIsAValueAsMetadata>, "the metadata wraps a value, and is not a node">;

} // namespace addon
