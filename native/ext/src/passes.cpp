#include "support/passes.h"

#include <llvm-c/Transforms/PassBuilder.h>
#include <llvm/IR/Module.h>

using namespace llvm;

Error ext::optimizeModule(Module &module, TargetMachine *machine, StringRef level) {
  LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
  LLVMErrorRef error = LLVMRunPasses(wrap(&module), ("default<" + level + ">").str().c_str(),
                                     reinterpret_cast<LLVMTargetMachineRef>(machine), options);
  LLVMDisposePassBuilderOptions(options);
  return unwrap(error);
}
