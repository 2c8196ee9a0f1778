// Drops a check that an earlier one has answered. Unoptimised code loads a pointer from its variable for each access,
// so two loads count as the same pointer if nothing was stored between them.
#include "jit/sanitize/passes/passes.h"

#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/Transforms/Utils/PromoteMemToReg.h>

using namespace llvm;

namespace ext::jit::sanitizer {
namespace {

/// Bytes that may be used, at an offset from a pointer or from the one that a variable holds.
struct Fact {
  const Value *base;
  bool isInVariable;
  int64_t start;
  int64_t end;

  bool covers(const Fact &other) const {
    return base == other.base && isInVariable == other.isInVariable && start <= other.start && other.end <= end;
  }
};
using Facts = SmallVector<Fact, 4>;

/// Only the latest are kept, so that the time is linear.
constexpr size_t maxFacts = 24;

class Dropper {
public:
  void run(Function &function) {
    for (Instruction &instruction : function.getEntryBlock())
      if (auto *variable = dyn_cast<AllocaInst>(&instruction); variable && isAllocaPromotable(variable))
        privateVariables.insert(variable);
    for (BasicBlock *block : ReversePostOrderTraversal(&function)) {
      Facts facts = factsBefore(*block);
      latestLoads.clear();
      for (Instruction &instruction : make_early_inc_range(*block))
        visit(instruction, facts);
      factsAfter[block] = std::move(facts);
    }
  }

private:
  /// Those that hold on every way in. None do at the top of a loop, where a name may come to mean another pointer.
  Facts factsBefore(BasicBlock &block) const {
    std::optional<Facts> common;
    for (BasicBlock *before : predecessors(&block)) {
      const auto found = factsAfter.find(before);
      if (found == factsAfter.end())
        return {};
      if (!common)
        common = found->second;
      erase_if(*common, [&](const Fact &fact) { return !isKnown(fact, found->second); });
    }
    return common.value_or(Facts());
  }

  static bool isKnown(const Fact &fact, const Facts &facts) {
    return any_of(facts, [&](const Fact &known) { return known.covers(fact); });
  }

  std::optional<Fact> factOf(const CallInst &check) const {
    constexpr unsigned maxBits = 32;
    const auto *size = dyn_cast<ConstantInt>(check.getArgOperand(1));
    APInt offset(64, 0);
    const Value *base = check.getArgOperand(0)->stripAndAccumulateConstantOffsets(check.getDataLayout(), offset, true);
    if (!size || !size->getValue().isIntN(maxBits) || !offset.isSignedIntN(maxBits))
      return std::nullopt;
    const auto load = find_if(latestLoads, [&](const LoadInst *each) { return each == base; });
    const bool isInVariable = load != latestLoads.end();
    return Fact{isInVariable ? (*load)->getPointerOperand() : base, isInVariable, offset.getSExtValue(),
                offset.getSExtValue() + size->getSExtValue()};
  }

  void visit(Instruction &instruction, Facts &facts) {
    if (isAccessCheck(instruction)) {
      const std::optional<Fact> fact = factOf(cast<CallInst>(instruction));
      if (fact && isKnown(*fact, facts))
        instruction.eraseFromParent();
      else if (fact)
        keepLatest(facts, *fact);
    } else if (auto *load = dyn_cast<LoadInst>(&instruction); load && !load->isAtomic()) {
      if (load->getType()->isPointerTy() && privateVariables.contains(load->getPointerOperand()))
        keepLatest<const LoadInst *>(latestLoads, load);
    } else if (auto *store = dyn_cast<StoreInst>(&instruction); store && !store->isAtomic()) {
      const Value *variable = store->getPointerOperand();
      erase_if(facts, [&](const Fact &fact) { return fact.isInVariable && fact.base == variable; });
      erase_if(latestLoads, [&](const LoadInst *each) { return each->getPointerOperand() == variable; });
    } else if (mayFree(instruction)) {
      facts.clear();
    }
  }

  /// An atomic operation may let another thread do so.
  static bool mayFree(const Instruction &instruction) {
    const auto *call = dyn_cast<CallBase>(&instruction);
    if (!call)
      return instruction.isAtomic();
    return !isa<MemIntrinsic, LifetimeIntrinsic>(call) && !(isa<IntrinsicInst>(call) && call->doesNotAccessMemory());
  }

  template <class Item> static void keepLatest(SmallVectorImpl<Item> &items, const Item &item) {
    if (items.size() == maxFacts)
      items.erase(items.begin());
    items.push_back(item);
  }

  SmallPtrSet<const Value *, 16> privateVariables;
  /// The loads in this block whose variable still holds what they read.
  SmallVector<const LoadInst *> latestLoads;
  DenseMap<const BasicBlock *, Facts> factsAfter;
};

} // namespace

void dropRepeatedChecks(Function &function) { Dropper().run(function); }

} // namespace ext::jit::sanitizer
