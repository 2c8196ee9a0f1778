#include "target/workarounds/coroutines.h"

#include <llvm/IR/Instruction.h>

using namespace llvm;

Error ext::checkCoroutinesAreLowered(const Module &module) {
  for (const Function &intrinsic : module) {
    if (!intrinsic.isIntrinsic() || !intrinsic.getName().starts_with("llvm.coro."))
      continue;
    for (const User *user : intrinsic.users()) {
      const auto *call = dyn_cast<Instruction>(user);
      if (!call || !call->getParent() || call->getFunction()->isDeclarationForLinker())
        continue;
      return failure(LLVMNativeErrorCodegen,
                     "@" + call->getFunction()->getName() + " calls " + intrinsic.getName() +
                         ", and coroutines must be lowered before code is generated: give each coroutine the "
                         "attribute presplitcoroutine, and run optimize() at any level, or the passes "
                         "'coro-early,cgscc(coro-split),coro-cleanup'");
    }
  }
  return Error::success();
}
