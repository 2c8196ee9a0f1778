#include "ir/modules/cache.h"
#include "ir/modules/verify.h"
#include "ir/values/values.h"
#include "llvm-native-c/ControlFlow.h"

#include <llvm/Analysis/AssumptionCache.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/PostDominators.h>
#include <llvm/Analysis/ScalarEvolution.h>
#include <llvm/Analysis/TargetLibraryInfo.h>
#include <llvm/IR/Dominators.h>

using namespace llvm;
using Blocks = SmallVector<BasicBlock *>;

using Frontiers = DenseMap<const BasicBlock *, Blocks>;

struct LLVMNativeOpaqueControlFlow {
  /// Brings the results up to date, and checks that the values are the function's.
  Error update(Function &function, std::initializer_list<Value *> values);

  /// Calls `visit` with the tree that questions on dominance are about.
  template <class Visit> auto withTree(Visit visit) { return isReversed ? visit(postDominators) : visit(dominators); }

  LoopInfo &loops() { return knownLoops ? *knownLoops : knownLoops.emplace(dominators); }

  bool isReversed;
  /// The revision of control flow at which the shape was last compared, or 0.
  uint64_t revision = 0;
  /// All that the results depend on.
  std::vector<uintptr_t> shape;
  std::vector<uintptr_t> latestShape;
  DominatorTree dominators;
  PostDominatorTree postDominators;
  std::optional<LoopInfo> knownLoops;
  std::optional<Frontiers> frontiers;
  /// Where each block stands in the function, by its number.
  std::vector<unsigned> positions;
};

