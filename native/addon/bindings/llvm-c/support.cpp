// Support.h.
#include "core/binding.h"

#include <llvm-c/Support.h>

namespace addon {
namespace {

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
  BIND_CUSTOM(LLVMLoadLibraryPermanently, loadLibraryPermanently,
              "(Filename: string | null) => void // Throws `LinkError` on failure.");
  BIND_CUSTOM(LLVMParseCommandLineOptions, parseCommandLineOptions,
              "(argv: readonly string[], Overview: string | null) => void // The options hold for the whole process.")
      .guarded();
  BIND(LLVMSearchForAddressOfSymbol, Optional<Address>(CString));
  BIND(LLVMAddSymbol, Void(CString, Address));
}

} // namespace addon
