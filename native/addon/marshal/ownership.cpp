#include "marshal/ownership.h"

#include <algorithm>

namespace addon {

Consumed::Consumed(Call &call, napi_value value, const ResourceKind &kind) {
  const Resource &resource = call.resolveOwned(value, kind);
  if (resource.pins > 0)
    throw Failure{Usage, std::string("the ") + kind.name + " is in use by a call that has not returned"};
  if (std::ranges::count(call.resources, resource.id) > 1)
    throw Failure{Usage, std::string("the ") + kind.name + " is consumed by this call, so it cannot be passed twice"};
  pointer = resource.pointer;
  id = resource.id;
}

void Consumed::release(Call &call) const {
  Resource *resource = call.realm.resources.find(id);
  if (!resource)
    return;
  if (resource->kind == &contextKind)
    call.context = nullptr;
  for (auto &attachment : call.realm.resources.release(*resource, std::string("consumed by ") + call.binding.name))
    call.inherited.push_back(std::move(attachment));
}

} // namespace addon
