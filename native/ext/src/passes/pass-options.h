#pragma once

#include <llvm-c/Transforms/PassBuilder.h>
#include <llvm/Config/llvm-config.h>
#include <llvm/Passes/PassBuilder.h>

namespace ext {

/// What an LLVMPassBuilderOptionsRef points to. No header declares it, so a test reads back each of its setters.
struct PassOptions {
  static_assert(LLVM_VERSION_MAJOR == 22, "compare this with LLVM's PassBuilderBindings.cpp");

  static const PassOptions &of(LLVMPassBuilderOptionsRef options) { return *reinterpret_cast<PassOptions *>(options); }

  bool debugLogging = false;
  bool verifyEach = false;
  const char *aliasAnalyses = nullptr;
  llvm::PipelineTuningOptions tuning;
};

} // namespace ext
