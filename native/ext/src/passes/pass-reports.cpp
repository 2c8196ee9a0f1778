#include "passes/pass-reports.h"

#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/Function.h>

using namespace llvm;

namespace {

json::Value describe(const DiagnosticLocation &location) {
  return json::Object{{"file", ext::jsonText(location.getRelativePath())},
                      {"line", location.getLine()},
                      {"column", location.getColumn()}};
}

json::Value describe(const DiagnosticInfoOptimizationBase &remark) {
  json::Array arguments;
  for (const auto &argument : remark.getArgs())
    arguments.push_back(json::Object{{"key", ext::jsonText(argument.Key)}, {"value", ext::jsonText(argument.Val)}});
  const char *kind = "analysis";
  if (remark.isPassed() || remark.isMissed())
    kind = remark.isPassed() ? "passed" : "missed";
  const StringRef pass = remark.getPassName();
  json::Object object{{"kind", kind},
                      {"pass", ext::jsonText(pass.empty() ? "loop-vectorize" : pass)}, // Its forced remarks have none.
                      {"name", ext::jsonText(remark.getRemarkName())},
                      {"functionName", ext::jsonText(remark.getFunction().getName())},
                      {"message", ext::jsonText(remark.getMsg())},
                      {"args", std::move(arguments)}};
  if (remark.isLocationAvailable())
    object["location"] = describe(remark.getLocation());
  return object;
}

class RemarkHandler : public DiagnosticHandler {
public:
  RemarkHandler(DiagnosticHandler &usual, json::Array &remarks) : usual(usual), remarks(remarks) {}

  bool handleDiagnostics(const DiagnosticInfo &info) override {
    const auto *remark = dyn_cast<DiagnosticInfoOptimizationBase>(&info);
    if (!remark || info.getSeverity() != DS_Remark)
      return usual.handleDiagnostics(info);
    if (!remark->isVerbose())
      remarks.push_back(describe(*remark));
    return true;
  }

  // "size-info" has the legacy pass manager count every instruction around every pass.
  bool isAnalysisRemarkEnabled(StringRef pass) const override { return pass != "size-info"; }
  bool isMissedOptRemarkEnabled(StringRef) const override { return true; }
  bool isPassedOptRemarkEnabled(StringRef) const override { return true; }
  bool isAnyRemarkEnabled() const override { return true; }

private:
  DiagnosticHandler &usual;
  json::Array &remarks;
};

} // namespace

json::Value ext::jsonText(StringRef text) { return json::isUTF8(text) ? text.str() : json::fixUTF8(text); }

StringRef ext::pipelineName(PassInstrumentationCallbacks &callbacks, StringRef className) {
  const StringRef name = callbacks.getPassNameForClassName(className);
  return name.empty() ? className : name;
}

bool ext::isPassManager(StringRef className) {
  const StringRef name = className.split('<').first;
  constexpr std::array endings{"PassManager", "PassAdaptor", "Proxy", "WrapperPass", "RepeatedPass"};
  return any_of(endings, [&](StringRef ending) { return name.ends_with(ending); });
}

ext::RemarkCollector::RemarkCollector(LLVMContext &context, json::Array &remarks)
    : context(context), usual(context.getDiagnosticHandler()) {
  context.setDiagnosticHandler(std::make_unique<RemarkHandler>(*usual, remarks));
}

ext::RemarkCollector::~RemarkCollector() { context.setDiagnosticHandler(std::move(usual)); }

ext::PassTimer::PassTimer(PassInstrumentationCallbacks &callbacks) : callbacks(callbacks) {
  callbacks.registerBeforeNonSkippedPassCallback([this](StringRef name, const Any &) { enter(name, false); });
  callbacks.registerBeforeAnalysisCallback([this](StringRef name, const Any &) { enter(name, true); });
  callbacks.registerAfterPassCallback([this](auto &&...) { leave(); });
  callbacks.registerAfterPassInvalidatedCallback([this](auto &&...) { leave(); });
  callbacks.registerAfterAnalysisCallback([this](auto &&...) { leave(); });
}

void ext::PassTimer::charge() {
  const Clock::time_point now = Clock::now();
  if (!running.empty())
    running.back()->time += now - since;
  since = now;
}

void ext::PassTimer::enter(StringRef className, bool isAnalysis) {
  charge();
  Total &total = totals[className];
  total.isAnalysis = isAnalysis;
  ++total.runs;
  running.push_back(&total);
}

void ext::PassTimer::leave() {
  charge();
  running.pop_back();
}

json::Array ext::PassTimer::report() const {
  json::Array timings;
  for (const auto &[className, total] : totals)
    if (!isPassManager(className))
      timings.push_back(json::Object{{"name", jsonText(pipelineName(callbacks, className))},
                                     {"kind", total.isAnalysis ? "analysis" : "pass"},
                                     {"runs", total.runs},
                                     {"milliseconds", std::chrono::duration<double, std::milli>(total.time).count()}});
  return timings;
}
