#include "llvm-native-c/Attributes.h"
#include "ir/values/values.h"
#include "support/errors.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/AsmParser/LLParser.h>
#include <llvm/IR/AttributeMask.h>
#include <llvm/IR/InstrTypes.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/SourceMgr.h>

using namespace llvm;
using namespace ext;

namespace {

bool isKind(unsigned kind) { return kind > Attribute::None && kind < Attribute::EndAttrKinds; }

/// The attributes at one index of a function, call site or variable.
class Position {
public:
  static Expected<Position> find(Value *holder, int index) {
    Position position(holder, index);
    SmallVector<Type *> types;
    if (auto *function = dyn_cast<Function>(holder)) {
      append_range(types, function->getFunctionType()->subtypes());
    } else if (auto *call = dyn_cast<CallBase>(holder)) {
      types.push_back(call->getType());
      for (const Value *argument : call->args())
        types.push_back(argument->getType());
    } else if (!isa<GlobalVariable>(holder)) {
      return misuse("expected a function, a call or a global variable, got " + spell(holder));
    }
    if (index < -1 || index >= static_cast<int>(types.size()))
      return misuse("there is no parameter " + Twine(index - 1));
    position.type = index < 0 ? nullptr : types[index];
    return position;
  }

  AttributeSet get() const {
    auto *variable = dyn_cast<GlobalVariable>(holder);
    return variable ? variable->getAttributes() : list().getAttributes(index);
  }

  void set(const AttrBuilder &attributes) const {
    LLVMContext &context = holder->getContext();
    if (auto *variable = dyn_cast<GlobalVariable>(holder))
      return variable->setAttributes(AttributeSet::get(context, attributes));
    const AttributeList changed =
        list().removeAttributesAtIndex(context, index).addAttributesAtIndex(context, index, attributes);
    if (auto *function = dyn_cast<Function>(holder))
      function->setAttributes(changed);
    else
      cast<CallBase>(holder)->setAttributes(changed);
  }

  Error checkApplicable(Attribute attribute) const {
    if (attribute.isStringAttribute())
      return Error::success();
    const Attribute::AttrKind kind = attribute.getKindAsEnum();
    const StringRef name = Attribute::getNameFromAttrKind(kind);
    if (!type && kind == Attribute::Alignment)
      return misuse("the alignment of a function or variable is its align property");
    if (!type && !Attribute::canUseAsFnAttr(kind))
      return misuse(name + " is an attribute of a parameter or result, not of a function");
    if (!type)
      return Error::success();
    if (index == 0 ? !Attribute::canUseAsRetAttr(kind) : !Attribute::canUseAsParamAttr(kind))
      return misuse(name + " is not an attribute of a " + (index == 0 ? "result" : "parameter"));
    if (AttributeFuncs::typeIncompatible(type, AttributeSet::get(type->getContext(), attribute)).contains(kind))
      return misuse(attribute.getAsString() + " does not apply to " + spell(type));
    if (attribute.isTypeAttribute() && kind != Attribute::ElementType && !attribute.getValueAsType()->isSized())
      return misuse(name + " needs a type with a size, got " + spell(attribute.getValueAsType()));
    return Error::success();
  }

private:
  Position(Value *holder, int index) : holder(holder), index(index) {}

  AttributeList list() const {
    auto *function = dyn_cast<Function>(holder);
    return function ? function->getAttributes() : cast<CallBase>(holder)->getAttributes();
  }

