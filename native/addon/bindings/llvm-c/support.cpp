// Error.h, ErrorHandling.h and Support.h.
#include "core/binding.h"
#include "marshal/errors.h"

#include <llvm-c/Support.h>

namespace addon {
namespace {

/// Without assertions, C would swallow the error.
napi_value cantFail(Call &call) {
  Optional<Take<ErrorHandle>>::Argument<LLVMErrorRef> error(call, call.next());
  error.before(call);
  Error<Usage>::check(call, error.data());
  return nullptr;
}

napi_value getErrorMessage(Call &call) {
  const Take<ErrorHandle>::Argument<LLVMErrorRef> error(call, call.next());
  error.before(call);
  return CString::toJs(call, Failure::from(error.data(), Usage).message.c_str());
}

napi_value loadLibraryPermanently(Call &call) {
  Optional<CString>::Argument<const char *> path(call, call.next());
  if (LLVMLoadLibraryPermanently(path.data()))
    throw Failure{Link, std::string("cannot load ") + (path.data() ? path.data() : "the program itself")};
  return nullptr;
}

napi_value parseCommandLineOptions(Call &call) {
  Array<CString>::Argument<const char *const *> arguments(call, call.next());
  if (arguments.size() == 0)
    throw Failure{Usage, "the arguments must start with the program's name"};
  Optional<CString>::Argument<const char *> overview(call, call.next());
  call.perform(
      [&] { LLVMParseCommandLineOptions(static_cast<int>(arguments.size()), arguments.data(), overview.data()); });
  return nullptr;
}

} // namespace

BINDINGS {
  BIND(LLVMCreateStringError, Owned<ErrorHandle>(CString));
  BIND(LLVMGetErrorTypeId, Address(ErrorHandle));
  BIND(LLVMGetStringErrorTypeId, Address());
  BIND(LLVMConsumeError, Void(Dispose<ErrorHandle>));
  BIND_CUSTOM(LLVMCantFail, cantFail, "(Err: LLVMErrorRef | null) => void // Consumes `Err`, and throws its message.");
  BIND_CUSTOM(LLVMGetErrorMessage, getErrorMessage, "(Err: LLVMErrorRef) => string // Consumes `Err`.");
  EXCLUDE(LLVMDisposeErrorMessage, "Owned strings are copied to JS and freed for the caller.");

  EXCLUDE(LLVMInstallFatalErrorHandler, "The process has one handler, which turns fatal errors into `FatalError`.");
  EXCLUDE(LLVMResetFatalErrorHandler, "It would remove the handler that turns fatal errors into `FatalError`.");
  EXCLUDE(LLVMEnablePrettyStackTrace, "It would replace the signal handlers that V8 and the guard rely on.");

  BIND_CUSTOM(LLVMLoadLibraryPermanently, loadLibraryPermanently,
              "(Filename: string | null) => void // Throws `LinkError` on failure.");
  BIND_CUSTOM(LLVMParseCommandLineOptions, parseCommandLineOptions,
              "(argv: readonly string[], Overview: string | null) => void // The options hold for the whole process.")
      .guarded();
  BIND(LLVMSearchForAddressOfSymbol, Optional<Address>(CString));
  BIND(LLVMAddSymbol, Void(CString, Address));
}

} // namespace addon
