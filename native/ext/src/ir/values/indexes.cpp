#include "ir/values/indexes.h"
#include "ir/modules/cache.h"

#include <llvm/IR/ValueHandle.h>

using namespace llvm;
using namespace ext;

namespace {

/// For each block, the phis that have named it. They may since have dropped it, or have been erased.
struct PhiIndex : CacheEntry {
  static constexpr auto aspect = LLVMNativeAspectPhiBlocks;

  explicit PhiIndex(LLVMContext &) {}

  DenseSet<const Function *> functions;
  DenseMap<const BasicBlock *, SmallVector<WeakVH, 1>> phis;
};

/// A search of so few cases is faster than an index.
constexpr unsigned maxSearchedCases = 64;

/// The position of each case, for the switches that were asked about.
struct CaseIndex : CacheEntry {
  static constexpr auto aspect = LLVMNativeAspectCases;
  using Positions = DenseMap<const ConstantInt *, unsigned>;

  explicit CaseIndex(LLVMContext &) {}

  DenseMap<const Instruction *, Positions> switches;
};

template <class Index> std::shared_ptr<Index> indexFor(const Value &value) {
  return cached<Index>(value.getContext(), nullptr);
}

} // namespace

const PHINode *ext::findPhiNaming(BasicBlock &block) {
  const auto index = indexFor<PhiIndex>(block);
  if (index->functions.insert(block.getParent()).second)
    for (BasicBlock &other : *block.getParent())
      for (PHINode &phi : other.phis())
        for (const BasicBlock *named : phi.blocks())
          index->phis[named].emplace_back(&phi);
  const auto found = index->phis.find(&block);
  if (found == index->phis.end())
    return nullptr;
  for (Value *candidate : found->second)
    if (auto *phi = cast_or_null<PHINode>(candidate);
        phi && phi->getParent() != &block && is_contained(phi->blocks(), &block))
      return phi;
  return nullptr;
}

void ext::notePhiBlock(PHINode &phi, BasicBlock &block) {
  if (const auto index = indexFor<PhiIndex>(block); index->functions.contains(block.getParent()))
    index->phis[&block].emplace_back(&phi);
}

std::optional<unsigned> ext::findCase(SwitchInst &instruction, const ConstantInt *value) {
  if (instruction.getNumCases() <= maxSearchedCases || revisionOf(CaseIndex::aspect) == 0) {
    const auto found = instruction.findCaseValue(value);
    return found == instruction.case_default() ? std::nullopt : std::optional(found->getCaseIndex());
  }
  const auto index = indexFor<CaseIndex>(instruction);
  CaseIndex::Positions &positions = index->switches[&instruction];
  // Fewer if it is new here, or if invalid IR has a case twice.
  if (positions.size() != instruction.getNumCases()) {
    positions.clear();
    for (const auto &each : instruction.cases())
      positions.try_emplace(each.getCaseValue(), each.getCaseIndex());
  }
  const auto found = positions.find(value);
  return found == positions.end() ? std::nullopt : std::optional(found->second);
}

void ext::addCase(SwitchInst &instruction, ConstantInt *value, BasicBlock *block) {
  const auto index = indexFor<CaseIndex>(instruction);
  if (const auto known = index->switches.find(&instruction); known != index->switches.end())
    known->second[value] = instruction.getNumCases();
  instruction.addCase(value, block);
}

void ext::removeCase(SwitchInst &instruction, unsigned position) {
  const auto index = indexFor<CaseIndex>(instruction);
  const SwitchInst::CaseIt removed(&instruction, position);
  if (const auto known = index->switches.find(&instruction); known != index->switches.end()) {
    if (known->second.size() == instruction.getNumCases()) {
      known->second[std::prev(instruction.case_end())->getCaseValue()] = position; // The last case fills the gap.
      known->second.erase(removed->getCaseValue());
    } else {
      index->switches.erase(known);
    }
  }
  instruction.removeCase(removed);
}

void ext::noteEdit(const Instruction &instruction) {
  if (instruction.isTerminator())
    noteChange(LLVMNativeAspectControlFlow);
  if (isa<SwitchInst>(instruction))
    indexFor<CaseIndex>(instruction)->switches.erase(&instruction);
}