  Value *holder;
  unsigned index;
  /// Null for the holder itself.
  Type *type = nullptr;
};

/// Keeps the text to one attribute, and keeps types and globals, which would be added to the context, out of it.
bool isOneAttribute(StringRef name, StringRef rest) {
  if (name == "align" && rest.starts_with(" "))
    return all_of(rest.drop_front(), isDigit);
  int depth = 0;
  for (auto [i, letter] : enumerate(rest)) {
    depth += (letter == '(') - (letter == ')');
    if (depth > 2 || (depth <= 0) != (i + 1 == rest.size()) ||
        !(isAlnum(letter) || StringRef("_-:,\"() ").contains(letter)))
      return false;
  }
  return depth == 0 && rest.size() != 1;
}

Expected<Attribute> parseAttribute(LLVMContext &context, StringRef text) {
  const StringRef name = text.take_until([](char letter) { return letter == '(' || letter == ' '; });
  const Attribute::AttrKind kind = Attribute::getAttrKindFromName(name);
  auto refuse = [&](const Twine &reason) { return misuse("cannot read '" + text.take_front(200) + "': " + reason); };
  if (kind == Attribute::None || Attribute::isTypeAttrKind(kind) || !isOneAttribute(name, text.substr(name.size())))
    return refuse("expected one attribute, with its value in parentheses");

  // A declaration cannot carry every flag: `builtin` is for calls alone.
  if (Attribute::isEnumAttrKind(kind) && text == name)
    return Attribute::get(context, kind);

  const bool isOfFunction = Attribute::canUseAsFnAttr(kind);
  const std::string source = (isOfFunction ? "declare void @f() " + text : "declare void @f(ptr " + text + ")").str();
  SourceMgr sources;
  sources.AddNewSourceBuffer(MemoryBuffer::getMemBuffer(source), SMLoc());
  SMDiagnostic diagnostic;
  Module module("", context);
  if (LLParser(source, sources, diagnostic, &module, nullptr, context).Run(/*UpgradeDebugInfo=*/false))
    return refuse(diagnostic.getMessage());
  const Function &function = *module.begin();
  const Attribute attribute = isOfFunction ? function.getFnAttribute(kind) : function.getParamAttribute(0, kind);
  if (!attribute.isValid())
    return refuse("it says nothing, or is out of date");
  return attribute;
}

} // namespace

const char *LLVMNativeGetAttributeKindName(unsigned kind, size_t *length) {
  return lendString(isKind(kind) ? Attribute::getNameFromAttrKind(static_cast<Attribute::AttrKind>(kind)) : "", length);
}

LLVMNativeAttributeForm LLVMNativeGetAttributeKindForm(unsigned number) {
  const auto kind = isKind(number) ? static_cast<Attribute::AttrKind>(number) : Attribute::FirstEnumAttr;
  if (Attribute::isEnumAttrKind(kind))
    return LLVMNativeAttributeFlag;
  if (Attribute::isIntAttrKind(kind))
    return LLVMNativeAttributeInteger;
  return Attribute::isTypeAttrKind(kind) ? LLVMNativeAttributeType : LLVMNativeAttributeRanges;
}

LLVMErrorRef LLVMNativeParseAttribute(LLVMContextRef context, const char *text, LLVMAttributeRef *result) {
  Expected<Attribute> attribute = parseAttribute(*unwrap(context), text);
  if (attribute)
    *result = wrap(*attribute);
  return wrap(attribute.takeError());
}

char *LLVMNativePrintAttribute(LLVMAttributeRef attribute, size_t *length) {
  return copyString(unwrap(attribute).getAsString(), length);
}

LLVMErrorRef LLVMNativeGetAttributes(LLVMValueRef holder, int index, LLVMAttributeRef **attributes, size_t *count) {
  Expected<Position> position = Position::find(unwrap(holder), index);
  if (!position)
    return wrap(position.takeError());
  const AttributeSet set = position->get();
  auto handleOf = [](Attribute attribute) { return attribute.getRawPointer(); };
  *attributes = copyHandles<LLVMAttributeRef>(map_range(set, handleOf), count);
  return nullptr;
}

LLVMErrorRef LLVMNativeAddAttribute(LLVMValueRef holder, int index, LLVMAttributeRef attribute) {
  Expected<Position> position = Position::find(unwrap(holder), index);
  if (Error error = position ? position->checkApplicable(unwrap(attribute)) : position.takeError())
    return wrap(std::move(error));
  position->set(AttrBuilder(unwrap(holder)->getContext(), position->get()).addAttribute(unwrap(attribute)));
  return nullptr;
}

LLVMErrorRef LLVMNativeRemoveAttribute(LLVMValueRef holder, int index, LLVMAttributeRef attribute) {
  Expected<Position> position = Position::find(unwrap(holder), index);
  if (position)
    position->set(AttrBuilder(unwrap(holder)->getContext(), position->get()).removeAttribute(unwrap(attribute)));
  return wrap(position.takeError());
}
