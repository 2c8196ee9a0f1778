#include "llvm-native-c/DebugFields.h"
#include "support/errors.h"
#include "support/results.h"

#include <llvm/ADT/SmallPtrSet.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/DebugInfoMetadata.h>

using namespace llvm;

namespace {

/// Reads a field through the first getter whose class the node has.
template <class Result> Result readField(const Metadata *) { return {}; }

template <class Result, class Field, class Class, class... Others>
Result readField(const Metadata *node, Field (Class::*getter)() const, Others... others) {
  const auto *instance = dyn_cast<Class>(node);
  return instance ? static_cast<Result>((instance->*getter)()) : readField<Result>(node, others...);
}

Metadata *fieldOf(Metadata *node, LLVMNativeDIField field);

/// LLVM's own walk trusts every link, and so fails on parsed nodes that do not verify.
Metadata *subprogramOf(Metadata *node) {
  SmallPtrSet<Metadata *, 8> seen;
  while (node && !isa<DISubprogram>(node) && seen.insert(node).second) {
    const auto *location = dyn_cast<DILocation>(node);
    node = location && location->getRawInlinedAt() ? location->getRawInlinedAt() : fieldOf(node, LLVMNativeDIScope);
  }
  return dyn_cast_or_null<DISubprogram>(node);
}

Metadata *fieldOf(Metadata *node, LLVMNativeDIField field) {
  const auto read = [&](auto... getters) { return readField<Metadata *>(node, getters...); };
  switch (field) {
  case LLVMNativeDIName:
    return read(&DIType::getRawName, &DISubprogram::getRawName, &DIVariable::getRawName, &DINamespace::getRawName,
                &DIModule::getRawName, &DICommonBlock::getRawName, &DIEnumerator::getRawName, &DILabel::getRawName,
                &DITemplateParameter::getRawName, &DIImportedEntity::getRawName, &DIObjCProperty::getRawName,
                &DIMacro::getRawName);
  case LLVMNativeDILinkageName:
    return read(&DISubprogram::getRawLinkageName, &DIGlobalVariable::getRawLinkageName);
  case LLVMNativeDIScope:
    return read(&DILocation::getRawScope, &DIType::getRawScope, &DISubprogram::getRawScope,
                &DILexicalBlockBase::getRawScope, &DIVariable::getRawScope, &DINamespace::getRawScope,
                &DIModule::getRawScope, &DICommonBlock::getRawScope, &DILabel::getRawScope,
                &DIImportedEntity::getRawScope);
  case LLVMNativeDIFile:
    return read(&DICommonBlock::getRawFile, &DIScope::getRawFile, &DIVariable::getRawFile, &DILabel::getRawFile,
                &DIImportedEntity::getRawFile, &DIObjCProperty::getRawFile, &DIMacroFile::getRawFile);
  case LLVMNativeDIType:
    return read(&DIVariable::getRawType, &DISubprogram::getRawType, &DITemplateParameter::getRawType,
                &DIObjCProperty::getRawType, &DIDerivedType::getRawBaseType, &DICompositeType::getRawBaseType,
                &DISubrangeType::getRawBaseType);
  case LLVMNativeDIElements:
    return read(&DICompositeType::getRawElements, &DIImportedEntity::getRawElements, &DIMacroFile::getRawElements,
                &DISubroutineType::getRawTypeArray);
  case LLVMNativeDITemplateParameters:
    return read(&DICompositeType::getRawTemplateParams, &DISubprogram::getRawTemplateParams,
                &DIGlobalVariable::getRawTemplateParams);
  case LLVMNativeDIIdentifier:
    return read(&DICompositeType::getRawIdentifier);
  case LLVMNativeDIVTableHolder:
    return read(&DICompositeType::getRawVTableHolder);
  case LLVMNativeDIDeclaration:
    return read(&DISubprogram::getRawDeclaration, &DIGlobalVariable::getRawStaticDataMemberDeclaration);
  case LLVMNativeDIUnit:
    return read(&DISubprogram::getRawUnit);
  case LLVMNativeDIRetainedNodes:
    return read(&DISubprogram::getRawRetainedNodes);
  case LLVMNativeDIProducer:
    return read(&DICompileUnit::getRawProducer);
  case LLVMNativeDIEnums:
    return read(&DICompileUnit::getRawEnumTypes);
  case LLVMNativeDIRetainedTypes:
    return read(&DICompileUnit::getRawRetainedTypes);
  case LLVMNativeDIGlobals:
    return read(&DICompileUnit::getRawGlobalVariables);
  case LLVMNativeDIImports:
    return read(&DICompileUnit::getRawImportedEntities);
  case LLVMNativeDIMacros:
    return read(&DICompileUnit::getRawMacros);
  case LLVMNativeDIValue:
    if (const auto *enumerator = dyn_cast<DIEnumerator>(node))
      return ConstantAsMetadata::get(ConstantInt::get(enumerator->getContext(), enumerator->getValue()));
    return read(&DIMacro::getRawValue, &DITemplateValueParameter::getValue, &DIDerivedType::getRawExtraData);
  case LLVMNativeDIEntity:
    return read(&DIImportedEntity::getRawEntity);
  case LLVMNativeDICount:
    return read(&DISubrange::getRawCountNode, &DIGenericSubrange::getRawCountNode);
  case LLVMNativeDILowerBound:
    return read(&DISubrange::getRawLowerBound, &DIGenericSubrange::getRawLowerBound, &DISubrangeType::getRawLowerBound);
  case LLVMNativeDIUpperBound:
    return read(&DISubrange::getRawUpperBound, &DIGenericSubrange::getRawUpperBound, &DISubrangeType::getRawUpperBound);
  case LLVMNativeDISubprogram:
    return subprogramOf(node);
  }
  return nullptr;
}

bool replaceList(DICompileUnit &unit, LLVMNativeDIField field, MDTuple *list) {
  switch (field) {
  case LLVMNativeDIEnums:
    unit.replaceEnumTypes(list);
    return true;
  case LLVMNativeDIRetainedTypes:
    unit.replaceRetainedTypes(list);
    return true;
  case LLVMNativeDIGlobals:
    unit.replaceGlobalVariables(list);
    return true;
  case LLVMNativeDIImports:
    unit.replaceImportedEntities(list);
    return true;
  case LLVMNativeDIMacros:
    unit.replaceMacros(list);
    return true;
  default:
    return false;
  }
}

bool replaceField(Metadata *node, LLVMNativeDIField field, Metadata *value) {
  auto *composite = dyn_cast<DICompositeType>(node);
  auto *subprogram = dyn_cast<DISubprogram>(node);
  auto *list = dyn_cast_or_null<MDTuple>(value);
  if (composite && field == LLVMNativeDIVTableHolder && (!value || isa<DIType>(value)))
    composite->replaceVTableHolder(cast_or_null<DIType>(value));
  else if (composite && field == LLVMNativeDIElements && list)
    composite->replaceElements(list);
  else if (subprogram && field == LLVMNativeDIRetainedNodes && list)
    subprogram->replaceRetainedNodes(list);
  else
    return isa<DICompileUnit>(node) && list && replaceList(*cast<DICompileUnit>(node), field, list);
  return true;
}

} // namespace

