#include "io/bitcode.h"
#include "support/errors.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/Bitcode/BitcodeWriter.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/InstrTypes.h>

using namespace llvm;

namespace {

bool holdsNul(Attribute attribute) {
  return attribute.isStringAttribute() &&
         (attribute.getKindAsString().contains('\0') || attribute.getValueAsString().contains('\0'));
}

/// A variable's attributes stand where a function's own would.
AttributeList attributesOf(Value &holder) {
  if (auto *variable = dyn_cast<GlobalVariable>(&holder))
    return variable->getAttributesAsList(AttributeList::FunctionIndex);
  auto *function = dyn_cast<Function>(&holder);
  return function ? function->getAttributes() : cast<CallBase>(holder).getAttributes();
}

void setAttributes(Value &holder, AttributeList list) {
  if (auto *variable = dyn_cast<GlobalVariable>(&holder))
    variable->setAttributes(list.getFnAttrs());
  else if (auto *function = dyn_cast<Function>(&holder))
    function->setAttributes(list);
  else
    cast<CallBase>(holder).setAttributes(list);
}

/// The variables, functions and calls that have an attribute with a NUL, each with all its attributes.
std::vector<std::pair<Value *, AttributeList>> findHolders(Module &module) {
  std::vector<std::pair<Value *, AttributeList>> holders;
  DenseSet<AttributeList> clean;
  auto look = [&](Value &holder) {
    const AttributeList list = attributesOf(holder);
    if (list.isEmpty() || clean.contains(list))
      return;
    if (any_of(list, [](AttributeSet set) { return any_of(set, holdsNul); }))
      holders.emplace_back(&holder, list);
    else
      clean.insert(list);
  };
  for_each(module.globals(), look);
  for (Function &function : module) {
    look(function);
    for (Instruction &instruction : instructions(function))
      if (isa<CallBase>(instruction))
        look(instruction);
  }
  return holders;
}

AttributeList withoutNul(LLVMContext &context, AttributeList list) {
  AttributeList rest = list;
  for (unsigned index : list.indexes())
    for (Attribute attribute : list.getAttributes(index))
      if (holdsNul(attribute))
        rest = rest.removeAttributeAtIndex(context, index, attribute.getKindAsString());
  return rest;
}

} // namespace

Error ext::checkFitsBitcode(Module &module) {
  const auto holders = findHolders(module);
  if (holders.empty())
    return Error::success();
  const Value *holder = holders.front().first;
  const auto *call = dyn_cast<CallBase>(holder);
  return misuse((call ? "a call in @" + call->getFunction()->getName() : "@" + holder->getName()) +
                " has a string attribute with a NUL character, which bitcode cannot hold; write the module as text");
}

void ext::writeSnapshot(Module &module, raw_ostream &stream) {
  const auto holders = findHolders(module);
  for (const auto &[holder, list] : holders)
    setAttributes(*holder, withoutNul(module.getContext(), list));
  BitcodeWriter writer(stream); // No symbol table: making one assembles the module's asm, and reports to its context.
  writer.writeModule(module);
  writer.writeStrtab();
  for (const auto &[holder, list] : holders)
    setAttributes(*holder, list);
}
