// The module that holds a value, as a result.
#pragma once

#include "marshal/handles.h"

namespace addon {

/// If JS has no handle to the module, it was given to a JIT, which frees it without notice. The borrowed handle then
/// lasts as long as the module's first global does.
struct HoldingModule : Module {
  static napi_value toJs(Call &call, LLVMModuleRef module) {
    const Resource *known = call.realm.resources.find(kind, module);
    Resource &resource = call.adopt(kind, module, false);
    if (&resource != known)
      resource.isCurrent = [&table = call.realm.ids, id = resource.context->idOfValue(firstGlobalOf(module))] {
        const Page *page = table.pageOf(id);
        return page && page->slots[id % Page::size].get();
      };
    return call.makeId(resource.id);
  }

private:
  static LLVMValueRef firstGlobalOf(LLVMModuleRef module) {
    for (auto first : {LLVMGetFirstFunction, LLVMGetFirstGlobal, LLVMGetFirstGlobalAlias})
      if (LLVMValueRef global = first(module))
        return global;
    return LLVMGetFirstGlobalIFunc(module);
  }
};

} // namespace addon
