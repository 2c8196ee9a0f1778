#include "target/codegen/partition.h"

#include <llvm/ADT/IntEqClasses.h>
#include <llvm/ADT/SmallPtrSet.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/InstrTypes.h>
#include <llvm/Transforms/IPO/FunctionImport.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

#include <numeric>

using namespace llvm;

namespace {

/// The functions and globals that use a value, directly or through constants.
SmallPtrSet<const GlobalValue *, 8> globalsUsing(const Value &value) {
  SmallPtrSet<const GlobalValue *, 8> globals;
  SmallPtrSet<const User *, 8> seen;
  SmallVector<const User *> pending(value.users());
  while (!pending.empty()) {
    const User *user = pending.pop_back_val();
    if (const auto *instruction = dyn_cast<Instruction>(user))
      globals.insert(instruction->getFunction());
    else if (const auto *global = dyn_cast<GlobalValue>(user))
      globals.insert(global);
    else if (seen.insert(user).second)
      append_range(pending, user->users());
  }
  return globals;
}

/// Assembly names symbols in text, so they can be neither moved away from it nor renamed.
bool assemblyMayNameLocals(const Module &module) {
  if (!module.getModuleInlineAsm().empty())
    return true;
  SmallVector<GlobalValue *> used;
  collectUsedGlobalVariables(module, used, /*CompilerUsed=*/false);
  collectUsedGlobalVariables(module, used, /*CompilerUsed=*/true);
  auto isAssembly = [](const Instruction &instruction) {
    const auto *call = dyn_cast<CallBase>(&instruction);
    return call && call->isInlineAsm();
  };
  return any_of(used, [](const GlobalValue *global) { return global->hasLocalLinkage(); }) &&
         any_of(module, [&](const Function &function) { return any_of(instructions(function), isAssembly); });
}

/// Which part defines what. All data goes in part 0.
class Partition {
public:
  Partition(Module &module, unsigned count) {
    for (GlobalValue &global : module.global_values())
      if (!global.isDeclarationForLinker()) {
        definitions.push_back(&global);
        numbers[&global] = definitions.size();
      }
    groups.grow(definitions.size() + 1);
    for (const GlobalValue *global : definitions)
      groupWithDependencies(*global);
    groups.compress();
    balance(count);
  }

  unsigned partOf(const GlobalValue *global) const { return parts[groups[numbers.lookup(global)]]; }

  std::vector<GlobalValue *> definitions;

private:
  /// Null stands for part 0.
  void join(const GlobalValue *a, const GlobalValue *b) { groups.join(numbers.lookup(a), numbers.lookup(b)); }

  void joinUsers(const GlobalValue &global, const Value &used) {
    for (const GlobalValue *user : globalsUsing(used))
      join(&global, user);
  }

  void groupWithDependencies(const GlobalValue &global) {
    if (const Comdat *comdat = global.getComdat()) {
      join(&global, comdatLeaders.try_emplace(comdat, &global).first->second);
      // A renamed member would be missing from the copy of the comdat that the linker keeps.
      if (global.hasLocalLinkage())
        joinUsers(global, global);
    }
    if (const auto *object = dyn_cast<GlobalObject>(&global))
      if (const MDNode *associated = object->getMetadata(LLVMContext::MD_associated))
        join(&global, mdconst::dyn_extract_or_null<GlobalValue>(associated->getOperand(0)));
    const auto *function = dyn_cast<Function>(&global);
    if (!function) {
      join(&global, nullptr);
      return;
    }
    for (const GlobalValue *user : globalsUsing(global))
      if (needsDefinitionsOfOperands(*user))
        join(&global, user);
    for (const BasicBlock &block : *function)
      if (const BlockAddress *address = BlockAddress::lookup(&block))
        joinUsers(global, *address);
  }

  /// Aliases, ifuncs, and lists such as llvm.used and llvm.global_ctors.
  static bool needsDefinitionsOfOperands(const GlobalValue &global) {
    return isa<GlobalAlias, GlobalIFunc>(global) || global.hasAppendingLinkage();
  }

  /// The largest group that is left goes to the smallest part.
  void balance(unsigned count) {
    std::vector<size_t> sizes(groups.getNumClasses());
    for (const GlobalValue *global : definitions)
      if (const auto *function = dyn_cast<Function>(global))
        sizes[groups[numbers.lookup(global)]] += function->getInstructionCount() + costOfFunction;
    std::vector<unsigned> order(sizes.size() - 1);
    std::iota(order.begin(), order.end(), 1);
    stable_sort(order, [&](unsigned a, unsigned b) { return sizes[a] > sizes[b]; });
    std::vector<size_t> loads(count);
    loads[0] = sizes[0];
    parts.resize(sizes.size());
    for (unsigned group : order) {
      parts[group] = min_element(loads) - loads.begin();
      loads[parts[group]] += sizes[group];
    }
  }

  /// What an empty function takes to compile, in instructions.
  static constexpr size_t costOfFunction = 10;

  DenseMap<const GlobalValue *, unsigned> numbers;
  DenseMap<const Comdat *, const GlobalValue *> comdatLeaders;
  IntEqClasses groups;
  std::vector<unsigned> parts;
};

void share(GlobalValue &local, StringRef suffix) {
  const std::string name = local.hasName() ? local.getName().str() : "unnamed";
  local.setName(StringRef(name).ltrim('.') + suffix); // With .L in front, the assembler would keep it local.
  local.setLinkage(GlobalValue::ExternalLinkage);
  local.setVisibility(GlobalValue::HiddenVisibility);
}

} // namespace

bool ext::keepPart(Module &module, unsigned index, unsigned count, StringRef suffix) {
  if (count == 1 || assemblyMayNameLocals(module))
    return index == 0;
  const Partition partition(module, count);
  for (GlobalValue *global : partition.definitions) {
    auto isElsewhere = [&](const GlobalValue *user) { return partition.partOf(user) != partition.partOf(global); };
    if (global->hasLocalLinkage() && any_of(globalsUsing(*global), isElsewhere))
      share(*global, suffix);
  }

  std::vector<GlobalValue *> foreign;
  copy_if(partition.definitions, std::back_inserter(foreign),
          [&](const GlobalValue *global) { return partition.partOf(global) != index; });
  for (GlobalValue *global : foreign)
    if (global->hasAppendingLinkage() || !convertToDeclaration(*global))
      global->eraseFromParent();
  return index == 0 || foreign.size() < partition.definitions.size();
}
