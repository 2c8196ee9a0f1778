// DebugInfo.h.
#include "core/fast.h"
#include "core/replace.h"
#include "marshal/indices.h"
#include "marshal/metadata.h"
#include "marshal/parts.h"

#include <llvm-native-c/Parts.h>

namespace addon {
namespace {

using DIImportedEntity = Subclass<Metadata, isMetadata<LLVMDIImportedEntityMetadataKind>, "a DIImportedEntity">;
using DILabel = Subclass<Metadata, isMetadata<LLVMDILabelMetadataKind>, "a DILabel">;
using DILocalVariable = Subclass<Metadata, isMetadata<LLVMDILocalVariableMetadataKind>, "a DILocalVariable">;
using DIMacroFile = Subclass<Metadata, isMetadata<LLVMDIMacroFileMetadataKind>, "a DIMacroFile">;
using DIModule = Subclass<Metadata, isMetadata<LLVMDIModuleMetadataKind>, "a DIModule">;
using DINamespace = Subclass<Metadata, isMetadata<LLVMDINamespaceMetadataKind>, "a DINamespace">;
using DISubroutineType = Subclass<Metadata, isMetadata<LLVMDISubroutineTypeMetadataKind>, "a DISubroutineType">;
using DICompositeType = Subclass<Metadata, isMetadata<LLVMDICompositeTypeMetadataKind>, "a DICompositeType">;
using DIVariable =
    Subclass<Metadata, isMetadata<LLVMDILocalVariableMetadataKind, LLVMDIGlobalVariableMetadataKind>, "a DIVariable">;
using DINode =
    Subclass<Node,
             fails<isMetadata<LLVMMDTupleMetadataKind, LLVMDILocationMetadataKind, LLVMDIExpressionMetadataKind,
                              LLVMDIGlobalVariableExpressionMetadataKind, LLVMDIAssignIDMetadataKind,
                              LLVMDIMacroMetadataKind, LLVMDIMacroFileMetadataKind>>,
             "a DINode">;
using TemporaryNode = Where<Metadata, LLVMNativeIsTemporaryMetadata, "the metadata is not a temporary node">;

uint64_t enumeratorBits(LLVMDIBuilderRef, const char *, size_t, uint64_t bits) { return bits; }

/// LLVM 22 passes the size on as the alignment, and the alignment as the size.
LLVMMetadataRef createMemberPointerType(LLVMDIBuilderRef builder, LLVMMetadataRef pointee, LLVMMetadataRef holder,
                                        uint64_t size, uint32_t align, LLVMDIFlags flags) {
  return LLVMDIBuilderCreateMemberPointerType(builder, pointee, holder, align, static_cast<uint32_t>(size), flags);
}

napi_value replaceArrays(Call &call) {
  LLVMDIBuilderRef builder = DIBuilder::fromJs(call, call.next());
  auto *type = DICompositeType::fromJs<LLVMMetadataRef>(call, call.next());
  Array<Metadata>::Argument<LLVMMetadataRef *> elements(call, call.next());
  LLVMReplaceArrays(builder, &type, elements.data(), elements.size());
  return Metadata::toJs(call, type);
}

template <auto insert> napi_value insertVariableAtEnd(Call &call) {
  LLVMDIBuilderRef builder = DIBuilder::fromJs(call, call.next());
  LLVMValueRef value = Value::fromJs(call, call.next());
  auto *variable = DILocalVariable::fromJs<LLVMMetadataRef>(call, call.next());
  auto *expression = DIExpression::fromJs<LLVMMetadataRef>(call, call.next());
  auto *location = DILocation::fromJs<LLVMMetadataRef>(call, call.next());
  LLVMBasicBlockRef block = Block::fromJs(call, call.next());
  return DbgRecord::toJs(call, insert(builder, value, variable, expression, location, block), block);
}

napi_value insertLabelAtEnd(Call &call) {
  LLVMDIBuilderRef builder = DIBuilder::fromJs(call, call.next());
  auto *label = DILabel::fromJs<LLVMMetadataRef>(call, call.next());
  auto *location = DILocation::fromJs<LLVMMetadataRef>(call, call.next());
  LLVMBasicBlockRef block = Block::fromJs(call, call.next());
  return DbgRecord::toJs(call, LLVMDIBuilderInsertLabelAtEnd(builder, label, location, block), block);
}

} // namespace

BINDINGS {
  BIND(LLVMDebugMetadataVersion, Int());
  BIND(LLVMGetModuleDebugMetadataVersion, Int(Module)).readOnly();
  BIND(LLVMStripModuleDebugInfo, Bool(Module)).deletes("was stripped with the debug info").guarded();
  BIND(LLVMCreateDIBuilder, Owned<DIBuilder>(Module));
  BIND(LLVMCreateDIBuilderDisallowUnresolved, Owned<DIBuilder>(Module));
  BIND(LLVMDisposeDIBuilder, Void(Dispose<DIBuilder>));
  BIND(LLVMDIBuilderFinalize, Void(DIBuilder));
  BIND(LLVMDIBuilderFinalizeSubprogram, Void(DIBuilder, DISubprogram));

  BIND(LLVMDIBuilderCreateCompileUnit,
       Metadata(DIBuilder, Int, DIFile, String, Bool, String, Int, String, Int, Int, Bool, Bool, String, String));
  BIND(LLVMDIBuilderCreateFile, Metadata(DIBuilder, String, String));
  BIND(LLVMDIBuilderCreateFileWithChecksum, Metadata(DIBuilder, String, String, Int, String, String));
  BIND(LLVMDIBuilderCreateModule, Metadata(DIBuilder, Optional<DIScope>, String, String, String, String));
  BIND(LLVMDIBuilderCreateNameSpace, Metadata(DIBuilder, Optional<DIScope>, String, Bool));
  BIND(LLVMDIBuilderCreateFunction, Metadata(DIBuilder, Optional<DIScope>, String, String, Optional<DIFile>, Int,
                                             Optional<DISubroutineType>, Bool, Bool, Int, Int, Bool));
  BIND(LLVMDIBuilderCreateLexicalBlock, Metadata(DIBuilder, DIScope, Optional<DIFile>, Int, Int));
  BIND(LLVMDIBuilderCreateLexicalBlockFile, Metadata(DIBuilder, DIScope, Optional<DIFile>, Int));
  BIND(LLVMDIBuilderCreateImportedModuleFromNamespace,
       Metadata(DIBuilder, Optional<DIScope>, DINamespace, Optional<DIFile>, Int));
  BIND(LLVMDIBuilderCreateImportedModuleFromAlias,
       Metadata(DIBuilder, Optional<DIScope>, DIImportedEntity, Optional<DIFile>, Int, Array<Metadata>));
  BIND(LLVMDIBuilderCreateImportedModuleFromModule,
       Metadata(DIBuilder, Optional<DIScope>, DIModule, Optional<DIFile>, Int, Array<Metadata>));
  BIND(LLVMDIBuilderCreateImportedDeclaration,
       Metadata(DIBuilder, Optional<DIScope>, Node, Optional<DIFile>, Int, String, Array<Metadata>));
  BIND(LLVMDIBuilderCreateMacro, Metadata(DIBuilder, Optional<DIMacroFile>, Int, Int, String, String));
  BIND(LLVMDIBuilderCreateTempMacroFile, Metadata(DIBuilder, Optional<DIMacroFile>, Int, DIFile));
  BIND_FAST(LLVMDIBuilderCreateDebugLocation, Metadata(Context, Int, Int, DIScope, Optional<DILocation>));

  BIND(LLVMDIBuilderGetOrCreateTypeArray, Metadata(DIBuilder, Array<Optional<Metadata>>));
  BIND(LLVMDIBuilderGetOrCreateArray, Metadata(DIBuilder, Array<Optional<Metadata>>));
  BIND(LLVMDIBuilderGetOrCreateSubrange, Metadata(DIBuilder, Int64, Int64));
  BIND(LLVMDIBuilderCreateSubroutineType, Metadata(DIBuilder, Optional<DIFile>, Array<Optional<Metadata>>, Int));
  BIND(LLVMDIBuilderCreateEnumerator, Metadata(DIBuilder, String, Int64, Bool));
  BIND(LLVMDIBuilderCreateEnumeratorOfArbitraryPrecision,
       Metadata(DIBuilder, String, Int64, Words<enumeratorBits>, Bool));
  BIND(LLVMDIBuilderCreateEnumerationType, Metadata(DIBuilder, Optional<DIScope>, String, Optional<DIFile>, Int, Int64,
                                                    Int, Array<Metadata>, Optional<DIType>));
  BIND(LLVMDIBuilderCreateUnionType, Metadata(DIBuilder, Optional<DIScope>, String, Optional<DIFile>, Int, Int64, Int,
                                              Int, Array<Metadata>, Int, String));
  BIND(LLVMDIBuilderCreateArrayType, Metadata(DIBuilder, Int64, Int, DIType, Array<Metadata>));
  BIND(LLVMDIBuilderCreateVectorType, Metadata(DIBuilder, Int64, Int, DIType, Array<Metadata>));
  BIND(LLVMDIBuilderCreateSetType,
       Metadata(DIBuilder, Optional<DIScope>, String, Optional<DIFile>, Int, Int64, Int, Optional<DIType>));
  BIND(LLVMDIBuilderCreateSubrangeType,
       Metadata(DIBuilder, Optional<DIScope>, String, Int, Optional<DIFile>, Int64, Int, Int, Optional<DIType>,
                Optional<Metadata>, Optional<Metadata>, Optional<Metadata>, Optional<Metadata>));
  BIND(LLVMDIBuilderCreateDynamicArrayType,
       Metadata(DIBuilder, Optional<DIScope>, String, Int, Optional<DIFile>, Int64, Int, DIType, Array<Metadata>,
                Optional<DIExpression>, Optional<DIExpression>, Optional<DIExpression>, Optional<DIExpression>,
                Optional<Metadata>));
  BIND(LLVMDIBuilderCreateUnspecifiedType, Metadata(DIBuilder, String));
  BIND(LLVMDIBuilderCreateBasicType, Metadata(DIBuilder, String, Int64, Int, Int));
  BIND(LLVMDIBuilderCreatePointerType, Metadata(DIBuilder, Optional<DIType>, Int64, Int, Int, String));
  BIND(LLVMDIBuilderCreateStructType, Metadata(DIBuilder, Optional<DIScope>, String, Optional<DIFile>, Int, Int64, Int,
                                               Int, Optional<DIType>, Array<Metadata>, Int, Optional<DIType>, String));
  BIND(LLVMDIBuilderCreateClassType,
       Metadata(DIBuilder, Optional<DIScope>, String, Optional<DIFile>, Int, Int64, Int, Int64, Int, Optional<DIType>,
                Array<Metadata>, Optional<DIType>, Optional<Node>, String));
  BIND(LLVMDIBuilderCreateMemberType,
       Metadata(DIBuilder, Optional<DIScope>, String, Optional<DIFile>, Int, Int64, Int, Int64, Int, Optional<DIType>));
  BIND(LLVMDIBuilderCreateBitFieldMemberType, Metadata(DIBuilder, Optional<DIScope>, String, Optional<DIFile>, Int,
                                                       Int64, Int64, Int64, Int, Optional<DIType>));
  BIND(LLVMDIBuilderCreateStaticMemberType, Metadata(DIBuilder, Optional<DIScope>, String, Optional<DIFile>, Int,
                                                     Optional<DIType>, Int, Optional<Constant>, Int));
  BIND_VIA(LLVMDIBuilderCreateMemberPointerType, createMemberPointerType,
           Metadata(DIBuilder, Optional<DIType>, DIType, Int64, Int, Int));
  BIND(LLVMDIBuilderCreateInheritance, Metadata(DIBuilder, DIType, DIType, Int64, Int, Int));
  BIND(LLVMDIBuilderCreateObjCIVar,
       Metadata(DIBuilder, String, Optional<DIFile>, Int, Int64, Int, Int64, Int, Optional<DIType>, Optional<Node>));
  BIND(LLVMDIBuilderCreateObjCProperty,
       Metadata(DIBuilder, String, Optional<DIFile>, Int, String, String, Int, Optional<DIType>));
  BIND(LLVMDIBuilderCreateObjectPointerType, Metadata(DIBuilder, DIType, Bool));
  BIND(LLVMDIBuilderCreateArtificialType, Metadata(DIBuilder, DIType));
  BIND(LLVMDIBuilderCreateQualifiedType, Metadata(DIBuilder, Int, Optional<DIType>));
  BIND(LLVMDIBuilderCreateReferenceType, Metadata(DIBuilder, Int, DIType));
  BIND(LLVMDIBuilderCreateNullPtrType, Metadata(DIBuilder));
  BIND(LLVMDIBuilderCreateTypedef,
       Metadata(DIBuilder, Optional<DIType>, String, Optional<DIFile>, Int, Optional<DIScope>, Int));
  BIND(LLVMDIBuilderCreateForwardDecl,
       Metadata(DIBuilder, Int, String, Optional<DIScope>, Optional<DIFile>, Int, Int, Int64, Int, String));
  BIND(LLVMDIBuilderCreateReplaceableCompositeType,
       Metadata(DIBuilder, Int, String, Optional<DIScope>, Optional<DIFile>, Int, Int, Int64, Int, Int, String));

  BIND(LLVMDIBuilderCreateExpression, Metadata(DIBuilder, Array<Int64>));
  BIND(LLVMDIBuilderCreateConstantValueExpression, Metadata(DIBuilder, Int64));
  BIND(LLVMDIBuilderCreateGlobalVariableExpression,
       Metadata(DIBuilder, Optional<DIScope>, String, String, Optional<DIFile>, Int, Optional<DIType>, Bool,
                Optional<DIExpression>, Optional<Node>, Int));
  BIND(LLVMDIBuilderCreateTempGlobalVariableFwdDecl,
       Metadata(DIBuilder, Optional<DIScope>, String, String, Optional<DIFile>, Int, Optional<DIType>, Bool,
                Optional<Node>, Int));
  BIND_FAST(LLVMDIBuilderCreateAutoVariable,
            Metadata(DIBuilder, DILocalScope, String, Optional<DIFile>, Int, Optional<DIType>, Bool, Int, Int));
  BIND_FAST(LLVMDIBuilderCreateParameterVariable,
            Metadata(DIBuilder, DILocalScope, String, Int, Optional<DIFile>, Int, Optional<DIType>, Bool, Int));
  BIND(LLVMDIBuilderCreateLabel, Metadata(DIBuilder, DILocalScope, String, Optional<DIFile>, Int, Bool));
  BIND(LLVMDIBuilderInsertDeclareRecordBefore,
       DbgRecord(DIBuilder, Value, DILocalVariable, DIExpression, DILocation, PlacedInstruction));
  BIND(LLVMDIBuilderInsertDbgValueRecordBefore,
       DbgRecord(DIBuilder, Value, DILocalVariable, DIExpression, DILocation, PlacedInstruction));
  BIND_CUSTOM(LLVMDIBuilderInsertDeclareRecordAtEnd, insertVariableAtEnd<LLVMDIBuilderInsertDeclareRecordAtEnd>,
              "(Builder: LLVMDIBuilderRef, Val: LLVMValueRef, VarInfo: LLVMMetadataRef, Expr: LLVMMetadataRef, "
              "DebugLoc: LLVMMetadataRef, Block: LLVMBasicBlockRef) => LLVMDbgRecordRef");
  BIND_CUSTOM(LLVMDIBuilderInsertDbgValueRecordAtEnd, insertVariableAtEnd<LLVMDIBuilderInsertDbgValueRecordAtEnd>,
              "(Builder: LLVMDIBuilderRef, Val: LLVMValueRef, VarInfo: LLVMMetadataRef, Expr: LLVMMetadataRef, "
              "DebugLoc: LLVMMetadataRef, Block: LLVMBasicBlockRef) => LLVMDbgRecordRef");
  BIND(LLVMDIBuilderInsertLabelBefore, DbgRecord(DIBuilder, DILabel, DILocation, PlacedInstruction));
  BIND_CUSTOM(LLVMDIBuilderInsertLabelAtEnd, insertLabelAtEnd,
              "(Builder: LLVMDIBuilderRef, LabelInfo: LLVMMetadataRef, Location: LLVMMetadataRef, InsertAtEnd: "
              "LLVMBasicBlockRef) => LLVMDbgRecordRef");

  BIND(LLVMTemporaryMDNode, Metadata(Context, Array<Optional<Metadata>>));
  BIND(LLVMDisposeTemporaryMDNode, Void(TemporaryNode));
  BIND(LLVMMetadataReplaceAllUsesWith, Void(TemporaryNode, Metadata));
  BIND(LLVMNativeIsTemporaryMetadata, Bool(Metadata)).readOnly();
  BIND_CUSTOM(
      LLVMReplaceArrays, replaceArrays,
      "(Builder: LLVMDIBuilderRef, T: LLVMMetadataRef, Elements: readonly LLVMMetadataRef[]) => LLVMMetadataRef");

  BIND(LLVMGetMetadataKind, Int(Metadata)).readOnly();
  BIND_FAST(LLVMGetDINodeTag, Int(DINode)).readOnly();
  BIND(LLVMDILocationGetLine, Int(DILocation));
  BIND(LLVMDILocationGetColumn, Int(DILocation));
  BIND(LLVMDILocationGetScope, Metadata(DILocation));
  BIND(LLVMDILocationGetInlinedAt, Optional<Metadata>(DILocation));
  BIND(LLVMDIScopeGetFile, Optional<Metadata>(DIScope));
  BIND(LLVMDIFileGetDirectory, String(DIFile, OutLength));
  BIND(LLVMDIFileGetFilename, String(DIFile, OutLength));
  BIND(LLVMDIFileGetSource, String(DIFile, OutLength));
  BIND(LLVMDITypeGetName, String(DIType, OutLength));
  BIND(LLVMDITypeGetSizeInBits, Int64(DIType));
  BIND(LLVMDITypeGetOffsetInBits, Int64(DIType));
  BIND(LLVMDITypeGetAlignInBits, Int(DIType));
  BIND(LLVMDITypeGetLine, Int(DIType));
  BIND(LLVMDITypeGetFlags, Int(DIType));
  BIND(LLVMDIGlobalVariableExpressionGetVariable, Metadata(DIGlobalVariableExpression));
  BIND(LLVMDIGlobalVariableExpressionGetExpression, Metadata(DIGlobalVariableExpression));
  BIND(LLVMDIVariableGetFile, Optional<Metadata>(DIVariable));
  BIND(LLVMDIVariableGetScope, Optional<Metadata>(DIVariable));
  BIND(LLVMDIVariableGetLine, Int(DIVariable));
  BIND_FAST(LLVMGetSubprogram, Optional<Metadata>(Function)).readOnly();
  BIND(LLVMSetSubprogram, Void(Function, Optional<DISubprogram>));
  BIND(LLVMDISubprogramGetLine, Int(DISubprogram));
  BIND(LLVMDISubprogramReplaceType, Void(DISubprogram, DISubroutineType));
  BIND(LLVMInstructionGetDebugLoc, Optional<Metadata>(Instruction));
  BIND(LLVMInstructionSetDebugLoc, Void(Instruction, Optional<DILocation>));
}

} // namespace addon
