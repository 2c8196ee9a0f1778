#include "io/parse.h"
#include "io/isolate.h"
#include "io/soundness.h"
#include "io/source-text.h"
#include "ir/modules/diagnostics.h"
#include "ir/modules/limits.h"
#include "ir/modules/verify.h"
#include "support/guard.h"

#include <llvm/AsmParser/LLParser.h>
#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Bitcode/BitcodeWriter.h>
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

using Result = Expected<std::unique_ptr<Module>>;

/// What a trial found out about a module. It is the first byte of what comes back from a trial of bitcode.
enum class Finding : char { Sound, BrokenDebugInfo, OtherDebugInfoVersion, Refused };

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

/// Drops debug info that LLVM cannot use, as its tools do. Sets `isValid` if the module is known to verify.
Finding repair(Module &module, bool &isValid) {
  isValid = false;
  if (findDebugInfoVersion(module) != DEBUG_METADATA_VERSION)
    return StripDebugInfo(module) ? Finding::OtherDebugInfoVersion : Finding::Sound;
  bool hasBrokenDebugInfo = false;
  if (verifyModule(module, nullptr, &hasBrokenDebugInfo))
    return Finding::Sound;
  isValid = !hasBrokenDebugInfo;
  return hasBrokenDebugInfo && StripDebugInfo(module) ? Finding::BrokenDebugInfo : Finding::Sound;
}

void warnOf(Finding finding, Module &module) {
  if (finding == Finding::BrokenDebugInfo)
    module.getContext().diagnose(DiagnosticInfoIgnoringInvalidDebugMetadata(module));
  else if (finding == Finding::OtherDebugInfoVersion)
    module.getContext().diagnose(DiagnosticInfoDebugMetadataVersion(module, findDebugInfoVersion(module)));
}

bool startsAsBitcode(StringRef bytes) {
  const StringRef start = bytes.take_front(4);
  return !start.empty() && (StringRef("BC\xC0\xDE").starts_with(start) || start == "\xDE\xC0\x17\x0B");
}

std::string explainFailure(MemoryBufferRef bitcode, Error cause) {
  const std::string producer = expectedToOptional(getBitcodeProducerString(bitcode)).value_or("");
  StringRef version = producer;
  unsigned major = 0;
  const bool isNewer =
      version.consume_front("LLVM") && !StringRef(version).consumeInteger(10, major) && major > LLVM_VERSION_MAJOR;
  return (isNewer ? "the bitcode is from LLVM " + version.str() + ", which is newer than this LLVM " LLVM_VERSION_STRING
                  : "the bitcode is damaged or cut short") +
         ": " + toString(std::move(cause));
}

/// Reads and verifies bitcode, and writes it anew. The reader trusts its input, so it is given no other outside a
/// trial.
std::string rewriteBitcode(StringRef bytes) {
  auto refusal = [](const std::string &reason) { return static_cast<char>(Finding::Refused) + reason; };
  const OwnedContext context = makeContext();
  const MemoryBufferRef bitcode(bytes, "");
  std::unique_ptr<Module> module;
  if (Error error = parseBitcodeFile(bitcode, *context).moveInto(module))
    return refusal(explainFailure(bitcode, std::move(error)));
  if (Error error = checkNesting(*module))
    return refusal(toString(std::move(error)));
  bool isValid = false;
  const Finding finding = repair(*module, isValid);
  if (Error error = isValid ? Error::success() : verify(*module))
    return refusal(explainFailure(bitcode, std::move(error)));

  SmallString<0> rewritten;
  BitcodeWriter writer(rewritten);
  writer.writeModule(*module, /*ShouldPreserveUseListOrder=*/true);
  writer.writeStrtab();
  return static_cast<char>(finding) + rewritten.str().str();
}

Result parseBitcode(LLVMContext &context, StringRef bytes, StringRef filename) {
  disableAbortingCheck();
  const Budget budget{4 + bytes.size() / 100'000, (uint64_t{256} << 20) + bytes.size() * 400};
  Expected<std::string> trial = runIsolated(rewriteBitcode, bytes, budget);
  if (!trial)
    return refuse(filename, "the bitcode is damaged: " + toString(trial.takeError()));
  const auto finding = static_cast<Finding>(trial->front());
  trial->erase(0, 1);
  if (finding == Finding::Refused)
    return refuse(filename, *trial);
  Result module = parseBitcodeFile(MemoryBufferRef(*trial, filename), context);
  if (!module)
    return refuse(filename, "the bitcode is damaged: " + toString(module.takeError()));
  warnOf(finding, **module);
  return module;
}

Result readText(LLVMContext &context, const std::string &text, StringRef filename, SlotMapping *slots = nullptr) {
  SourceMgr sources;
  sources.AddNewSourceBuffer(MemoryBuffer::getMemBuffer(text, filename), SMLoc());
  sources.setDiagHandler(
      [](const SMDiagnostic &warning, void *listener) {
        static_cast<LLVMContext *>(listener)->diagnose(DiagnosticInfoGeneric(warning.getMessage(), DS_Warning));
      },
      &context);
  auto module = std::make_unique<Module>(filename, context);
  SMDiagnostic diagnostic(filename, SourceMgr::DK_Error, "the text is not valid IR");
  if (LLParser(text, sources, diagnostic, module.get(), nullptr, context, slots).Run(/*UpgradeDebugInfo=*/false))
    return textFailure(diagnostic, text);
  return module;
}

Expected<ModuleWithContext> tryText(const std::string &text, StringRef filename, Finding &finding) {
  disableAbortingCheck();
  // After a fault nothing in the context can be trusted, not even its destructor.
  LLVMContext *context = makeContext().release();
  auto read = [&]() -> Result {
    SlotMapping slots;
    Result module = readText(*context, text, filename, &slots);
    if (!module)
      return module;
    if (Error error = joinErrors(checkNesting(**module), checkSoundness(**module, slots)))
      return refuse(filename, toString(std::move(error)));
    bool isValid = false;
    finding = repair(**module, isValid);
    warnOf(finding, **module);
    return module;
  };
  std::optional<Result> module;
  if (Error fault = runGuarded([&] { module.emplace(read()); }))
    return refuse(filename, "LLVM cannot read this text: " + toString(std::move(fault)));
  ModuleWithContext result{OwnedContext(context), nullptr};
  if (Error error = std::move(*module).moveInto(result.module))
    return error;
  return result;
}

} // namespace

Expected<ModuleWithContext> ext::parseInNewContext(StringRef source, StringRef filename) {
  if (startsAsBitcode(source)) {
    ModuleWithContext result{makeContext(), nullptr};
    if (Error error = parseBitcode(*result.context, source, filename).moveInto(result.module))
      return error;
    return result;
  }
  Expected<std::string> text = decodeSourceText(source, filename);
  Finding finding = Finding::Sound;
  return text ? tryText(*text, filename, finding) : text.takeError();
}

Result ext::parse(LLVMContext &context, StringRef source, StringRef filename) {
  if (startsAsBitcode(source))
    return parseBitcode(context, source, filename);
  Expected<std::string> text = decodeSourceText(source, filename);
  Finding finding = Finding::Sound;
  if (Error error = text ? tryText(*text, filename, finding).takeError() : text.takeError())
    return error;
  Result module = readText(context, *text, filename);
  if (module && finding != Finding::Sound) {
    StripDebugInfo(**module);
    warnOf(finding, **module);
  }
  return module;
}
