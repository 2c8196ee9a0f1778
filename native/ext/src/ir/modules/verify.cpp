#include "ir/modules/verify.h"
#include "ir/modules/blame.h"
#include "ir/modules/limits.h"
#include "ir/values/values.h"
#include "llvm-native-c/Modules.h"
#include "support/guard.h"

#include <llvm/IR/Verifier.h>

using namespace llvm;

namespace {

constexpr size_t maxReportLength = 4000;

/// `check` is true for invalid IR. Without a stream it is much faster, so the report is a second run.
using Check = function_ref<bool(raw_ostream *)>;

bool fails(Check check) {
  bool isBroken = true;
  consumeError(ext::runGuarded([&] { isBroken = check(nullptr); }));
  return isBroken;
}

std::string reportOf(Check check) {
  Expected<std::string> report = ext::printWithinLimit([&](raw_ostream &stream) { check(&stream); });
  if (!report)
    return "LLVM's verifier gave up, and " + toString(report.takeError());
  StringRef text = StringRef(*report).rtrim();
  return text.size() > maxReportLength ? text.take_front(maxReportLength).str() + "\n..." : text.str();
}

} // namespace

Error ext::verify(const Function &function) {
  auto check = [&](raw_ostream *stream) { return verifyFunction(function, stream); };
  if (!fails(check))
    return Error::success();
  Blame blame = findBlame(function);
  blame.details.emplace_back("functionName", function.getName());
  return failure(LLVMNativeErrorVerify,
                 "the function " + spell(&function) + " is invalid: " + reportOf(check) + blame.text,
                 std::move(blame.details));
}

Error ext::verify(const Module &module) {
  auto check = [&](raw_ostream *stream) { return verifyModule(module, stream); };
  if (!fails(check))
    return Error::success();
  for (const Function &function : module)
    if (Error error = verify(function))
      return error;
  return failure(LLVMNativeErrorVerify,
                 "the module '" + module.getModuleIdentifier() + "' is invalid: " + reportOf(check));
}

LLVMErrorRef LLVMNativeVerifyModule(LLVMModuleRef module) { return wrap(ext::verify(*unwrap(module))); }

LLVMErrorRef LLVMNativeVerifyFunction(LLVMValueRef function) { return wrap(ext::verify(*unwrap<Function>(function))); }