namespace {

Error readShape(Function &function, std::vector<uintptr_t> &shape) {
  if (function.empty())
    return ext::misuse("the function " + ext::spell(&function) + " has no body");
  shape.assign({reinterpret_cast<uintptr_t>(&function), function.getBlockNumberEpoch()});
  for (BasicBlock &block : function) {
    if (block.empty() || !block.back().isTerminator())
      return ext::misuse("the block " + ext::spell(&block) + " has no terminator yet");
    shape.push_back(reinterpret_cast<uintptr_t>(&block));
    shape.push_back(block.getNumber());
    for (BasicBlock *successor : successors(&block)) {
      if (!successor || successor->getParent() != &function)
        return ext::misuse("the block " + ext::spell(&block) + " branches out of its function");
      shape.push_back(reinterpret_cast<uintptr_t>(successor));
    }
    shape.push_back(0);
  }
  return Error::success();
}

Error checkPredecessors(Function &function) {
  for (BasicBlock &block : function)
    for (BasicBlock *predecessor : predecessors(&block))
      if (!predecessor || predecessor->getParent() != &function)
        return ext::misuse("a branch outside the function leads to the block " + ext::spell(&block));
  return Error::success();
}

/// In the function's order, each once, and without the null that stands for no block.
Blocks ordered(const LLVMNativeOpaqueControlFlow &flow, Blocks blocks) {
  erase(blocks, nullptr);
  sort(blocks, [&](auto *a, auto *b) { return flow.positions[a->getNumber()] < flow.positions[b->getNumber()]; });
  blocks.erase(unique(blocks), blocks.end());
  return blocks;
}

/// A block is in the frontier of all that lie in the tree between an edge into it and its immediate dominator.
template <class Tree> Frontiers findFrontiers(Tree &tree, Function &function) {
  Frontiers frontiers;
  for (BasicBlock &block : function) {
    const DomTreeNode *node = tree.getNode(&block);
    if (!node)
      continue;
    for (BasicBlock *source : Tree::IsPostDominator ? Blocks(successors(&block)) : Blocks(predecessors(&block)))
      for (DomTreeNode *above = tree.getNode(source); above && above != node->getIDom(); above = above->getIDom()) {
        Blocks &frontier = frontiers[above->getBlock()];
        if (!frontier.empty() && frontier.back() == &block)
          break;
        frontier.push_back(&block);
      }
  }
  return frontiers;
}

template <class Tree>
Blocks queryTree(Tree &tree, std::optional<Frontiers> &frontiers, LLVMNativeBlockQuery query, BasicBlock *block) {
  if (!block && !Tree::IsPostDominator)
    return {tree.getRootNode()->getBlock()};
  DomTreeNode *node = block ? tree.getNode(block) : tree.getRootNode();
  if (!node)
    return {};
  if (!block || query == LLVMNativeQueryChildren)
    return Blocks(map_range(node->children(), [](DomTreeNode *child) { return child->getBlock(); }));
  if (query == LLVMNativeQueryImmediateDominator)
    return {node->getIDom() ? node->getIDom()->getBlock() : nullptr};
  if (query != LLVMNativeQueryFrontier)
    return {block};
  if (!frontiers)
    frontiers = findFrontiers(tree, *block->getParent());
  return frontiers->lookup(block);
}

Expected<Loop *> loopHeadedBy(LoopInfo &loops, BasicBlock *header) {
  if (header && loops.isLoopHeader(header))
    return loops.getLoopFor(header);
  return ext::failure(LLVMNativeErrorDisposed, "the loop ended when the function changed");
}

Expected<Blocks> queryLoops(LoopInfo &loops, LLVMNativeBlockQuery query, BasicBlock *block) {
  auto headerOf = [](Loop *loop) { return loop ? loop->getHeader() : nullptr; };
  if (query == LLVMNativeQueryLoop)
    return Blocks{block ? headerOf(loops.getLoopFor(block)) : nullptr};
  if (query == LLVMNativeQuerySubloops && !block)
    return Blocks(map_range(loops, headerOf));
  Expected<Loop *> found = loopHeadedBy(loops, block);
  if (!found)
    return found.takeError();
  const Loop &loop = **found;
  Blocks blocks;
  switch (query) {
  case LLVMNativeQuerySubloops:
    return Blocks(map_range(loop, headerOf));
  case LLVMNativeQueryParentLoop:
    return Blocks{headerOf(loop.getParentLoop())};
  case LLVMNativeQueryLoopBlocks:
    return Blocks(loop.getBlocks());
  case LLVMNativeQueryPreheader:
    return Blocks{loop.getLoopPreheader()};
  case LLVMNativeQueryLatches:
    loop.getLoopLatches(blocks);
    return blocks;
  case LLVMNativeQueryExitingBlocks:
    loop.getExitingBlocks(blocks);
    return blocks;
  case LLVMNativeQueryExitBlocks:
    loop.getExitBlocks(blocks);
    return blocks;
  default:
    return ext::misuse("the query is no LLVMNativeBlockQuery");
  }
}

/// A block's first instruction stands for the block, and the entry block for an argument.
Instruction *positionOf(Value *value) {
  if (auto *argument = dyn_cast<Argument>(value))
    value = &argument->getParent()->getEntryBlock();
  auto *block = dyn_cast<BasicBlock>(value);
  return block ? &block->front() : cast<Instruction>(value);
}

bool dominates(LLVMNativeOpaqueControlFlow &flow, Value *a, Value *b) {
  Instruction *first = positionOf(a);
  Instruction *second = positionOf(b);
  if (a == b)
    return true;
  if (flow.isReversed)
    return !isa<Argument>(a) && flow.postDominators.dominates(first->getParent(), second->getParent()) &&
           (first->getParent() != second->getParent() || isa<BasicBlock>(a) || !isa<Instruction>(b) ||
            second->comesBefore(first));
  if (isa<Argument>(a) || isa<Argument>(b))
    return isa<Argument>(a);
  if (isa<BasicBlock>(a))
    return flow.dominators.dominates(first->getParent(), second->getParent());
  if (auto *block = dyn_cast<BasicBlock>(b))
    return flow.dominators.dominates(first, block);
  if (first->getParent() == second->getParent())
    return first->comesBefore(second);
  return flow.dominators.dominates(first, second->getParent());
}

/// The trip count of each loop of a function, by its header.
struct TripCounts : ext::CacheEntry {
  static constexpr auto aspect = LLVMNativeAspectAll;

  explicit TripCounts(Function &) {}

  DenseMap<const BasicBlock *, unsigned> counts;
};

} // namespace

