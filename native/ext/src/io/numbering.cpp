#include "io/numbering.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>

using namespace llvm;
using ext::ModuleNumbering;

namespace {

/// The position of the next of `characters` that is not in quotes. Strings in IR text escape their own quotes.
size_t findUnquoted(StringRef text, size_t from, StringRef characters) {
  for (size_t at = from; at < text.size(); ++at) {
    if (characters.contains(text[at]))
      return at;
    if (text[at] == '"')
      at = std::min(text.find('"', at + 1), text.size());
  }
  return StringRef::npos;
}

/// Visits metadata in the order in which LLVM numbers it.
class MetadataWalk {
public:
  explicit MetadataWalk(function_ref<bool(const MDNode *)> enter) : enter(enter) {}

  void node(const Metadata *root) {
    SmallVector<const Metadata *> pending{root};
    while (!pending.empty()) {
      const auto *next = dyn_cast_or_null<MDNode>(pending.pop_back_val());
      if (next && !isa<DIExpression>(next) && enter(next))
        append_range(pending, reverse(next->operands()));
    }
  }

  template <class Holder> void attachments(const Holder &holder) {
    SmallVector<std::pair<unsigned, MDNode *>> all;
    holder.getAllMetadata(all);
    for (const auto &attachment : all)
      node(attachment.second);
  }

  void function(const Function &function) {
    attachments(function);
    for (const Instruction &instruction : instructions(function)) {
      for (const DbgRecord &each : instruction.getDbgRecordRange())
        record(each);
      if (isa<IntrinsicInst>(instruction))
        for (const Value *operand : instruction.operand_values())
          if (const auto *wrapper = dyn_cast_or_null<MetadataAsValue>(operand))
            node(wrapper->getMetadata());
      attachments(instruction);
    }
  }

private:
  void record(const DbgRecord &record) {
    if (const auto *variable = dyn_cast<DbgVariableRecord>(&record)) {
      node(variable->getRawLocation());
      node(variable->getRawVariable());
      if (variable->isDbgAssign()) {
        node(variable->getRawAssignID());
        node(variable->getRawAddress());
      }
    } else {
      node(cast<DbgLabelRecord>(record).getRawLabel());
    }
    node(record.getDebugLoc().getAsMDNode());
  }

  function_ref<bool(const MDNode *)> enter;
};

} // namespace

bool ext::needsModuleNumbers(StringRef text) {
  for (size_t at = 0; (at = findUnquoted(text, at, "#!<")) != StringRef::npos; ++at) {
    const StringRef rest = text.substr(at + 1);
    if (text[at] == '<' ? rest.starts_with("badref>") || rest.starts_with("0x")
                        : !rest.empty() && (isDigit(rest.front()) || rest.front() == '-'))
      return true;
  }
  return false;
}

ModuleNumbering::ModuleNumbering(const Module &module) : tracker(&module) {
  blank.reset(
      Function::Create(FunctionType::get(Type::getVoidTy(module.getContext()), false), Function::ExternalLinkage, 0));
  const auto add = [&](AttributeSet set) {
    if (set.hasAttributes())
      groups.try_emplace(set, groups.size());
  };
  for (const GlobalVariable &variable : module.globals())
    add(variable.getAttributes());
  for (const Function &function : module)
    add(function.getAttributes().getFnAttrs());
  ownGroups = groups.size();
}

ModuleSlotTracker &ModuleNumbering::trackerFor(const Function *function) {
  if (!function || function == current)
    return tracker;
  current = function;
  newNodes.reset();
  newGroups.clear();
  tracker.incorporateFunction(*function);
  if (!function->empty())
    tracker.getLocalSlot(&function->front()); // The tracker is lazy, and must count along with `groups`.
  for (const Instruction &instruction : instructions(*function)) {
    const auto *call = dyn_cast<CallBase>(&instruction);
    if (!call || !call->getAttributes().hasFnAttrs())
      continue;
    const unsigned number = groups.try_emplace(call->getAttributes().getFnAttrs(), groups.size()).first->second;
    if (number >= ownGroups)
      newGroups.try_emplace(number, ownGroups + newGroups.size());
  }
  return tracker;
}

void ModuleNumbering::leaveFunction() {
  current = nullptr;
  tracker.incorporateFunction(*blank);
}

void ModuleNumbering::numberMetadata() {
  if (nodes.empty()) {
    ModuleSlotTracker::MachineMDNodeListType all;
    tracker.collectMDNodes(all, 0, std::numeric_limits<unsigned>::max());
    for (const auto &[number, node] : all)
      nodes[node] = number;
    const auto enter = [&](const MDNode *node) { return ownNodes.insert(node).second; };
    MetadataWalk walk(enter);
    for (const GlobalVariable &variable : module->globals())
      walk.attachments(variable);
    for (const GlobalIFunc &ifunc : module->ifuncs())
      walk.attachments(ifunc);
    for (const NamedMDNode &named : module->named_metadata())
      for (const MDNode *node : named.operands())
        walk.node(node);
  }
  Renumbering &numbers = newNodes.emplace();
  const auto enter = [&](const MDNode *node) {
    return !ownNodes.contains(node) && numbers.try_emplace(nodes.lookup(node), ownNodes.size() + numbers.size()).second;
  };
  MetadataWalk(enter).function(*current);
}

std::string ModuleNumbering::renumber(StringRef text, bool numbersAllMetadata) {
  std::string result;
  size_t copied = 0;
  for (size_t at = 0; (at = findUnquoted(text, at, numbersAllMetadata ? "#" : "#!")) != StringRef::npos; ++at) {
    const StringRef digits = text.substr(at + 1).take_while(isDigit);
    unsigned number = 0;
    if (digits.getAsInteger(10, number))
      continue;
    if (text[at] == '!' && !newNodes)
      numberMetadata();
    result += text.slice(copied, at + 1);
    result += utostr((text[at] == '#' ? newGroups : *newNodes).lookup_or(number, number));
    copied = at + 1 + digits.size();
  }
  return result += text.substr(copied);
}
