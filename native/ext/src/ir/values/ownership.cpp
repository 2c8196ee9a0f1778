#include "ir/values/ownership.h"
#include "ir/modules/limits.h"
#include "ir/values/values.h"
#include "llvm-native-c/Classes.h"

#include <llvm/ADT/PointerUnion.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/DebugInfoMetadata.h>

using namespace llvm;

namespace {

using Part = PointerUnion<Value *, Metadata *>;

Error checkHome(Value *value, Module *module) {
  Module *home = unwrap(LLVMNativeGetValueModule(wrap(value)));
  if (!home || home == module)
    return Error::success();
  return ext::misuse(ext::spell(value) + " belongs to another module, '" + home->getModuleIdentifier() +
                     "'; declare it in this one, or link the two");
}

void addParts(Metadata *metadata, SmallVectorImpl<Part> &parts) {
  if (auto *wrapper = dyn_cast<ValueAsMetadata>(metadata)) {
    parts.push_back(wrapper->getValue());
  } else if (auto *list = dyn_cast<DIArgList>(metadata)) {
    for (ValueAsMetadata *argument : list->getArgs())
      parts.push_back(argument->getValue());
  } else if (auto *tuple = dyn_cast<MDTuple>(metadata)) {
    for (Metadata *operand : tuple->operands())
      if (operand)
        parts.push_back(operand);
  }
}

bool isCompound(const Value *value) { return isa<Constant>(value) && !isa<GlobalValue>(value); }

} // namespace

Error ext::checkUsableIn(Value *value, Module *module) {
  if (isa<ConstantData>(value))
    return Error::success();
  if (!isCompound(value) && !isa<MetadataAsValue>(value))
    return checkHome(value, module);

  SmallVector<Part> pending{value};
  SmallPtrSet<Part, 16> seen;
  while (!pending.empty()) {
    Part part = pending.pop_back_val();
    auto *next = dyn_cast<Value *>(part);
    if (isa_and_nonnull<ConstantData>(next) || !seen.insert(part).second)
      continue;
    if (!next)
      addParts(cast<Metadata *>(part), pending);
    else if (auto *wrapper = dyn_cast<MetadataAsValue>(next))
      pending.push_back(wrapper->getMetadata());
    else if (isCompound(next))
      append_range(pending, cast<Constant>(next)->operand_values());
    else if (Error error = checkHome(next, module))
      return error;
  }
  if (seen.size() <= maxDepth || !isCompound(value) || isa<BlockAddress>(value))
    return Error::success();
  auto asConstant = [](Value *operand) { return cast<Constant>(operand); };
  return checkNesting(to_vector(map_range(cast<Constant>(value)->operand_values(), asConstant)));
}
