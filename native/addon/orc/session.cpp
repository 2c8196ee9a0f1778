#include "orc/session.h"

namespace addon::orc {
namespace {

/// A session has no JIT yet while the JIT's object layer is being created.
Resource &rootOf(Resource &session) { return session.parents.empty() ? session : *session.parents.front(); }

void abandonWithDependents(Resources &resources, Resource &resource) {
  for (const auto dependents = resource.dependents; const auto &entry : dependents)
    if (Resource *dependent = resources.find(entry.first))
      abandonWithDependents(resources, *dependent);
  resources.abandon(resource, "lost to a fatal error in LLVM");
}

} // namespace

Resource *sessionOf(Resource &resource) {
  if (resource.kind == &Session::kind)
    return &resource;
  if (resource.kind == &LLJIT::kind)
    return resource.dependents.empty() ? nullptr : resource.dependents.begin()->second;
  return resource.parents.empty() ? nullptr : sessionOf(*resource.parents.front());
}

Resource *sameSession(Resource *one, Resource *other) {
  if (one && other && one != other)
    throw Failure{Usage, "the handles belong to different execution sessions"};
  return one ? one : other;
}

Resource *sessionOf(Call &call) {
  Resource *session = nullptr;
  for (Id id : call.resources)
    if (Resource *resource = call.realm.resources.find(id))
      session = sameSession(session, sessionOf(*resource));
  return session;
}

Resource &sessionAt(Call &call, const ResourceKind &kind, void *pointer) {
  Resource *resource = call.realm.resources.find(kind, pointer);
  if (!resource)
    throw Failure{Disposed, std::string("the ") + kind.name + " ended when its JIT was disposed of"};
  return *sessionOf(*resource);
}

Resource &join(Call &call, Resource *session, const ResourceKind &kind, void *pointer, bool owned) {
  Resource &resource = call.adopt(kind, pointer, owned);
  if (session)
    Resources::depend(resource, *session);
  return resource;
}

void *keepForJit(Resource &session, std::shared_ptr<Callback> callback) {
  return rootOf(session).attachments.emplace_back(std::move(callback)).get();
}

void performIn(Call &call, Resource &session, const std::function<void()> &work) {
  Resources &resources = call.realm.resources;
  resources.watchNewValues(); // Compiling frees modules.
  Resources::pin(session);    // The call may have consumed its only handle into the session.
  try {
    call.perform(work);
  } catch (const Failure &) {
    abandonWithDependents(resources, rootOf(session));
    throw;
  }
  resources.unpin(session);
}

LLVMErrorRef callbackError() { return LLVMCreateStringError("a JavaScript callback failed"); }

void dropResponsibility(LLVMOrcMaterializationResponsibilityRef responsibility) {
  LLVMOrcMaterializationResponsibilityFailMaterialization(responsibility);
  LLVMOrcDisposeMaterializationResponsibility(responsibility);
}

void dropLookup(LLVMOrcLookupStateRef state) {
  LLVMOrcLookupStateContinueLookup(state, LLVMCreateStringError("the lookup was never continued"));
}

CallbackArgument::~CallbackArgument() {
  if (!pointer)
    return;
  if (!resources)
    kind.dispose(pointer);
  else if (Resource *resource = handle())
    resources->dispose(*resource, "given to a callback that has ended");
}

napi_value CallbackArgument::toJs(Call &call, Resource *session) {
  if (!pointer)
    return call.makeNull();
  id = join(call, session, kind, pointer, true).id;
  resources = &call.realm.resources;
  return call.makeId(id);
}

bool CallbackArgument::takeBack() {
  pointer = nullptr;
  Resource *resource = handle();
  if (resource)
    resources->release(*resource, "given to a callback that has ended");
  return resource || !resources;
}

} // namespace addon::orc
