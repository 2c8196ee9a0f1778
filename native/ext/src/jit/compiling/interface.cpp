// Describes signatures and types as JSON, so that code can be called when its IR is gone. lib/jit/calls/interface.ts
// has the format.
#include "ir/values/values.h"
#include "jit/compiling/json.h"
#include "jit/compiling/origins.h"
#include "jit/compiling/prepare.h"
#include "llvm-native-c/JITCompile.h"

#include <llvm/IR/InstrTypes.h>

using namespace llvm;
using namespace ext;
using namespace ext::jit;

namespace {

/// The attributes that change how a value is passed.
constexpr std::array passingAttributes{Attribute::ZExt,      Attribute::SExt,          Attribute::InReg,
                                       Attribute::Nest,      Attribute::SwiftSelf,     Attribute::SwiftAsync,
                                       Attribute::Alignment, Attribute::StackAlignment};

/// The attributes that decide which registers hold a vector.
constexpr std::array processorAttributes{"target-cpu", "target-features", "min-legal-vector-width",
                                         "prefer-vector-width"};

class Describer {
public:
  size_t indexOf(Type *type) {
    if (auto found = indices.find(type); found != indices.end())
      return found->second;
    auto *function = dyn_cast<FunctionType>(type);
    types.push_back(function ? describeSignature(function, {}, CallingConv::C) : describeData(type));
    return indices[type] = types.size() - 1;
  }

  size_t indexOf(const Function &function) {
    types.push_back(describeSignature(function.getFunctionType(), function.getAttributes(), function.getCallingConv()));
    return types.size() - 1;
  }

  json::Array types;

private:
  json::Object describeData(Type *type) {
    auto *vector = dyn_cast<FixedVectorType>(type);
    const bool isScalar = type->isIntegerTy() || type->isPointerTy() || type->isFloatingPointTy();
    if (type->isVoidTy())
      return json::Object{{"kind", "void"}};
    if (!(isScalar || vector || type->isAggregateType()) || !type->isSized() || type->isScalableTy() ||
        type->isPPC_FP128Ty() || (type->isPointerTy() && type->getPointerAddressSpace() != 0))
      return json::Object{{"kind", "other"}, {"name", jsonName(spell(type))}};

    json::Object shape{{"size", layout.getTypeAllocSize(type).getFixedValue()},
                       {"align", layout.getABITypeAlign(type).value()}};
    if (auto *record = dyn_cast<StructType>(type)) {
      json::Array fields;
      for (auto [field, offset] : zip(record->elements(), layout.getStructLayout(record)->getMemberOffsets()))
        fields.push_back(json::Array{indexOf(field), offset.getFixedValue()});
      shape["kind"] = "struct";
      shape["fields"] = std::move(fields);
      shape["isPacked"] = record->isPacked();
    } else if (vector || type->isArrayTy()) {
      shape["kind"] = vector ? "vector" : "array";
      shape["length"] = vector ? vector->getNumElements() : type->getArrayNumElements();
      shape["element"] = indexOf(type->getContainedType(0));
    } else {
      shape["kind"] = type->isIntegerTy() ? "integer" : type->isPointerTy() ? "pointer" : "float";
      shape["name"] = spell(type);
      shape["bits"] = layout.getTypeSizeInBits(type).getFixedValue();
    }
    return shape;
  }

  json::Object describeValue(Type *type, AttributeSet attributes) {
    json::Object value{{"type", indexOf(type)}};
    std::string text;
    for (Attribute::AttrKind kind : passingAttributes)
      if (attributes.hasAttribute(kind) && (kind != Attribute::Alignment || attributes.getByValType()))
        text += attributes.getAttribute(kind).getAsString() + " ";
    if (!text.empty())
      value["attributes"] = text;
    if (Type *pointee = attributes.getByValType())
      value["byval"] = indexOf(pointee);
    if (Type *pointee = attributes.getStructRetType())
      value["sret"] = indexOf(pointee);
    for (Attribute::AttrKind kind : {Attribute::InAlloca, Attribute::Preallocated, Attribute::SwiftError})
      if (attributes.hasAttribute(kind))
        value["unsupported"] = Attribute::getNameFromAttrKind(kind);
    return value;
  }

  json::Object describeSignature(FunctionType *type, AttributeList attributes, CallingConv::ID convention) {
    json::Array params;
    for (auto [index, param] : enumerate(type->params()))
      params.push_back(describeValue(param, attributes.getParamAttrs(index)));
    json::Object signature{{"kind", "function"},
                           {"convention", convention},
                           {"isVariadic", type->isVarArg()},
                           {"params", std::move(params)},
                           {"result", describeValue(type->getReturnType(), attributes.getRetAttrs())}};
    if (any_of(type->subtypes(), [](Type *part) { return part->isVectorTy() || part->isAggregateType(); })) {
      std::string text;
      for (const char *name : processorAttributes)
        if (attributes.hasFnAttr(name))
          text += attributes.getFnAttr(name).getAsString() + " ";
      signature["processor"] = jsonName(text);
    }
    return signature;
  }

  /// A copy, as a layout caches structs by their address.
  const DataLayout layout = hostLayout();
  DenseMap<Type *, size_t> indices;
};

Location originOfCall(const GlobalValue &callee) {
  auto call = find_if(callee.users(), IsaPred<CallBase>);
  return call == callee.user_end() ? Location{} : originInSnapshot(*cast<Instruction>(*call));
}

} // namespace

json::Object jit::describeInterface(const Module &module) {
  Describer describer;
  json::Array symbols;
  json::Array locals;
  json::Array statics;
  json::Array calls;
  for (const GlobalValue &global : module.global_values()) {
    const StringRef name = GlobalValue::dropLLVMManglingEscape(global.getName());
    if (name.empty() || name.starts_with("llvm."))
      continue;
    if (global.hasLocalLinkage() || name.starts_with("__lazy.")) {
      if (auto *variable = dyn_cast<GlobalVariable>(&global); variable && !variable->isConstant())
        statics.push_back(json::Array{jsonName(name), describer.indexOf(global.getValueType())});
      if (!name.starts_with(".") && !name.starts_with("__lazy.."))
        locals.push_back(jsonName(name.starts_with("__lazy.") ? name.split('.').second : name));
      continue;
    }
    const GlobalObject *object = global.getAliaseeObject();
    auto *function = dyn_cast_or_null<Function>(object);
    auto *variable = dyn_cast_or_null<GlobalVariable>(object);
    const bool isFunction = function && function->getValueType() == global.getValueType();
    symbols.push_back(json::Array{jsonName(name),
                                  isFunction ? describer.indexOf(*function) : describer.indexOf(global.getValueType()),
                                  variable && variable->isConstant()});
    if (const Location origin = global.isDeclaration() ? originOfCall(global) : Location{})
      calls.push_back(
          json::Array{jsonName(name),
                      json::Object{{"file", jsonName(origin.file)}, {"line", origin.line}, {"column", origin.column}}});
  }
  return json::Object{{"types", std::move(describer.types)},
                      {"symbols", std::move(symbols)},
                      {"locals", std::move(locals)},
                      {"statics", std::move(statics)},
                      {"calls", std::move(calls)}};
}

char *LLVMNativeJITDescribeType(LLVMTypeRef type, size_t *length) {
  Describer describer;
  describer.indexOf(unwrap(type));
  return copyJson(std::move(describer.types), length);
}
