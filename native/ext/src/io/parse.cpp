#include "io/parse.h"
#include "io/bitcode-trial.h"
#include "io/isolate.h"
#include "io/repair.h"
#include "io/soundness.h"
#include "io/source-text.h"
#include "ir/modules/diagnostics.h"
#include "ir/modules/limits.h"
#include "ir/modules/unused-context.h"
#include "support/guard.h"

#include <llvm/AsmParser/LLParser.h>
#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/Support/MemoryBuffer.h>

using namespace llvm;
using namespace ext;

namespace {

using Result = Expected<std::unique_ptr<Module>>;

bool startsAsBitcode(StringRef bytes) {
  const StringRef start = bytes.take_front(4);
  return !start.empty() && (StringRef("BC\xC0\xDE").starts_with(start) || start == "\xDE\xC0\x17\x0B");
}

Result parseBitcode(LLVMContext &context, StringRef bytes, StringRef filename) {
  disableAbortingCheck();
  Expected<std::string> trial = tryBitcodeIsolated(bytes);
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

Result readTrustedBitcode(LLVMContext &context, StringRef bytes, StringRef filename) {
  const MemoryBufferRef bitcode(bytes, filename);
  Result module = parseBitcodeFile(bitcode, context);
  if (!module)
    return refuse(filename, explainBitcodeFailure(bitcode, module.takeError()));
  warnOf(repairVersion(**module), **module);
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
  // The parser finds local values by their names.
  const bool discardsNames = context.shouldDiscardValueNames();
  context.setDiscardValueNames(false);
  auto module = std::make_unique<Module>(filename, context);
  SMDiagnostic diagnostic(filename, SourceMgr::DK_Error, "the text is not valid IR");
  const bool hasFailed =
      LLParser(text, sources, diagnostic, module.get(), nullptr, context, slots).Run(/*UpgradeDebugInfo=*/false);
  context.setDiscardValueNames(discardsNames);
  if (hasFailed)
    return textFailure(diagnostic, text);
  return module;
}

Result readAndCheckText(LLVMContext &context, const std::string &text, StringRef filename, Finding &finding) {
  SlotMapping slots;
  Result module = readText(context, text, filename, &slots);
  if (!module)
    return module;
  if (Error error = joinErrors(checkNesting(**module), checkSoundness(**module, slots)))
    return refuse(filename, toString(std::move(error)));
  bool isValid = false;
  finding = repair(**module, isValid);
  warnOf(finding, **module);
  return module;
}

/// After a fault nothing in the context can be trusted, not even its destructor.
Result readGuarded(StringRef source, StringRef filename, bool &hasFaulted, function_ref<Result()> read) {
  std::optional<Result> module;
  Error fault = runGuarded([&] { module.emplace(read()); });
  hasFaulted = static_cast<bool>(fault);
  if (!hasFaulted)
    return std::move(*module);
  const char *problem = startsAsBitcode(source) ? "the bitcode is damaged: " : "LLVM cannot read this text: ";
  return refuse(filename, problem + toString(std::move(fault)));
}

Expected<ModuleWithContext> tryText(const std::string &text, StringRef filename, Finding &finding) {
  disableAbortingCheck();
  OwnedContext context = makeContext();
  bool hasFaulted = false;
  Result module =
      readGuarded(text, filename, hasFaulted, [&] { return readAndCheckText(*context, text, filename, finding); });
  if (hasFaulted)
    std::ignore = context.release();
  if (!module)
    return module.takeError();
  return ModuleWithContext{std::move(context), std::move(*module)};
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

Result ext::parseTrusted(LLVMContext &context, StringRef source, StringRef filename) {
  disableAbortingCheck();
  if (startsAsBitcode(source))
    return readTrustedBitcode(context, source, filename);
  Expected<std::string> text = decodeSourceText(source, filename);
  Finding finding = Finding::Sound;
  return text ? readAndCheckText(context, *text, filename, finding) : text.takeError();
}

Result ext::parseInUnusedContext(LLVMContext &context, MutableArrayRef<Type *> types, StringRef source,
                                 StringRef filename, bool isTrusted) {
  const std::optional<UnusedContext> unused = UnusedContext::of(context, types);
  if (!unused || (startsAsBitcode(source) && !isTrusted))
    return (isTrusted ? parseTrusted : parse)(context, source, filename);
  bool hasFaulted = false;
  Result module = readGuarded(source, filename, hasFaulted, [&] { return parseTrusted(context, source, filename); });
  if (!module)
    unused->restore(types, hasFaulted);
  return module;
}
