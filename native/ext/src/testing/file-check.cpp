#include "llvm-native-c/FileCheck.h"
#include "support/guard.h"
#include "support/output.h"
#include "support/results.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/FileCheck/FileCheck.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/SourceMgr.h>

using namespace llvm;

namespace {

enum class Outcome : uint8_t { Match, Mismatch, BadChecks };

Outcome check(const FileCheckRequest &request, StringRef input, StringRef checks) {
  FileCheck checker(request);
  SmallString<0> checkStorage;
  SmallString<0> inputStorage;
  SourceMgr sources;
  const auto add = [&](StringRef text, StringRef name, SmallString<0> &storage) {
    const StringRef canonical = checker.CanonicalizeFile(*MemoryBuffer::getMemBufferCopy(text), storage);
    sources.AddNewSourceBuffer(MemoryBuffer::getMemBuffer(canonical, name), SMLoc());
    return canonical;
  };
  if (!checker.ValidateCheckPrefixes() || checker.readCheckFile(sources, add(checks, "checks", checkStorage)))
    return Outcome::BadChecks;

  std::vector<FileCheckDiag> findings;
  if (checker.checkInput(sources, add(input, "input", inputStorage), &findings))
    return Outcome::Match;
  const bool usesUndefined = any_of(findings, [](const FileCheckDiag &finding) {
    return finding.MatchTy == FileCheckDiag::MatchNoneForInvalidPattern;
  });
  return usesUndefined ? Outcome::BadChecks : Outcome::Mismatch;
}

} // namespace

LLVMErrorRef LLVMNativeFileCheck(const char *input, size_t inputLength, const char *checks, size_t checksLength,
                                 const char *const *prefixes, size_t prefixCount, const char *const *defines,
                                 size_t defineCount, const char *const *forbidden, size_t forbiddenCount,
                                 LLVMBool matchFullLines, char **report, size_t *reportLength) {
  FileCheckRequest request;
  request.CheckPrefixes.assign(prefixes, prefixes + prefixCount);
  request.GlobalDefines.assign(defines, defines + defineCount);
  request.ImplicitCheckNot.assign(forbidden, forbidden + forbiddenCount);
  request.MatchFullLines = matchFullLines;

  ext::CapturedOutput output; // NOLINT(misc-const-correctness)
  Outcome outcome = Outcome::BadChecks;
  if (Error fault = ext::runGuarded([&] { outcome = check(request, {input, inputLength}, {checks, checksLength}); }))
    return wrap(ext::withKind(LLVMNativeErrorUsage, std::move(fault)));
  const std::string said = StringRef(output.text).rtrim().str();
  if (outcome == Outcome::BadChecks)
    return wrap(ext::misuse("the checks are not valid:\n" + said));
  *report =
      ext::copyString(outcome == Outcome::Match ? "" : "the IR does not match the checks:\n" + said, reportLength);
  return nullptr;
}
