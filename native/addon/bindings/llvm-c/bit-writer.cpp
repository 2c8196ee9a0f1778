// BitWriter.h.
#include "core/binding.h"

#include <llvm-c/BitWriter.h>

#include <cerrno>
#include <system_error>

namespace addon {
namespace {

/// C gives no reason when the file cannot be opened.
napi_value writeBitcodeToFile(Call &call) {
  LLVMModuleRef module = Module::fromJs(call, call.next());
  const CString::Argument<const char *> path(call, call.next());
  int cause = 0;
  bool failed = false;
  call.perform([&] {
    failed = LLVMWriteBitcodeToFile(module, path.data()) != 0;
    cause = errno;
  });
  if (failed)
    throw Failure{Usage, "cannot open " + std::string(path.view()) + ": " + std::generic_category().message(cause)};
  return nullptr;
}

} // namespace

BINDINGS {
  BIND_CUSTOM(LLVMWriteBitcodeToFile, writeBitcodeToFile, "(M: LLVMModuleRef, Path: string) => void").guarded();
  BIND(LLVMWriteBitcodeToFD, Status<Usage>(Module, Int, Bool, Bool)).guarded();
  BIND(LLVMWriteBitcodeToFileHandle, Status<Usage>(Module, Int)).guarded();
  BIND(LLVMWriteBitcodeToMemoryBuffer, Owned<MemoryBuffer>(Module));
}

} // namespace addon
