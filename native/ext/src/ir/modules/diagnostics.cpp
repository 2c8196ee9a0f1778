#include "ir/modules/diagnostics.h"
#include "support/results.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/DiagnosticPrinter.h>

#include <mutex>

using namespace llvm;

namespace {

constexpr size_t maxKept = 1000;

class DiagnosticKeeper : public DiagnosticHandler {
public:
  DiagnosticKeeper() {
    std::scoped_lock lock(registry().mutex);
    registry().keepers.insert(this);
  }

  ~DiagnosticKeeper() override {
    std::scoped_lock lock(registry().mutex);
    registry().keepers.erase(this);
  }

  static DiagnosticKeeper *of(LLVMContextRef context) {
    auto *handler = const_cast<DiagnosticHandler *>(unwrap(context)->getDiagHandlerPtr());
    std::scoped_lock lock(registry().mutex);
    return registry().keepers.contains(handler) ? static_cast<DiagnosticKeeper *>(handler) : nullptr;
  }

  bool handleDiagnostics(const DiagnosticInfo &info) override {
    if (DiagnosticHandler::handleDiagnostics(info))
      return true;
    if (info.getSeverity() == DS_Error)
      keep(errors, info);
    else if (info.getSeverity() == DS_Warning)
      keep(warnings, info);
    return true;
  }

  std::vector<std::string> errors;
  std::vector<std::string> warnings;

private:
  // Without RTTI, this is how a keeper is told from any other handler.
  struct Registry {
    std::mutex mutex;
    DenseSet<const DiagnosticHandler *> keepers;
  };

  static Registry &registry() {
    static auto *registry = new Registry; // Never freed: other threads may outlive the static destructors.
    return *registry;
  }

  static void keep(std::vector<std::string> &list, const DiagnosticInfo &info) {
    if (list.size() == maxKept)
      return;
    std::string text;
    raw_string_ostream stream(text);
    DiagnosticPrinterRawOStream printer(stream);
    info.print(printer);
    list.emplace_back(StringRef(text).rtrim());
  }
};

} // namespace

void LLVMNativeContextKeepDiagnostics(LLVMContextRef context) {
  if (!DiagnosticKeeper::of(context))
    unwrap(context)->setDiagnosticHandler(std::make_unique<DiagnosticKeeper>());
}

LLVMErrorRef LLVMNativeContextTakeError(LLVMContextRef context) {
  DiagnosticKeeper *keeper = DiagnosticKeeper::of(context);
  if (!keeper || keeper->errors.empty())
    return nullptr;
  keeper->HasErrors = false;
  return wrap(ext::failure(LLVMNativeErrorUnknown, join(std::exchange(keeper->errors, {}), "\n")));
}

char **LLVMNativeContextTakeWarnings(LLVMContextRef context, size_t *count) {
  DiagnosticKeeper *keeper = DiagnosticKeeper::of(context);
  return ext::copyStrings(keeper ? std::exchange(keeper->warnings, {}) : std::vector<std::string>(), count);
}
