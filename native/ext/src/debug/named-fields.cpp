// The nodes that have too many fields to pass by position.
#include "llvm-native-c/DebugNodes.h"
#include "support/errors.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/DebugInfoMetadata.h>

using namespace llvm;

namespace {

using Field = LLVMNativeDINamedField;

/// Hands out each field once, so that those that are left over are unknown.
class Fields {
public:
  Fields(LLVMContext &context, ArrayRef<Field> fields) : context(context) {
    for (const Field &field : fields)
      unread.emplace_back(field.Name, &field);
  }

  std::optional<uint64_t> optionalNumber(StringRef name) {
    const Field *field = take(name);
    return field ? std::optional(field->Number) : std::nullopt;
  }

  template <class T = unsigned> T number(StringRef name) { return static_cast<T>(optionalNumber(name).value_or(0)); }

  /// A size or an offset, which LLVM holds as a constant.
  Metadata *bits(StringRef name) {
    return ConstantAsMetadata::get(ConstantInt::get(Type::getInt64Ty(context), number<uint64_t>(name)));
  }

  /// Debug info holds no empty strings.
  MDString *text(StringRef name) {
    const Field *field = take(name);
    return field && field->TextLength ? MDString::get(context, {field->Text, field->TextLength}) : nullptr;
  }

  Metadata *node(StringRef name) {
    const Field *field = take(name);
    return field ? unwrap(field->Node) : nullptr;
  }

  /// A compile unit is the scope of all that has none.
  Metadata *scope() {
    Metadata *given = node("scope");
    return isa_and_nonnull<DICompileUnit>(given) ? nullptr : given;
  }

  template <class Class, class... Values> Expected<Metadata *> make(bool isDistinct, Values... values) {
    if (!unread.empty())
      return ext::misuse("the field '" + unread.front().first + "' is unknown, or is given twice");
    return isDistinct ? Class::getDistinct(context, values...) : Class::get(context, values...);
  }

  LLVMContext &context;

private:
  const Field *take(StringRef name) {
    auto *found = find_if(unread, [&](const auto &entry) { return entry.first == name; });
    if (found == unread.end())
      return nullptr;
    const Field *field = found->second;
    *found = unread.back();
    unread.pop_back();
    return field;
  }

  SmallVector<std::pair<StringRef, const Field *>, 24> unread;
};

Expected<Metadata *> makeSubprogram(Fields &fields) {
  Metadata *unit = fields.node("unit");
  auto spFlags = fields.number("spFlags") & ~unsigned{DISubprogram::SPFlagDefinition};
  if (unit)
    spFlags |= DISubprogram::SPFlagDefinition;
  Metadata *retainedNodes = fields.node("retainedNodes");
  if (unit && !retainedNodes)
    retainedNodes = MDTuple::get(fields.context, {});
  return fields.make<DISubprogram>(
      unit != nullptr, fields.scope(), fields.text("name"), fields.text("linkageName"), fields.node("file"),
      fields.number("line"), fields.node("type"), fields.number("scopeLine"), fields.node("containingType"),
      fields.number("virtualIndex"), fields.number<int>("thisAdjustment"), fields.number<DINode::DIFlags>("flags"),
      static_cast<DISubprogram::DISPFlags>(spFlags), unit, fields.node("templateParams"), fields.node("declaration"),
      retainedNodes, fields.node("thrownTypes"), fields.node("annotations"), fields.text("targetFuncName"),
      fields.number<bool>("keyInstructions"));
}

Expected<Metadata *> makeDerivedType(Fields &fields) {
  return fields.make<DIDerivedType>(
      /*isDistinct=*/false, fields.number("tag"), fields.text("name"), fields.node("file"), fields.number("line"),
      fields.scope(), fields.node("baseType"), fields.bits("size"), fields.number("align"), fields.bits("offset"),
      std::optional<unsigned>(fields.optionalNumber("dwarfAddressSpace")), /*PtrAuthData=*/std::nullopt,
      fields.number<DINode::DIFlags>("flags"), fields.node("extraData"), fields.node("annotations"));
}

Expected<Metadata *> makeCompositeType(Fields &fields) {
  return fields.make<DICompositeType>(
      fields.number<bool>("distinct"), fields.number("tag"), fields.text("name"), fields.node("file"),
      fields.number("line"), fields.scope(), fields.node("baseType"), fields.bits("size"), fields.number("align"),
      fields.bits("offset"), fields.number<DINode::DIFlags>("flags"), fields.node("elements"),
      fields.number("runtimeLang"), std::optional<uint32_t>(fields.optionalNumber("enumKind")),
      fields.node("vtableHolder"), fields.node("templateParams"), fields.text("identifier"),
      fields.node("discriminator"), fields.node("dataLocation"), fields.node("associated"), fields.node("allocated"),
      fields.node("rank"), fields.node("annotations"), fields.node("specification"),
      fields.number("num_extra_inhabitants"), fields.node("bitStride"));
}

Field node(const char *name, LLVMMetadataRef value) { return {.Name = name, .Node = value}; }
Field text(const char *name, const char *value, size_t length) {
  return {.Name = name, .Text = value, .TextLength = length};
}
Field number(const char *name, uint64_t value) { return {.Name = name, .Number = value}; }

LLVMMetadataRef makeFromKnownFields(Expected<Metadata *> (*make)(Fields &), LLVMContextRef context,
                                    ArrayRef<Field> given) {
  Fields fields(*unwrap(context), given);
  return wrap(cantFail(make(fields)));
}

} // namespace

