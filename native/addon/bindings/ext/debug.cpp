// The extension's DebugFields.h and DebugNodes.h, and the checked builder's location.
#include "core/fast.h"
#include "marshal/instructions.h"
#include "marshal/metadata.h"
#include "marshal/parts.h"

#include <llvm-native-c/DebugBuilding.h>
#include <llvm-native-c/DebugFields.h>
#include <llvm-native-c/DebugNodes.h>

namespace addon {
namespace {

using Tuple = Subclass<Metadata, isMetadata<LLVMMDTupleMetadataKind>, "a tuple">;
using VariableRecord = Where<DbgRecord, fails<LLVMNativeGetDbgRecordLabel>, "the debug record is of a label">;
using DICompileUnit = Subclass<Metadata, isMetadata<LLVMDICompileUnitMetadataKind>, "a DICompileUnit">;

/// `createDINode(context, kind, names, nodeCount, values)`. Each name ends in a NUL, as one string is much cheaper to
/// pass than an array of them. The first values are nodes, and the others are strings and numbers.
napi_value createDINode(Call &call) {
  LLVMContextRef context = Context::fromJs(call, call.next());
  const auto kind = Int::fromJs<LLVMMetadataKind>(call, call.next());
  const Text names(call, call.next());
  const auto nodeCount = Int::fromJs<uint32_t>(call, call.next());
  const Napi::Array values(call.env, call.next());
  std::vector<LLVMNativeDINamedField> fields;
  fields.reserve(values.Length());
  std::list<Text> texts;
  for (const char *name = names.data(); name < names.data() + names.size(); name += std::strlen(name) + 1) {
    const auto index = static_cast<uint32_t>(fields.size());
    const Napi::Value value = values.Get(index);
    LLVMNativeDINamedField &field = fields.emplace_back(LLVMNativeDINamedField{name});
    if (index < nodeCount) {
      field.Node = Metadata::fromJs(call, value);
    } else if (value.IsString()) {
      field.Text = texts.emplace_back(call, value).data();
      field.TextLength = texts.back().size();
    } else {
      field.Number = Int::fromJs<int64_t>(call, value);
    }
  }
  LLVMMetadataRef node = nullptr;
  Error<Usage>::check(call, LLVMNativeCreateDINode(context, kind, fields.data(), fields.size(), &node));
  return Metadata::toJs(call, node);
}

napi_value buildVariableRecord(Call &call) {
  LLVMNativeBuilderRef builder = CheckedBuilder::fromJs(call, call.next());
  LLVMDIBuilderRef debugBuilder = DIBuilder::fromJs(call, call.next());
  LLVMModuleRef module = Module::fromJs(call, call.next());
  const bool isDeclare = Bool::fromJs<bool>(call, call.next());
  LLVMValueRef value = Value::fromJs(call, call.next());
  LLVMMetadataRef variable = Metadata::fromJs(call, call.next());
  return DbgRecord::toJs(call, LLVMNativeBuildVariableRecord(builder, debugBuilder, module, isDeclare, value, variable),
                         LLVMNativeGetBuilderBlock(builder));
}

} // namespace

BINDINGS {
  BIND_FAST(LLVMNativeGetDIField, Optional<Metadata>(Node, Int)).readOnly();
  BIND_FAST(LLVMNativeGetDINumber, Int(Node, Int)).readOnly();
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
  RUNTIME(createDINode, 5);
  INTERNAL(LLVMNativeCreateDINode, "`DIBuilder` makes its functions and types with it.");
  BIND(LLVMNativeCreateDISubprogram,
       Metadata(Context, String, Optional<DIScope>, Optional<DIFile>, Int, String, Optional<DIType>, Int,
                Optional<DIType>, Int, Int, Int, Optional<DICompileUnit>, Optional<Tuple>, Optional<DISubprogram>,
                Optional<Tuple>));
  BIND(LLVMNativeCreateDIDerivedType, Metadata(Context, Int, String, Optional<DIScope>, Optional<DIFile>, Int,
                                               Optional<DIType>, Int64, Int, Int64, Int, Int, Optional<Metadata>));
  BIND(LLVMNativeCreateDICompositeType,
       Metadata(Context, Int, String, Optional<DIScope>, Optional<DIFile>, Int, Optional<DIType>, Int64, Int, Int,
                Optional<Tuple>, Optional<Tuple>, String, Optional<DIType>, Bool));
  BIND_FAST(LLVMNativeCreateDISubroutineType, Metadata(Context, Tuple, Int, Int));
  BIND(LLVMNativeCreateDIStringType, Metadata(Context, String, Int64, Optional<Node>, Optional<DIExpression>, Int));
  BIND(LLVMNativeCreateDIFixedPointType, Metadata(Context, String, Int64, Bool, Bool, Int));
  BIND(LLVMNativeCreateDISubrange,
       Metadata(Context, Optional<Metadata>, Optional<Metadata>, Optional<Metadata>, Optional<Metadata>));
  BIND(LLVMNativeCreateDITemplateParameter, Metadata(Context, String, Optional<DIType>, Optional<Metadata>, Bool));
  BIND(LLVMNativeCreateDICommonBlock, Metadata(Context, String, Optional<DIScope>, Optional<DIFile>, Int));
  BIND(LLVMNativeCreateDIMacroFile, Metadata(Context, DIFile, Int, Tuple));

  BIND_FAST(LLVMNativeGetFunctionLocation, Optional<Metadata>(CheckedBuilder)).readOnly();
  BIND_FAST(LLVMNativeSetFunctionLocation, Void(CheckedBuilder, Optional<DILocation>)).keeps(aspect::Branches);
  BIND_FAST(LLVMNativeSetFunctionLine, Bool(CheckedBuilder, Int, Int, Optional<DILocalScope>)).keeps(aspect::Branches);
  BIND_CUSTOM(
      LLVMNativeBuildVariableRecord, buildVariableRecord,
      "(B: LLVMNativeBuilderRef, DIB: LLVMDIBuilderRef, M: LLVMModuleRef, IsDeclare: boolean, Val: LLVMValueRef, "
      "Variable: LLVMMetadataRef) => LLVMDbgRecordRef | null")
      .keeps(aspect::Branches);
  BIND(LLVMNativeSetBuilderLocation, Void(CheckedBuilder, Optional<DILocation>)).keeps(aspect::Branches);
  BIND(LLVMNativeGetDbgRecordValues, Owned<Array<Value>>(DbgRecord, OutLength)).readOnly();
  BIND(LLVMNativeSetDbgRecordValues, Error<Usage>(VariableRecord, Array<Value>, DIExpression));
  BIND(LLVMNativeIsDbgDeclareValue, Bool(DbgRecord)).readOnly();
  BIND(LLVMNativeGetDbgRecordLabel, Optional<Metadata>(DbgRecord)).readOnly();
  BIND(LLVMNativeEraseDbgRecord, Void(DbgRecord));
}

} // namespace addon
