// The extension's DebugFields.h and DebugNodes.h, and the checked builder's location.
#include "core/binding.h"
#include "marshal/instructions.h"
#include "marshal/metadata.h"
#include "marshal/parts.h"

#include <llvm-native-c/DebugFields.h>
#include <llvm-native-c/DebugNodes.h>

namespace addon {
namespace {

using Tuple = Subclass<Metadata, isMetadata<LLVMMDTupleMetadataKind>, "a tuple">;
using VariableRecord = Where<DbgRecord, fails<LLVMNativeGetDbgRecordLabel>, "the debug record is of a label">;
using DICompileUnit = Subclass<Metadata, isMetadata<LLVMDICompileUnitMetadataKind>, "a DICompileUnit">;

} // namespace

BINDINGS {
  BIND(LLVMNativeGetDIField, Optional<Metadata>(Node, Int)).readOnly();
  BIND(LLVMNativeGetDINumber, Int(Node, Int)).readOnly();
  BIND(LLVMNativeSetDIField, Error<Usage>(Node, Int, Optional<Node>));
  BIND(LLVMNativeGetDIExpressionElements, Array<Int64>(DIExpression, OutLength)).readOnly();
  BIND(LLVMNativeIsValidDIExpression, Bool(DIExpression)).readOnly();
  BIND(LLVMNativeGetDwarfName, String(Int, Int, OutLength)).readOnly();
  BIND(LLVMNativeGetDwarfCode, Error<Usage>(Int, String, Out<Int>)).readOnly();
  BIND(LLVMNativeIsODRUniquingDebugTypes, Bool(Context)).readOnly();
  BIND(LLVMNativeSetODRUniquingDebugTypes, Void(Context, Bool));
  BIND(LLVMNativeGetODRDebugType, Optional<Metadata>(Context, String)).readOnly();

  BIND(LLVMNativeAddDICompileUnit, Metadata(Module, Int, DIFile, String, Bool, String, String, Int64, Int, Int));
  BIND(LLVMNativeCreateDIFile, Metadata(Context, String, String, Int, String, Optional<String>));
  BIND(LLVMNativeCreateDISubprogram,
       Metadata(Context, String, Optional<DIScope>, Optional<DIFile>, Int, String, Optional<DIType>, Int,
                Optional<DIType>, Int, Int, Int, Optional<DICompileUnit>, Optional<Tuple>, Optional<DISubprogram>,
                Optional<Tuple>));
  BIND(LLVMNativeCreateDIDerivedType, Metadata(Context, Int, String, Optional<DIScope>, Optional<DIFile>, Int,
                                               Optional<DIType>, Int64, Int, Int64, Int, Int, Optional<Metadata>));
  BIND(LLVMNativeCreateDICompositeType,
       Metadata(Context, Int, String, Optional<DIScope>, Optional<DIFile>, Int, Optional<DIType>, Int64, Int, Int,
                Optional<Tuple>, Optional<Tuple>, String, Optional<DIType>, Bool));
  BIND(LLVMNativeCreateDISubroutineType, Metadata(Context, Tuple, Int, Int));
  BIND(LLVMNativeCreateDIStringType, Metadata(Context, String, Int64, Optional<Node>, Optional<DIExpression>, Int));
  BIND(LLVMNativeCreateDIFixedPointType, Metadata(Context, String, Int64, Bool, Bool, Int));
  BIND(LLVMNativeCreateDISubrange,
       Metadata(Context, Optional<Metadata>, Optional<Metadata>, Optional<Metadata>, Optional<Metadata>));
  BIND(LLVMNativeCreateDITemplateParameter, Metadata(Context, String, Optional<DIType>, Optional<Metadata>, Bool));
  BIND(LLVMNativeCreateDICommonBlock, Metadata(Context, String, Optional<DIScope>, Optional<DIFile>, Int));
  BIND(LLVMNativeCreateDIMacroFile, Metadata(Context, DIFile, Int, Tuple));

  BIND(LLVMNativeSetBuilderLocation, Void(CheckedBuilder, Optional<DILocation>)).keeps(aspect::Branches);
  BIND(LLVMNativeGetDbgRecordValues, Owned<Array<Value>>(DbgRecord, OutLength)).readOnly();
  BIND(LLVMNativeSetDbgRecordValues, Error<Usage>(VariableRecord, Array<Value>, DIExpression));
  BIND(LLVMNativeIsDbgDeclareValue, Bool(DbgRecord)).readOnly();
  BIND(LLVMNativeGetDbgRecordLabel, Optional<Metadata>(DbgRecord)).readOnly();
  BIND(LLVMNativeEraseDbgRecord, Void(DbgRecord));
}

} // namespace addon
