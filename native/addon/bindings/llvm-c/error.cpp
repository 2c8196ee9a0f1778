// Error.h and ErrorHandling.h.
#include "core/binding.h"
#include "marshal/errors.h"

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

} // namespace

BINDINGS {
  BIND(LLVMCreateStringError, Owned<ErrorHandle>(CString));
  BIND(LLVMGetErrorTypeId, Address(ErrorHandle)).readOnly();
  BIND(LLVMGetStringErrorTypeId, Address()).readOnly();
  BIND(LLVMConsumeError, Void(Dispose<ErrorHandle>));
  BIND_CUSTOM(LLVMCantFail, cantFail, "(Err: LLVMErrorRef | null) => void // Consumes `Err`, and throws its message.");
  BIND_CUSTOM(LLVMGetErrorMessage, getErrorMessage, "(Err: LLVMErrorRef) => string // Consumes `Err`.").readOnly();
  EXCLUDE(LLVMDisposeErrorMessage, "Owned strings are copied to JS and freed for the caller.");

  EXCLUDE(LLVMInstallFatalErrorHandler, "The process has one handler, which turns fatal errors into `FatalError`.");
  EXCLUDE(LLVMResetFatalErrorHandler, "It would remove the handler that turns fatal errors into `FatalError`.");
  EXCLUDE(LLVMEnablePrettyStackTrace, "It would replace the signal handlers that V8 and the guard rely on.");
}

} // namespace addon