LLVMMetadataRef LLVMNativeGetDIField(LLVMMetadataRef node, LLVMNativeDIField field) {
  return wrap(fieldOf(unwrap(node), field));
}

unsigned LLVMNativeGetDINumber(LLVMMetadataRef node, LLVMNativeDINumber field) {
  const auto read = [&](auto... getters) { return readField<unsigned>(unwrap(node), getters...); };
  switch (field) {
  case LLVMNativeDILine:
    return read(&DILocation::getLine, &DIType::getLine, &DISubprogram::getLine, &DILexicalBlock::getLine,
                &DIVariable::getLine, &DILabel::getLine, &DIImportedEntity::getLine, &DIObjCProperty::getLine,
                &DIMacro::getLine, &DIMacroFile::getLine, &DIModule::getLineNo, &DICommonBlock::getLineNo);
  case LLVMNativeDIColumn:
    return read(&DILocation::getColumn, &DILexicalBlock::getColumn, &DILabel::getColumn);
  case LLVMNativeDIScopeLine:
    return read(&DISubprogram::getScopeLine);
  case LLVMNativeDIFlags:
    return read(&DIType::getFlags, &DISubprogram::getFlags, &DILocalVariable::getFlags);
  case LLVMNativeDIEncoding:
    return read(&DIBasicType::getEncoding, &DIStringType::getEncoding);
  case LLVMNativeDIArgument:
    return read(&DILocalVariable::getArg);
  case LLVMNativeDIIsDefinition:
    return read(&DISubprogram::isDefinition, &DIGlobalVariable::isDefinition);
  case LLVMNativeDIIsLocal:
    return read(&DISubprogram::isLocalToUnit, &DIGlobalVariable::isLocalToUnit);
  case LLVMNativeDIIsOptimized:
    return read(&DISubprogram::isOptimized, &DICompileUnit::isOptimized);
  case LLVMNativeDIIsUnsigned:
    return read(&DIEnumerator::isUnsigned);
  case LLVMNativeDILanguage:
    if (const auto *unit = dyn_cast<DICompileUnit>(unwrap(node)); unit && !unit->getSourceLanguage().hasVersionedName())
      return unit->getSourceLanguage().getName();
  }
  return 0;
}

LLVMErrorRef LLVMNativeSetDIField(LLVMMetadataRef ref, LLVMNativeDIField field, LLVMMetadataRef value) {
  auto *node = dyn_cast<MDNode>(unwrap(ref));
  if (!node || !node->isDistinct())
    return wrap(ext::misuse("only a distinct node can change, as all users of an equal node share a uniqued one"));
  if (!replaceField(node, field, unwrap(value)))
    return wrap(ext::misuse("the node has no such field that can take this value"));
  return nullptr;
}

const uint64_t *LLVMNativeGetDIExpressionElements(LLVMMetadataRef expression, size_t *count) {
  const ArrayRef<uint64_t> elements = unwrap<DIExpression>(expression)->getElements();
  *count = elements.size();
  return elements.data();
}

LLVMBool LLVMNativeIsValidDIExpression(LLVMMetadataRef expression) {
  return unwrap<DIExpression>(expression)->isValid();
}

LLVMBool LLVMNativeIsODRUniquingDebugTypes(LLVMContextRef context) {
  return unwrap(context)->isODRUniquingDebugTypes();
}

void LLVMNativeSetODRUniquingDebugTypes(LLVMContextRef context, LLVMBool enabled) {
  if (enabled)
    unwrap(context)->enableDebugTypeODRUniquing();
  else
    unwrap(context)->disableDebugTypeODRUniquing();
}

LLVMMetadataRef LLVMNativeGetODRDebugType(LLVMContextRef context, const char *identifier, size_t length) {
  return wrap(
      DICompositeType::getODRTypeIfExists(*unwrap(context), *MDString::get(*unwrap(context), {identifier, length})));
}
