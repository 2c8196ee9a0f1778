// Collecting what passes have to say, as JSON.
#pragma once

#include <llvm/IR/DiagnosticHandler.h>
#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/PassInstrumentation.h>
#include <llvm/Support/JSON.h>

#include <chrono>
#include <map>

namespace ext {

/// Bytes that are not UTF-8, as a name may hold, are replaced.
llvm::json::Value jsonText(llvm::StringRef text);

/// The name that a pipeline knows a pass by, or else that of its class.
llvm::StringRef pipelineName(llvm::PassInstrumentationCallbacks &callbacks, llvm::StringRef className);

/// Whether a pass only runs others.
bool isPassManager(llvm::StringRef className);

/// While it lives, switches on the context's remarks and keeps them. Other diagnostics go where they went before.
class RemarkCollector {
public:
  RemarkCollector(llvm::LLVMContext &context, llvm::json::Array &remarks);
  RemarkCollector(const RemarkCollector &) = delete;
  ~RemarkCollector();

private:
  llvm::LLVMContext &context;
  std::unique_ptr<llvm::DiagnosticHandler> usual;
};

/// The time of each pass and analysis, less that of those that it runs.
class PassTimer {
public:
  explicit PassTimer(llvm::PassInstrumentationCallbacks &callbacks);
  PassTimer(const PassTimer &) = delete;

  llvm::json::Array report() const;

private:
  using Clock = std::chrono::steady_clock;

  struct Total {
    bool isAnalysis = false;
    int64_t runs = 0;
    Clock::duration time = {};
  };

  void enter(llvm::StringRef className, bool isAnalysis);
  void leave();
  void charge();

  llvm::PassInstrumentationCallbacks &callbacks;
  std::map<llvm::StringRef, Total> totals;
  std::vector<Total *> running;
  Clock::time_point since;
};

} // namespace ext
