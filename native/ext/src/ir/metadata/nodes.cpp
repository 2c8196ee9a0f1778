#include "ir/metadata/operands.h"
#include "ir/modules/limits.h"
#include "ir/values/ownership.h"
#include "ir/values/values.h"
#include "llvm-native-c/Metadata.h"
#include "support/deliver.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/Module.h>

using namespace llvm;

namespace {

Error checkOperand(const Metadata *operand) {
  if (const auto *local = dyn_cast_or_null<LocalAsMetadata>(operand))
    return ext::misuse("a node cannot hold " + ext::spell(local->getValue()) + ", which is local to a function");
  if (isa_and_nonnull<DIArgList>(operand))
    return ext::misuse("a node cannot hold a DIArgList");
  return Error::success();
}

bool isPrintedByNumber(const Metadata *metadata) {
  return isa_and_nonnull<MDNode>(metadata) && !isa<DIExpression>(metadata);
}

/// Outside a module, LLVM prints addresses in place of numbers.
Expected<std::string> printInScratchModule(MDNode &node) {
  Module scratch("", node.getContext());
  scratch.getOrInsertNamedMetadata("root")->addOperand(&node);
  Expected<std::string> text = ext::printWithinLimit([&](raw_ostream &stream) { stream << scratch; });
  if (!text)
    return text;
  StringRef nodes = StringRef(*text).substr(text->find("\n!0 = ")).trim();
  if (none_of(node.operands(), isPrintedByNumber))
    nodes.consume_front("!0 = ");
  return nodes.str();
}

} // namespace

Error ext::checkMetadataUse(Metadata *metadata, Module *module) {
  if (const auto *wrapper = dyn_cast_or_null<ValueAsMetadata>(metadata))
    return checkUsableIn(wrapper->getValue(), module);
  auto *tuple = dyn_cast_or_null<MDTuple>(metadata);
  return tuple ? checkUsableIn(MetadataAsValue::get(tuple->getContext(), tuple), module) : Error::success();
}

bool ext::isModuleFlag(const MDNode &node) {
  Module::ModFlagBehavior behavior{};
  return node.getNumOperands() == 3 && Module::isValidModFlagBehavior(node.getOperand(0), behavior) &&
         isa_and_nonnull<MDString>(node.getOperand(1)) && node.getOperand(2);
}

LLVMBool LLVMNativeIsDistinctMetadata(LLVMMetadataRef metadata) {
  const auto *node = dyn_cast<MDNode>(unwrap(metadata));
  return node && node->isDistinct();
}

LLVMBool LLVMNativeIsResolvedMetadata(LLVMMetadataRef metadata) {
  const auto *node = dyn_cast<MDNode>(unwrap(metadata));
  return !node || node->isResolved();
}

LLVMErrorRef LLVMNativePrintMetadata(LLVMMetadataRef ref, char **result, size_t *length) {
  Metadata *metadata = unwrap(ref);
  if (isPrintedByNumber(metadata))
    return ext::deliverString(printInScratchModule(*cast<MDNode>(metadata)), result, length);
  return ext::deliverString(ext::printWithinLimit([&](raw_ostream &stream) { stream << *metadata; }), result, length);
}

const char *LLVMNativeGetMetadataString(LLVMMetadataRef metadata, size_t *length) {
  const auto *string = dyn_cast<MDString>(unwrap(metadata));
  *length = 0;
  return string ? ext::lendString(string->getString(), length) : nullptr;
}

LLVMValueRef LLVMNativeGetMetadataValue(LLVMMetadataRef metadata) {
  const auto *wrapper = dyn_cast<ValueAsMetadata>(unwrap(metadata));
  return wrapper ? wrap(wrapper->getValue()) : nullptr;
}

LLVMMetadataRef *LLVMNativeGetMetadataOperands(LLVMMetadataRef metadata, size_t *count) {
  SmallVector<const Metadata *> operands;
  if (const auto *node = dyn_cast<MDNode>(unwrap(metadata)))
    append_range(operands, node->operands());
  else if (const auto *list = dyn_cast<DIArgList>(unwrap(metadata)))
    append_range(operands, list->getArgs());
  return ext::copyHandles<LLVMMetadataRef>(operands, count);
}

LLVMErrorRef LLVMNativeWrapValueInMetadata(LLVMValueRef ref, LLVMMetadataRef *result) {
  Value *value = unwrap(ref);
  if (const auto *wrapper = dyn_cast<MetadataAsValue>(value))
    *result = wrap(wrapper->getMetadata());
  else if (isa<Constant, Argument, Instruction>(value) && !value->getType()->isVoidTy())
    *result = wrap(ValueAsMetadata::get(value));
  else
    return wrap(ext::misuse("metadata can hold a constant, a parameter or an instruction's result, got " +
                            (isa<Instruction>(value) ? "an instruction with no result" : ext::spell(value))));
  return nullptr;
}

LLVMErrorRef LLVMNativeCreateTuple(LLVMContextRef context, LLVMMetadataRef *refs, size_t count, LLVMBool distinct,
                                   LLVMMetadataRef *result) {
  const ArrayRef<Metadata *> operands = ext::unwrapAll(refs, count);
  for (const Metadata *operand : operands)
    if (Error error = checkOperand(operand))
      return wrap(std::move(error));
  *result =
      wrap(distinct ? MDTuple::getDistinct(*unwrap(context), operands) : MDTuple::get(*unwrap(context), operands));
  return nullptr;
}

LLVMErrorRef LLVMNativeSetTupleOperand(LLVMMetadataRef ref, unsigned index, LLVMMetadataRef operand) {
  auto *tuple = dyn_cast<MDTuple>(unwrap(ref));
  if (!tuple || !tuple->isDistinct())
    return wrap(ext::misuse("only a distinct tuple can change, as all users of an equal node share a uniqued one"));
  if (index >= tuple->getNumOperands())
    return wrap(ext::misuse("index " + Twine(index) + " is out of range: the node has " +
                            Twine(tuple->getNumOperands()) + " operands"));
  if (Error error = checkOperand(unwrap(operand)))
    return wrap(std::move(error));
  if (operand != ref && errorToBool(ext::checkMetadataUse(unwrap(operand), nullptr)))
    return wrap(ext::misuse(
        "the operand refers to a global, and any module may hold the node already; give it when making the node"));

  Metadata *before = tuple->getOperand(index);
  const bool wasFlag = ext::isModuleFlag(*tuple);
  tuple->replaceOperandWith(index, unwrap(operand));
  if (!wasFlag || ext::isModuleFlag(*tuple))
    return nullptr;
  tuple->replaceOperandWith(index, before);
  return wrap(ext::misuse("the node has the form of a module flag, and must keep it"));
}

void LLVMNativeAppendTupleOperand(LLVMMetadataRef tuple, LLVMMetadataRef operand) {
  unwrap<MDTuple>(tuple)->push_back(unwrap(operand));
}

LLVMErrorRef LLVMNativeCheckMetadataUse(LLVMMetadataRef metadata, LLVMModuleRef module, LLVMValueRef function) {
  if (const auto *local = dyn_cast<LocalAsMetadata>(unwrap(metadata));
      local && (!function || ext::functionOf(local->getValue()) != unwrap(function)))
    return wrap(ext::misuse(ext::spell(local->getValue()) + " belongs to another function"));
  return wrap(ext::checkMetadataUse(unwrap(metadata), unwrap(module)));
}
