#include "io/bitcode-trial.h"
#include "ir/modules/contexts.h"
#include "ir/modules/limits.h"
#include "ir/modules/verify.h"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Bitcode/BitcodeWriter.h>
#include <llvm/Config/llvm-config.h>

using namespace llvm;

std::string ext::explainBitcodeFailure(MemoryBufferRef bitcode, Error cause) {
  const std::string producer = expectedToOptional(getBitcodeProducerString(bitcode)).value_or("");
  StringRef version = producer;
  unsigned major = 0;
  const bool isNewer =
      version.consume_front("LLVM") && !StringRef(version).consumeInteger(10, major) && major > LLVM_VERSION_MAJOR;
  return (isNewer ? "the bitcode is from LLVM " + version.str() + ", which is newer than this LLVM " LLVM_VERSION_STRING
                  : "the bitcode is damaged or cut short") +
         ": " + toString(std::move(cause));
}

std::string ext::tryBitcode(StringRef bytes, bool frees) {
  auto refusal = [](const std::string &reason) { return static_cast<char>(Finding::Refused) + reason; };
  OwnedContext context = makeContext();
  const MemoryBufferRef bitcode(bytes, "");
  std::unique_ptr<Module> module;
  if (Error error = parseBitcodeFile(bitcode, *context).moveInto(module))
    return refusal(explainBitcodeFailure(bitcode, std::move(error)));
  if (Error error = checkNesting(*module))
    return refusal(toString(std::move(error)));
  bool isValid = false;
  const Finding finding = repair(*module, isValid);
  if (Error error = isValid ? Error::success() : verify(*module))
    return refusal(explainBitcodeFailure(bitcode, std::move(error)));

  SmallString<0> rewritten;
  rewritten.reserve(bytes.size());
  BitcodeWriter writer(rewritten);
  writer.writeModule(*module, /*ShouldPreserveUseListOrder=*/true);
  writer.writeStrtab();
  if (!frees) {
    std::ignore = module.release();
    std::ignore = context.release();
  }
  return std::string(1, static_cast<char>(finding)).append(rewritten.str());
}
