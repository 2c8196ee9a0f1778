#include "target/codegen/codegen.h"
#include "ir/modules/diagnostics.h"
#include "target/workarounds/coroutines.h"

#include <llvm/Analysis/RuntimeLibcallInfo.h>
#include <llvm/Analysis/TargetLibraryInfo.h>
#include <llvm/MC/TargetRegistry.h>

using namespace llvm;
using ext::CodeGenerator;

/// Runs after the code generator's passes on each function: it announces the next, or has the rest skipped.
class CodeGenerator::FollowProgress : public FunctionPass {
public:
  FollowProgress() : FunctionPass(id) {}

  StringRef getPassName() const override { return "Follow progress"; }
  void getAnalysisUsage(AnalysisUsage &usage) const override { usage.setPreservesAll(); }

  bool runOnFunction(Function &function) override {
    if (isCompiled(function) && !hasStopped)
      announce(make_range(std::next(function.getIterator()), function.getParent()->end()));
    return false;
  }

  void announce(iterator_range<Module::iterator> remaining) {
    const auto next = find_if(remaining, isCompiled);
    hasStopped = next != remaining.end() && !listener(*next);
    if (!hasStopped)
      return;
    // The pass manager cannot be left without leaking the context, but its passes skip functions like these.
    for (Function &function : make_filter_range(remaining, isCompiled)) {
      function.setLinkage(GlobalValue::AvailableExternallyLinkage);
      function.addFnAttr(Attribute::OptimizeNone);
    }
  }

  Listener listener;
  bool hasStopped = false;

private:
  static inline char id = 0;
};

Expected<std::unique_ptr<CodeGenerator>> CodeGenerator::create(TargetMachine &machine, const Triple &triple,
                                                               CodeGenFileType type, raw_pwrite_stream &stream) {
  const TargetOptions &options = machine.Options;
  auto generator = std::make_unique<CodeGenerator>();
  legacy::PassManager &passes = generator->passes;
  passes.add(new TargetLibraryInfoWrapperPass(TargetLibraryInfoImpl(triple, options.VecLib)));
  passes.add(new RuntimeLibraryInfoWrapper(triple, options.ExceptionModel, options.FloatABIType, options.EABIVersion,
                                           options.MCOptions.ABIName, options.VecLib));
  const bool isObject = type == CodeGenFileType::ObjectFile;
  const bool hasEncoder = machine.getTarget().hasMCAsmBackend();
  if ((isObject && !hasEncoder) || machine.addPassesToEmitFile(passes, stream, nullptr, type))
    return misuse("LLVM cannot write " + Twine(isObject ? "object files, only assembly," : "assembly") + " for '" +
                  machine.getTargetTriple().str() + "'" + (isObject ? "; use emitAssembly" : ""));
  passes.add(generator->progress = new FollowProgress);
  return generator;
}

Error CodeGenerator::run(Module &module, Listener announce) {
  if (Error error = checkCoroutinesAreLowered(module))
    return error;
  progress->listener = announce;
  progress->announce(module.functions());
  passes.run(module);
  return progress->hasStopped ? Error::success() : takeDiagnosedError(module.getContext(), LLVMNativeErrorCodegen);
}

Error ext::explainCodegenFault(LLVMContext &context, Error fault) {
  // A back end that has reported an error often trips over what it left undone, so the report says more.
  Error reported = takeDiagnosedError(context, LLVMNativeErrorCodegen);
  return withKind(LLVMNativeErrorCodegen, joinErrors(std::move(reported), std::move(fault)));
}
