// Reading and writing IR text and bitcode, and drawing functions.
#include "core/binding.h"

#include <llvm-native-c/Bodies.h>
#include <llvm-native-c/Modules.h>

namespace addon {
namespace {

/// `parseModule(context, source, filename, isTrusted)`
napi_value parseModule(Call &call) {
  LLVMContextRef context = Context::fromJs(call, call.next());
  const Text source(call, call.next());
  const CString::Argument<const char *> filename(call, call.next());
  const bool isTrusted = Bool::fromJs<bool>(call, call.next());
  ContextIds &ids = call.currentContext();
  LLVMModuleRef module = nullptr;
  LLVMErrorRef error = nullptr;
  if (ids.isUnused()) {
    const std::vector<LLVMTypeRef> oldTypes = ids.types();
    std::vector<LLVMTypeRef> types = oldTypes;
    call.perform([&] {
      error = LLVMNativeParseFirstModule(context, types.data(), types.size(), source.data(), source.size(),
                                         filename.data(), isTrusted, &module);
    });
    if (error)
      ids.replaceTypes(oldTypes, types);
  } else {
    const auto parse = isTrusted ? LLVMNativeParseTrustedModule : LLVMNativeParseModule;
    call.perform([&] { error = parse(context, source.data(), source.size(), filename.data(), &module); });
  }
  Error<Parse>::check(call, error);
  return Owned<Module>::toJs(call, module);
}

} // namespace

BINDINGS {
  RUNTIME(parseModule, 4).guarded().keeps(aspect::Branches | aspect::Modules);
  INTERNAL(LLVMNativeParseTrustedModule, "It is behind the option `trusted` of `Module.parse`.");
  INTERNAL(LLVMNativeParseFirstModule, "Only the handle table knows whether a context is unused.");
  BIND(LLVMNativeParseModule, Error<Parse>(Context, String, CString, Out<Owned<Module>>))
      .guarded()
      .keeps(aspect::Branches | aspect::Modules);
  BIND(LLVMNativePrintModule, Error<Usage>(Module, Out<Owned<String>>)).readOnly();
  BIND(LLVMNativePrintValue, Error<Usage>(Value, Out<Owned<String>>)).caches().readOnly();
  BIND(LLVMNativeWriteBitcode, Error<Verify>(Module, Out<Owned<Bytes>>)).guarded();
  BIND(LLVMNativePrintFunctionToDot, Owned<String>(Function, OutLength)).readOnly();
}

} // namespace addon
