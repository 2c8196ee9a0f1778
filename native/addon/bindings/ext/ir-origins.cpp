// Origins.h, and the way from an error back to the module that it is about.
#include "core/binding.h"
#include "marshal/instructions.h"

#include <llvm-native-c/Origins.h>

namespace addon {
namespace {

/// Frees a weak reference. Its type also tells that reference from a context's other attachments.
struct DeleteReference {
  napi_env env;
  void operator()(napi_ref reference) const { napi_delete_reference(env, reference); }
};

/// `setContextWrapper(context, wrapper)`. A WeakRef in JS would keep the context until the event loop's next turn.
napi_value setContextWrapper(Call &call) {
  Resource &context = call.resolve(call.next(), contextKind);
  napi_ref reference = nullptr;
  call.check(napi_create_reference(call.env, call.next(), 0, &reference));
  context.attachments.emplace_back(reference, DeleteReference{call.env});
  return nullptr;
}

/// `findModuleAt(address)` gives `[context wrapper, module]`, if JS has a module at that address and may use it.
napi_value findModuleAt(Call &call) {
  const auto address = Int64::fromJs<uint64_t>(call, call.next());
  const Resource *module = call.realm.resources.find(moduleKind, reinterpret_cast<void *>(address));
  if (!module || module->pendingDisposal || module->context->resource.pendingDisposal ||
      module->context->resource.busyWith)
    return nullptr;
  napi_value wrapper = nullptr;
  for (const std::shared_ptr<void> &attachment : module->context->resource.attachments)
    if (std::get_deleter<DeleteReference>(attachment))
      call.check(napi_get_reference_value(call.env, static_cast<napi_ref>(attachment.get()), &wrapper));
  if (!wrapper)
    return nullptr;
  auto pair = Napi::Array::New(call.env);
  pair.Set(0U, wrapper);
  pair.Set(1U, call.makeId(module->id));
  return pair;
}

} // namespace

BINDINGS {
  BIND(LLVMNativeGetOriginNode, Metadata(Context, CString, Int, Int)).readOnly();
  BIND(LLVMNativeSetBuilderOrigin, Error<Usage>(CheckedBuilder, Optional<Metadata>)).keeps(aspect::Branches);
  BIND(LLVMNativeSetInstructionOrigin, Error<Usage>(Instruction, Metadata)).keeps(aspect::Branches);
  BIND(LLVMNativeGetInstructionOrigin, Optional<String>(Instruction, OutLength)).readOnly();
  RUNTIME(setContextWrapper, 2);
  RUNTIME(findModuleAt, 1);
}

} // namespace addon
