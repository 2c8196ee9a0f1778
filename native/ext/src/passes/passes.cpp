#include "passes/passes.h"
#include "ir/modules/diagnostics.h"
#include "ir/modules/verify.h"
#include "ir/origins/origin-marks.h"
#include "llvm-native-c/Passes.h"
#include "passes/pass-options.h"
#include "passes/pass-reports.h"
#include "support/guard.h"
#include "support/monitor.h"
#include "support/output.h"
#include "support/results.h"
#include "target/machines/targets.h"

#include <llvm-c/Core.h>
#include <llvm/ADT/StringSwitch.h>
#include <llvm/Analysis/AliasAnalysis.h>
#include <llvm/Analysis/ProfileSummaryInfo.h>
#include <llvm/Passes/StandardInstrumentations.h>
#include <llvm/Transforms/IPO/ThinLTOBitcodeWriter.h>
#include <llvm/Transforms/Utils/CanonicalizeAliases.h>
#include <llvm/Transforms/Utils/NameAnonGlobals.h>

using namespace llvm;

namespace {

std::optional<OptimizationLevel> parseLevel(StringRef name) {
  return StringSwitch<std::optional<OptimizationLevel>>(name)
      .Case("O0", OptimizationLevel::O0)
      .Case("O1", OptimizationLevel::O1)
      .Case("O2", OptimizationLevel::O2)
      .Case("O3", OptimizationLevel::O3)
      .Case("Os", OptimizationLevel::Os)
      .Case("Oz", OptimizationLevel::Oz)
      .Default(std::nullopt);
}

StringRef nameOfUnit(const Any &unit) {
  if (const auto *function = any_cast<const Function *>(&unit))
    return (*function)->getName();
  if (const auto *loop = any_cast<const Loop *>(&unit))
    return (*loop)->getHeader()->getParent()->getName();
  if (const auto *component = any_cast<const LazyCallGraph::SCC *>(&unit))
    return (*component)->begin()->getFunction().getName();
  const auto *module = any_cast<const Module *>(&unit);
  return module ? (*module)->getName() : "";
}

/// A pipeline, with the builder and the analyses that it runs on.
class Pipeline {
public:
  Pipeline(LLVMContext &context, TargetMachine *machine, const ext::PassOptions &options)
      : options(options), instrumentations(context, options.debugLogging, options.verifyEach),
        builder(machine, options.tuning, std::nullopt, &callbacks) {
    // default<O2> chooses the vectorisers by its level, whatever the options say.
    builder.registerPipelineParsingCallback([this](StringRef name, ModulePassManager &passes, auto inner) {
      const auto level = name.consume_front("tuned<") && name.consume_back(">") ? parseLevel(name) : std::nullopt;
      if (level && inner.empty())
        passes.addPass(builder.buildPerModuleDefaultPipeline(*level));
      return level && inner.empty();
    });
  }

  Error parse(StringRef text, bool isForFunction) {
    if (options.aliasAnalyses) {
      AAManager aliasAnalyses;
      if (Error error = builder.parseAAPipeline(aliasAnalyses, options.aliasAnalyses))
        return error;
      functionAnalyses.registerPass([&] { return std::move(aliasAnalyses); });
    }
    needsProfileSummary = text.contains("codegenprepare") || text.contains("select-optimize");
    return isForFunction ? builder.parsePassPipeline(functionPasses, text)
                         : builder.parsePassPipeline(modulePasses, text);
  }

  /// Returns whether a pass made a change.
  bool run(Module &module, Function *function = nullptr) {
    builder.registerLoopAnalyses(loopAnalyses);
    builder.registerFunctionAnalyses(functionAnalyses);
    builder.registerCGSCCAnalyses(componentAnalyses);
    builder.registerModuleAnalyses(moduleAnalyses);
    builder.crossRegisterProxies(loopAnalyses, functionAnalyses, componentAnalyses, moduleAnalyses);
    instrumentations.registerCallbacks(callbacks, &moduleAnalyses);
    if (const ext::Monitor &monitor = ext::Monitor::current())
      reportTo(monitor);
    if (needsProfileSummary)
      moduleAnalyses.getResult<ProfileSummaryAnalysis>(module);
    bool hasChanged = false;
    callbacks.registerAfterPassCallback([&](StringRef name, const Any &, const PreservedAnalyses &preserved) {
      hasChanged = hasChanged || (!preserved.areAllPreserved() && !ext::isPassManager(name));
    });
    callbacks.registerAfterPassInvalidatedCallback([&](auto &&...) { hasChanged = true; });
    if (function)
      functionPasses.run(*function, functionAnalyses);
    else
      modulePasses.run(module, moduleAnalyses);
    return hasChanged;
  }

  PassInstrumentationCallbacks callbacks;
  ModulePassManager modulePasses;

private:
  /// Cancelling skips the passes that are not required, as bisection does, so the IR stays valid.
  void reportTo(const ext::Monitor &monitor) {
    callbacks.registerShouldRunOptionalPassCallback(
        [this, monitor, started = size_t{0}](StringRef name, const Any &unit) mutable {
          if (ext::isPassManager(name))
            return !monitor.isCancelled();
          return monitor.report(ext::pipelineName(callbacks, name), nameOfUnit(unit), started++);
        });
  }

