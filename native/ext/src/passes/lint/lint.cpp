// Lints a copy of the module, which is first simplified so that the checks see through local variables.
#include "llvm-native-c/Lint.h"
#include "ir/modules/clone.h"
#include "ir/modules/verify.h"
#include "passes/lint/checks.h"
#include "support/guard.h"
#include "support/results.h"

#include <llvm/ADT/DepthFirstIterator.h>
#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/Analysis/ConstantFolding.h>
#include <llvm/Analysis/TargetLibraryInfo.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Transforms/Scalar/EarlyCSE.h>
#include <llvm/Transforms/Scalar/SCCP.h>
#include <llvm/Transforms/Scalar/SROA.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>
#include <llvm/Transforms/Utils/Local.h>
#include <llvm/Transforms/Utils/PromoteMemToReg.h>

using namespace llvm;
using namespace ext;

namespace {

struct Finding {
  Instruction *original;
  const char *kind;
  std::string message;
  size_t position;
  /// In the copy.
  WeakVH block;
};

void endBlocksAtNoReturn(Function &function) {
  for (BasicBlock &block : function) {
    const auto call = find_if(block, [](const Instruction &instruction) {
      const auto *call = dyn_cast<CallInst>(&instruction);
      return call && call->doesNotReturn() && !call->isMustTailCall();
    });
    if (call != block.end() && !isa<UnreachableInst>(call->getNextNode()))
      changeToUnreachable(call->getNextNode());
  }
  EliminateUnreachableBlocks(function, nullptr, /*KeepOneInputPHIs=*/true);
}

/// A variable that is accessed as another type stays, so that its bounds are checked.
bool isPlainVariable(const AllocaInst &slot) {
  return isAllocaPromotable(&slot) && all_of(slot.users(), [&](const User *user) {
           return !isa<LoadInst, StoreInst>(user) || getLoadStoreType(user) == slot.getAllocatedType();
         });
}

void promoteVariables(Function &function) {
  SmallVector<AllocaInst *> slots;
  for (Instruction &instruction : instructions(function))
    if (auto *slot = dyn_cast<AllocaInst>(&instruction); slot && isa<ConstantInt>(slot->getArraySize()))
      slots.push_back(slot);
  // LLVM's pass would print each one that is outside the entry block.
  for (AllocaInst *slot : slots)
    if (!slot->getParent()->isEntryBlock())
      slot->moveBefore(function.getEntryBlock(), function.getEntryBlock().begin());
  erase_if(slots, [](const AllocaInst *slot) { return !isPlainVariable(*slot); });
  DominatorTree dominators(function);
  PromoteMemToReg(slots, dominators);
}

void propagateIntegers(Function &function) {
  for (BasicBlock *block : ReversePostOrderTraversal<Function *>(&function))
    for (Instruction &instruction : *block)
      if (auto *value =
              dyn_cast_if_present<ConstantInt>(ConstantFoldInstruction(&instruction, function.getDataLayout())))
        instruction.replaceAllUsesWith(value);
}

/// A front end rightly guards `x / 0` with a test that is always true, so a mistake counts only where control can go.
void dropUnreachable(std::vector<Finding> &findings, Function &function, FunctionAnalysisManager &analyses) {
  // Otherwise a branch on the poison of one mistake would hide all that follows it.
  for (BasicBlock &block : function)
    if (Instruction *end = block.getTerminator(); isa<BranchInst, SwitchInst>(end) && end->getNumSuccessors() > 1)
      end->setOperand(0, new FreezeInst(end->getOperand(0), "", end->getIterator()));
  FunctionPassManager passes;
  passes.addPass(SROAPass(SROAOptions::PreserveCFG));
  passes.addPass(EarlyCSEPass(/*UseMemorySSA=*/true));
  passes.addPass(SCCPPass());
  passes.run(function, analyses);
  const SmallPtrSet<const Value *, 32> reached(df_begin(&function), df_end(&function));
  erase_if(findings, [&](const Finding &finding) { return !reached.contains(finding.block); });
}

std::vector<Finding> lintCopy(Function &original, Function &copy, FunctionAnalysisManager &analyses,
                              CapturedOutput &output) {
  const auto originals = to_vector(make_pointer_range(instructions(original)));
  const SmallVector<WeakVH> copies(make_pointer_range(instructions(copy)));
  stripDebugInfo(copy);
  endBlocksAtNoReturn(copy);
  promoteVariables(copy);
  propagateIntegers(copy);
  DenseMap<const Value *, size_t> positions;
  for (const auto [position, instruction] : enumerate(copies))
    positions[instruction] = position;

  std::vector<Finding> findings;
  auto report = [&](Instruction &instruction, const char *kind, const Twine &message) {
    if (const auto found = positions.find(&instruction); found != positions.end())
      findings.push_back({originals[found->second], kind, message.str(), found->second, instruction.getParent()});
  };
  const unsigned intBits = analyses.getResult<TargetLibraryAnalysis>(copy).getIntSize();
  for (Instruction &instruction : instructions(copy)) {
    lint::checkBounds(instruction, report);
    if (auto *call = dyn_cast<CallBase>(&instruction))
      lint::checkVariadicArguments(*call, intBits, report);
  }
  lint::checkWithLLVM(copy, analyses, output, report);
  if (!findings.empty())
    dropUnreachable(findings, copy, analyses);
  analyses.clear();
  stable_sort(findings, [](const Finding &a, const Finding &b) { return a.position < b.position; });
  return findings;
}

void lintAll(Module &module, CapturedOutput &output, std::vector<Instruction *> &culprits,
             std::vector<std::string> &texts) {
  const std::unique_ptr<Module> copy = clone(module);
  ModuleAnalysisManager moduleAnalyses;
  FunctionAnalysisManager analyses;
  PassBuilder builder;
  builder.registerFunctionAnalyses(analyses);
  builder.registerModuleAnalyses(moduleAnalyses);
  analyses.registerPass([&] { return ModuleAnalysisManagerFunctionProxy(moduleAnalyses); });
  // The passes may declare intrinsics, which come last.
  for (auto [original, function] : zip_first(module, *copy))
    if (!function.isDeclaration())
      for (Finding &finding : lintCopy(original, function, analyses, output)) {
        culprits.push_back(finding.original);
        texts.emplace_back(finding.kind);
        texts.push_back(std::move(finding.message));
      }
}

} // namespace

LLVMErrorRef LLVMNativeLintModule(LLVMModuleRef module, LLVMValueRef **instructions, size_t *count, char ***texts,
                                  size_t *textCount) {
  if (!unwrap(module)->isMaterialized())
    return wrap(misuse("the module is read lazily, and some of its functions are not loaded"));
  if (Error error = verify(*unwrap(module)))
    return wrap(std::move(error));
  std::vector<Instruction *> culprits;
  std::vector<std::string> lines;
  std::optional<CapturedOutput> output(std::in_place);
  Error fault = runGuarded([&] { lintAll(*unwrap(module), *output, culprits, lines); });
  // The caller's guard abandons the context, but would not have ended the capture.
  output.reset();
  if (fault)
    report_fatal_error(std::move(fault));
  *instructions = copyHandles<LLVMValueRef>(culprits, count);
  *texts = copyStrings(lines, textCount);
  return nullptr;
}