LLVMErrorRef LLVMNativeCreateDINode(LLVMContextRef context, LLVMMetadataKind kind, const LLVMNativeDINamedField *given,
                                    size_t count, LLVMMetadataRef *result) {
  Fields fields(*unwrap(context), {given, count});
  switch (kind) {
  case LLVMDISubprogramMetadataKind:
    return ext::deliver(makeSubprogram(fields), result);
  case LLVMDIDerivedTypeMetadataKind:
    return ext::deliver(makeDerivedType(fields), result);
  case LLVMDICompositeTypeMetadataKind:
    return ext::deliver(makeCompositeType(fields), result);
  default:
    return wrap(ext::misuse("the kind must be that of a DISubprogram, a DIDerivedType or a DICompositeType, got " +
                            Twine(kind)));
  }
}

LLVMMetadataRef LLVMNativeCreateDISubprogram(LLVMContextRef context, const char *name, size_t nameLength,
                                             LLVMMetadataRef scope, LLVMMetadataRef file, unsigned line,
                                             const char *linkageName, size_t linkageNameLength, LLVMMetadataRef type,
                                             unsigned scopeLine, LLVMMetadataRef containingType, unsigned virtualIndex,
                                             unsigned flags, unsigned spFlags, LLVMMetadataRef unit,
                                             LLVMMetadataRef templateParameters, LLVMMetadataRef declaration,
                                             LLVMMetadataRef thrownTypes) {
  return makeFromKnownFields(
      makeSubprogram, context,
      {node("scope", scope), node("file", file), number("line", line), text("name", name, nameLength),
       text("linkageName", linkageName, linkageNameLength), node("type", type), number("scopeLine", scopeLine),
       node("containingType", containingType), number("virtualIndex", virtualIndex), number("flags", flags),
       number("spFlags", spFlags), node("unit", unit), node("templateParams", templateParameters),
       node("declaration", declaration), node("thrownTypes", thrownTypes)});
}

LLVMMetadataRef LLVMNativeCreateDIDerivedType(LLVMContextRef context, unsigned tag, const char *name, size_t nameLength,
                                              LLVMMetadataRef scope, LLVMMetadataRef file, unsigned line,
                                              LLVMMetadataRef baseType, uint64_t size, uint32_t align, uint64_t offset,
                                              int addressSpace, unsigned flags, LLVMMetadataRef extraData) {
  SmallVector<Field, 12> fields{number("tag", tag),     node("scope", scope),           node("file", file),
                                number("line", line),   text("name", name, nameLength), node("baseType", baseType),
                                number("size", size),   number("align", align),         number("offset", offset),
                                number("flags", flags), node("extraData", extraData)};
  if (addressSpace >= 0)
    fields.push_back(number("dwarfAddressSpace", addressSpace));
  return makeFromKnownFields(makeDerivedType, context, fields);
}

LLVMMetadataRef LLVMNativeCreateDICompositeType(LLVMContextRef context, unsigned tag, const char *name,
                                                size_t nameLength, LLVMMetadataRef scope, LLVMMetadataRef file,
                                                unsigned line, LLVMMetadataRef baseType, uint64_t size, uint32_t align,
                                                unsigned flags, LLVMMetadataRef elements,
                                                LLVMMetadataRef templateParameters, const char *identifier,
                                                size_t identifierLength, LLVMMetadataRef discriminator,
                                                LLVMBool distinct) {
  return makeFromKnownFields(makeCompositeType, context,
                             {number("tag", tag), node("scope", scope), node("file", file), number("line", line),
                              text("name", name, nameLength), node("baseType", baseType), number("size", size),
                              number("align", align), number("flags", flags), node("elements", elements),
                              node("templateParams", templateParameters),
                              text("identifier", identifier, identifierLength), node("discriminator", discriminator),
                              number("distinct", distinct)});
}
