#include "io/print-value.h"
#include "io/numbering.h"
#include "io/parent-override.h"
#include "ir/modules/limits.h"
#include "ir/values/values.h"

#include <llvm/IR/DebugProgramInstruction.h>
#include <llvm/IR/IntrinsicInst.h>

using namespace llvm;
using namespace ext;

namespace {

/// Numbers the values of one function, as if it were alone in an empty module.
struct LocalNumbering : CacheEntry {
  static constexpr auto aspect = LLVMNativeAspectAll;

  explicit LocalNumbering(const GlobalValue &owner) : empty(owner), tracker(&empty, false) {
    if (const auto *function = dyn_cast<Function>(&owner))
      tracker.incorporateFunction(*function);
  }

  EmptyModule empty;
  ModuleSlotTracker tracker;
  /// Set once a text has needed the module's numbers, as the next probably does too.
  bool isInsufficient = false;
};

/// LLVM numbers the metadata of all functions for these, and for other values only that of their own.
bool numbersAllMetadata(const Value &value) {
  const auto isNode = [](const Value *operand) {
    const auto *wrapper = dyn_cast_or_null<MetadataAsValue>(operand);
    return wrapper && isa<MDNode>(wrapper->getMetadata());
  };
  const auto *call = dyn_cast<IntrinsicInst>(&value);
  return isa<GlobalValue>(value) || (call && any_of(call->operand_values(), isNode));
}

/// Whether it is plain without printing that the text has numbers. A tracker would follow all of the debug info.
bool surelyNeedsModule(const Value &value, const Function *function) {
  if (!function)
    return isa<GlobalVariable>(value) && cast<GlobalVariable>(value).hasMetadata();
  return function->getSubprogram() || (&value == function && function->getAttributes().hasFnAttrs());
}

} // namespace

Expected<std::string> ext::printValue(Value &value) {
  const auto printPlainly = [&] { return printWithinLimit([&](raw_ostream &stream) { stream << value; }); };
  auto *owner = isa<GlobalValue>(value) ? cast<GlobalValue>(&value) : functionOf(&value);
  if (!owner || !owner->getParent() || revisionOf(LLVMNativeAspectAll) == 0)
    return printPlainly();
  Module &module = *owner->getParent();
  const auto *function = dyn_cast<Function>(owner);
  const auto local = cached<LocalNumbering>(*owner, &module);
  const auto printWith = [&](function_ref<ModuleSlotTracker &()> tracker) {
    const ParentOverride parentOverride(*owner, local->empty);
    return printWithinLimit([&](raw_ostream &stream) { value.print(stream, tracker()); });
  };

  // Most text needs nothing from the module, and so stays cheap while that changes.
  if (!local->isInsufficient && !surelyNeedsModule(value, function)) {
    Expected<std::string> text = printWith([&]() -> ModuleSlotTracker & { return local->tracker; });
    // Printing a function makes the tracker forget it.
    if (isa<Function>(value))
      local->revision = 0;
    if (!text || hasUnnamedStruct(*text))
      return text ? printPlainly() : std::move(text);
    if (!needsModuleNumbers(*text))
      return text;
    local->isInsufficient = true;
  }
  const auto numbering = cached<ModuleNumbering>(module, &module);
  Expected<std::string> text = printWith([&]() -> ModuleSlotTracker & { return numbering->trackerFor(function); });
  if (isa<Function>(value))
    numbering->leaveFunction();
  if (!text || hasUnnamedStruct(*text)) {
    numbering->revision = text ? numbering->revision : 0;
    return text ? printPlainly() : std::move(text);
  }
  return numbering->renumber(*text, numbersAllMetadata(value));
}

Expected<std::string> ext::printRecord(DbgRecord &record) {
  const auto printPlainly = [&] { return printWithinLimit([&](raw_ostream &stream) { record.print(stream); }); };
  Function *function = record.getInstruction() ? functionOf(record.getMarker()->MarkedInstr) : nullptr;
  if (!function || !function->getParent() || revisionOf(LLVMNativeAspectAll) == 0)
    return printPlainly();
  Module &module = *function->getParent();
  const auto numbering = cached<ModuleNumbering>(module, &module);
  Expected<std::string> text = [&] {
    const auto local = cached<LocalNumbering>(static_cast<GlobalValue &>(*function), &module);
    const ParentOverride parentOverride(*function, local->empty);
    return printWithinLimit([&](raw_ostream &stream) { record.print(stream, numbering->trackerFor(function), false); });
  }();
  if (!text)
    numbering->revision = 0;
  return text && hasUnnamedStruct(*text) ? printPlainly() : std::move(text);
}
