#include "jit/compiling/windows.h"
#include "support/errors.h"

#include <llvm/IR/EHPersonalities.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/ReplaceConstant.h>
#include <llvm/Transforms/Utils/Local.h>

using namespace llvm;

Error ext::jit::removeLandingPads(Module &module) {
  auto refuse = [](const Value &function) {
    return misuse("the JIT has no exceptions on Windows, and @" + function.getName() +
                  " is for them; link the program into an executable instead");
  };
  for (StringRef name : {"__cxa_throw", "__cxa_rethrow", "_Unwind_RaiseException", "_CxxThrowException"})
    if (const Function *thrower = module.getFunction(name);
        thrower && thrower->isDeclaration() && !thrower->use_empty())
      return refuse(*thrower);
  for (Function &function : module) {
    if (!function.hasPersonalityFn())
      continue;
    if (isScopedEHPersonality(classifyEHPersonality(function.getPersonalityFn())))
      return refuse(*function.getPersonalityFn()->stripPointerCasts());
    for (BasicBlock &block : function)
      if (isa<InvokeInst>(block.getTerminator()))
        removeUnwindEdge(&block);
    removeUnreachableBlocks(function);
    function.setPersonalityFn(nullptr);
  }
  return Error::success();
}

void ext::jit::loadDistantAddresses(Module &module) {
  SmallVector<Constant *> distant;
  for (GlobalValue &global : module.global_values())
    if (!global.isDSOLocal() && !global.isThreadLocal() && !global.getName().starts_with("llvm."))
      distant.push_back(&global);
  convertUsersOfConstantsToInstructions(distant);
  for (Constant *global : distant) {
    GlobalVariable *slot = nullptr;
    DenseMap<Function *, Value *> loads;
    for (Use &use : make_early_inc_range(global->uses())) {
      auto *user = dyn_cast<Instruction>(use.getUser());
      const auto *call = dyn_cast_or_null<CallBase>(user);
      if (!user || (call && (call->isCallee(&use) || call->isInlineAsm())))
        continue;
      if (!slot) {
        slot = new GlobalVariable(module, global->getType(), /*isConstant=*/true, GlobalValue::PrivateLinkage, global,
                                  "address");
        slot->setExternallyInitialized(true); // So that no load of it is folded.
      }
      Value *&load = loads[user->getFunction()];
      if (!load)
        load = IRBuilder<>(&*user->getFunction()->getEntryBlock().begin()).CreateLoad(global->getType(), slot);
      use.set(load);
    }
  }
}