Error LLVMNativeOpaqueControlFlow::update(Function &function, std::initializer_list<Value *> values) {
  for (Value *value : values)
    if (value && ext::functionOf(value) != &function)
      return ext::misuse(ext::spell(value) + " is no block, instruction or argument of " + ext::spell(&function));
  const uint64_t latest = ext::revisionOf(LLVMNativeAspectControlFlow);
  if (latest != 0 && latest == revision && shape.front() == reinterpret_cast<uintptr_t>(&function))
    return Error::success();
  if (Error error = readShape(function, latestShape))
    return error;
  if (Error error = latestShape == shape ? Error::success() : checkPredecessors(function))
    return error;
  revision = latest;
  if (latestShape == shape)
    return Error::success();
  std::swap(shape, latestShape);
  knownLoops.reset();
  frontiers.reset();
  positions.resize(function.getMaxBlockNumber());
  for (auto [position, block] : enumerate(function))
    positions[block.getNumber()] = position;
  dominators.recalculate(function);
  if (isReversed)
    postDominators.recalculate(function);
  return Error::success();
}

LLVMNativeControlFlowRef LLVMNativeCreateControlFlow(LLVMBool isReversed) {
  auto *flow = new LLVMNativeOpaqueControlFlow;
  flow->isReversed = isReversed;
  return flow;
}

void LLVMNativeDisposeControlFlow(LLVMNativeControlFlowRef flow) { delete flow; }

LLVMErrorRef LLVMNativeQueryControlFlow(LLVMNativeControlFlowRef flow, LLVMValueRef functionRef,
                                        LLVMNativeBlockQuery query, LLVMBasicBlockRef blockRef,
                                        LLVMBasicBlockRef **outBlocks, size_t *count) {
  Function &function = *unwrap<Function>(functionRef);
  BasicBlock *block = unwrap(blockRef);
  if (Error error = flow->update(function, {block}))
    return wrap(std::move(error));
  Expected<Blocks> blocks =
      query < LLVMNativeQueryLoop
          ? flow->withTree([&](auto &tree) { return queryTree(tree, flow->frontiers, query, block); })
          : queryLoops(flow->loops(), query, block);
  if (!blocks)
    return wrap(blocks.takeError());
  *outBlocks = ext::copyHandles<LLVMBasicBlockRef>(ordered(*flow, std::move(*blocks)), count);
  return nullptr;
}

LLVMErrorRef LLVMNativeDominates(LLVMNativeControlFlowRef flow, LLVMValueRef function, LLVMValueRef a, LLVMValueRef b,
                                 LLVMBool *result) {
  if (Error error = flow->update(*unwrap<Function>(function), {unwrap(a), unwrap(b)}))
    return wrap(std::move(error));
  *result = dominates(*flow, unwrap(a), unwrap(b));
  return nullptr;
}

LLVMErrorRef LLVMNativeFindCommonDominator(LLVMNativeControlFlowRef flow, LLVMValueRef function, LLVMBasicBlockRef a,
                                           LLVMBasicBlockRef b, LLVMBasicBlockRef *result) {
  if (Error error = flow->update(*unwrap<Function>(function), {unwrap(a), unwrap(b)}))
    return wrap(std::move(error));
  *result = wrap(flow->withTree([&](auto &tree) -> BasicBlock * {
    const bool areInTree = tree.getNode(unwrap(a)) && tree.getNode(unwrap(b));
    return areInTree ? tree.findNearestCommonDominator(unwrap(a), unwrap(b)) : nullptr;
  }));
  return nullptr;
}

LLVMErrorRef LLVMNativeGetTripCount(LLVMNativeControlFlowRef flow, LLVMValueRef functionRef, LLVMBasicBlockRef header,
                                    unsigned *trips) {
  Function &function = *unwrap<Function>(functionRef);
  if (Error error = flow->update(function, {unwrap(header)}))
    return wrap(std::move(error));
  Expected<Loop *> loop = loopHeadedBy(flow->loops(), unwrap(header));
  if (!loop)
    return wrap(loop.takeError());
  const auto known = ext::cached<TripCounts>(function, function.getParent());
  if (known->counts.empty()) {
    if (Error error = ext::verify(function))
      return wrap(std::move(error));
    const TargetLibraryInfoImpl target(function.getParent()->getTargetTriple());
    TargetLibraryInfo library(target, &function);
    AssumptionCache assumptions(function);
    ScalarEvolution evolution(function, library, assumptions, flow->dominators, flow->loops());
    for (const Loop *each : flow->loops().getLoopsInPreorder())
      known->counts[each->getHeader()] = evolution.getSmallConstantTripCount(each);
  }
  *trips = known->counts.lookup(unwrap(header));
  return nullptr;
}
