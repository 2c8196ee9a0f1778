#include "support/parse.h"
#include "support/diagnostics.h"
#include "support/guard.h"
#include "support/limits.h"
#include "support/source-text.h"
#include "support/verify.h"

#include <llvm/AsmParser/LLParser.h>
#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Config/llvm-config.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/MemoryBuffer.h>

#include <mutex>

using namespace llvm;
using namespace ext;

namespace {

/// LLVM's own check of debug info prints, and aborts on invalid IR. Only this option keeps it from reading bitcode.
void disableAbortingCheck() {
  static std::once_flag disabled;
  std::call_once(disabled, [] {
    static_cast<cl::opt<bool> *>(cl::getRegisteredOptions()["disable-auto-upgrade-debug-info"])->setValue(true);
  });
}

/// Unlike Module::getModuleFlag, this copes with flags that do not verify.
unsigned findDebugInfoVersion(const Module &module) {
  if (const NamedMDNode *flags = module.getModuleFlagsMetadata())
    for (const MDNode *flag : flags->operands()) {
      const auto *key = flag->getNumOperands() == 3 ? dyn_cast_or_null<MDString>(flag->getOperand(1)) : nullptr;
      if (key && key->getString() == "Debug Info Version")
        if (const auto *version = mdconst::dyn_extract_or_null<ConstantInt>(flag->getOperand(2)))
          return version->getLimitedValue(UINT_MAX);
    }
  return 0;
}

/// One input, which can be read into several contexts.
class Reader {
public:
  Reader(StringRef source, StringRef filename) : source(source), filename(filename), isText(!isBitcodeStart(source)) {}

  Expected<LoneModule> readAlone() {
    if (isText)
      if (Error error = decodeSourceText(source, filename).moveInto(text))
        return error;
    disableAbortingCheck();
    // After a fault nothing in the context can be trusted, not even its destructor.
    auto *context = new LLVMContext;
    LLVMNativeContextKeepDiagnostics(wrap(context));
    Module *module = nullptr;
    Error failed = Error::success();
    Error fault = runGuarded([&] {
      std::unique_ptr<Module> result;
      failed = read(*context).moveInto(result);
      module = result.release();
      if (!failed)
        failed = examine(*module);
      if (failed)
        delete context;
      else
        dropUnusableDebugInfo(*module);
    });
    if (fault) {
      consumeError(std::move(failed));
      return refuse(std::move(fault));
    }
    if (failed)
      return failed;
    return LoneModule{std::unique_ptr<LLVMContext>(context), std::unique_ptr<Module>(module)};
  }

  Expected<std::unique_ptr<Module>> readAfterTrial(LLVMContext &context) {
    Expected<LoneModule> trial = readAlone();
    if (!trial)
      return trial.takeError();
    if (Error fault = runGuarded([&] { LoneModule freed{std::move(*trial)}; }))
      return refuse(std::move(fault));
    Expected<std::unique_ptr<Module>> module = read(context);
    if (module)
      dropUnusableDebugInfo(**module);
    return module;
  }

private:
  static bool isBitcodeStart(StringRef bytes) {
    const StringRef start = bytes.take_front(4);
    return !start.empty() && (StringRef("BC\xC0\xDE").starts_with(start) || start == "\xDE\xC0\x17\x0B");
  }

  Expected<std::unique_ptr<Module>> read(LLVMContext &context) const {
    if (!isText) {
      Expected<std::unique_ptr<Module>> module = parseBitcodeFile(MemoryBufferRef(source, filename), context);
      return module ? std::move(module) : refuse(module.takeError());
    }
    SourceMgr sources;
    sources.AddNewSourceBuffer(MemoryBuffer::getMemBuffer(text, filename), SMLoc());
    sources.setDiagHandler(
        [](const SMDiagnostic &warning, void *listener) {
          static_cast<LLVMContext *>(listener)->diagnose(DiagnosticInfoGeneric(warning.getMessage(), DS_Warning));
        },
        &context);
    auto module = std::make_unique<Module>(filename, context);
    SMDiagnostic diagnostic(filename, SourceMgr::DK_Error, "the text is not valid IR");
    if (LLParser(text, sources, diagnostic, module.get(), nullptr, context).Run(/*UpgradeDebugInfo=*/false))
      return textFailure(diagnostic, text);
    return module;
  }

  /// Bitcode is valid when it is written, so a module that does not verify is damaged in ways that text cannot be.
  Error examine(Module &module) {
    if (Error error = checkNesting(module))
      return failure(LLVMNativeErrorParse, filename + ": " + toString(std::move(error)));
    const bool hasDebugInfo = findDebugInfoVersion(module) == DEBUG_METADATA_VERSION;
    if (isText && !hasDebugInfo)
      return Error::success();
    if (verifyModule(module, nullptr, &hasBrokenDebugInfo)) {
      hasBrokenDebugInfo = false;
      if (!isText)
        return refuse(verify(module));
    }
    return Error::success();
  }

  /// As LLVM's tools do, with a warning.
  void dropUnusableDebugInfo(Module &module) const {
    const unsigned version = findDebugInfoVersion(module);
    if (version != DEBUG_METADATA_VERSION) {
      if (StripDebugInfo(module))
        module.getContext().diagnose(DiagnosticInfoDebugMetadataVersion(module, version));
    } else if (hasBrokenDebugInfo) {
      StripDebugInfo(module);
      module.getContext().diagnose(DiagnosticInfoIgnoringInvalidDebugMetadata(module));
    }
  }

  Error refuse(Error cause) const {
    return failure(LLVMNativeErrorParse, filename + ": " + diagnose() + ": " + toString(std::move(cause)));
  }

  std::string diagnose() const {
    if (isText)
      return "LLVM cannot read this text";
    std::string producer;
    consumeError(runGuarded([&] {
      producer = expectedToOptional(getBitcodeProducerString(MemoryBufferRef(source, filename))).value_or("");
    }));
    StringRef version = producer;
    unsigned major = 0;
    if (version.consume_front("LLVM") && !StringRef(version).consumeInteger(10, major) && major > LLVM_VERSION_MAJOR)
      return ("the bitcode is from LLVM " + version + ", which is newer than this LLVM " LLVM_VERSION_STRING).str();
    return "the bitcode is damaged or cut short";
  }

  StringRef source;
  StringRef filename;
  bool isText;
  std::string text;
  bool hasBrokenDebugInfo = false;
};

} // namespace

Expected<LoneModule> ext::parseAlone(StringRef source, StringRef filename) {
  return Reader(source, filename).readAlone();
}

Expected<std::unique_ptr<Module>> ext::parse(LLVMContext &context, StringRef source, StringRef filename) {
  return Reader(source, filename).readAfterTrial(context);
}