  const ext::PassOptions &options;
  /// Some of the code generator's passes use it without asking whether it has been computed.
  bool needsProfileSummary = false;
  FunctionPassManager functionPasses;
  // Each manager's proxies point to those before it.
  LoopAnalysisManager loopAnalyses;
  FunctionAnalysisManager functionAnalyses;
  CGSCCAnalysisManager componentAnalyses;
  ModuleAnalysisManager moduleAnalyses;
  StandardInstrumentations instrumentations;
  PassBuilder builder;
};

struct Request {
  Module &module;
  Function *function;
  StringRef pipeline;
  TargetMachine *machine;
  const ext::PassOptions &options;
  unsigned flags;
};

Error checkInput(const Request &request) {
  if (request.function && request.function->isDeclaration())
    return ext::misuse("the function @" + request.function->getName() + " has no body");
  if (!request.module.isMaterialized())
    return ext::misuse("the module is read lazily, and some of its functions are not loaded");
  if (request.machine && (request.flags & LLVMNativePassCheckTarget))
    if (Error error = ext::checkModuleTarget(request.module, *request.machine))
      return error;
  if (request.flags & LLVMNativePassCheckOnly)
    return Error::success();
  if (Error error = request.function ? ext::verify(*request.function) : ext::verify(request.module))
    return error;
  if (!request.machine)
    return Error::success();
  return request.function ? ext::checkFunctionProcessor(*request.function, *request.machine)
                          : ext::checkFunctionProcessors(request.module, *request.machine);
}

Error run(const Request &request, json::Array &remarks, json::Array &timings) {
  Module &module = request.module;
  Pipeline pipeline(module.getContext(), request.machine, request.options);
  if (Error error = pipeline.parse(request.pipeline, request.function))
    return ext::withKind(LLVMNativeErrorUsage, std::move(error));
  if (Error error = checkInput(request); error || (request.flags & LLVMNativePassCheckOnly))
    return error;

  std::optional<ext::RemarkCollector> collector;
  std::optional<ext::PassTimer> timer;
  if (request.flags & LLVMNativePassRemarks)
    collector.emplace(module.getContext(), remarks);
  if (request.flags & LLVMNativePassTimings)
    timer.emplace(pipeline.callbacks);

  // Passes fold sizes and offsets into the IR, after which it suits one target alone.
  const Triple triple = module.getTargetTriple();
  const bool hadLayout = !module.getDataLayoutStr().empty();
  if (request.machine)
    ext::adoptTarget(module, *request.machine);
  ext::OriginMarks marks = request.function ? ext::OriginMarks(request.function) : ext::OriginMarks(module);
  marks.hideFrom(pipeline.callbacks);
  if (!pipeline.run(module, request.function)) {
    module.setTargetTriple(triple);
    if (!hadLayout)
      module.setDataLayout("");
  }

  if (timer)
    timings = timer->report();
  collector.reset();
  if (Error error = ext::takeDiagnosedError(module.getContext(), LLVMNativeErrorUsage))
    return error;
  return ext::Monitor::current().check();
}

} // namespace

Error ext::optimizeModule(Module &module, TargetMachine *machine, StringRef level) {
  const PassOptions options;
  Pipeline pipeline(module.getContext(), machine, options);
  if (Error error = pipeline.parse(("default<" + level + ">").str(), /*isForFunction=*/false))
    return withKind(LLVMNativeErrorUsage, std::move(error));
  pipeline.run(module);
  return Monitor::current().check();
}

void ext::writeThinLTOBitcode(Module &module, TargetMachine *machine, raw_ostream &stream) {
  const PassOptions options;
  Pipeline pipeline(module.getContext(), machine, options);
  pipeline.modulePasses.addPass(CanonicalizeAliasesPass());
  pipeline.modulePasses.addPass(NameAnonGlobalPass());
  pipeline.modulePasses.addPass(ThinLTOBitcodeWriterPass(stream, nullptr));
  pipeline.run(module);
}

LLVMErrorRef LLVMNativeRunPasses(LLVMModuleRef module, LLVMValueRef function, const char *pipeline,
                                 LLVMTargetMachineRef machine, LLVMPassBuilderOptionsRef options, unsigned flags,
                                 char **report) {
  const Request request{*unwrap(module),
                        cast_if_present<Function>(unwrap(function)),
                        pipeline,
                        ext::unwrapMachine(machine),
                        ext::PassOptions::of(options),
                        flags};
  const ext::CapturedOutput output;
  json::Array remarks;
  json::Array timings;
  LLVMErrorRef error = nullptr;
  if (Error fault = ext::runGuarded([&] { error = wrap(run(request, remarks, timings)); }))
    return wrap(std::move(fault));
  if (error)
    return error;
  const json::Value object = json::Object{
      {"remarks", std::move(remarks)}, {"timings", std::move(timings)}, {"output", ext::jsonText(output.text)}};
  *report = LLVMCreateMessage(ext::printed(object).c_str());
  return nullptr;
}

char *LLVMNativePrintPassNames() {
  std::string text;
  raw_string_ostream stream(text);
  PassBuilder().printPassNames(stream);
  return LLVMCreateMessage(text.c_str());
}
