// Analysis.h.
#include "core/binding.h"
#include "marshal/subclasses.h"

#include <llvm-c/Analysis.h>

namespace addon {

BINDINGS {
  BIND(LLVMVerifyModule, Status<Verify>(Module, Int, OutMessage)).guarded();
  BIND(LLVMVerifyFunction, Status<Verify>(Definition, Int)).guarded();
  BIND(LLVMViewFunctionCFG, Void(Definition));
  BIND(LLVMViewFunctionCFGOnly, Void(Definition));
}

} // namespace addon
