// Orc.h and its extension: JITDylibs and resource trackers.
#include "core/binding.h"
#include "orc/session.h"

namespace addon::orc {
namespace {

napi_value removeDylib(Call &call) {
  const Take<Dylib>::Argument<Dylib::Ref> dylib(call, call.next());
  Resource &session = *sessionOf(call);
  auto isUnfinished = [&](const auto &entry) {
    const Resource &resource = *entry.second;
    auto *responsibility = static_cast<Responsibility::Ref>(resource.pointer);
    return resource.kind == &LookupState::kind ||
           (resource.kind == &Responsibility::kind &&
            LLVMOrcMaterializationResponsibilityGetTargetDylib(responsibility) == dylib.data());
  };
  if (session.pins > 0 || std::ranges::any_of(session.dependents, isUnfinished))
    throw Failure{Usage, "a lookup or a materialization responsibility may still use the JITDylib; finish that first"};
  dylib.before(call);
  LLVMErrorRef error = nullptr;
  performIn(call, session, [&] { error = LLVMNativeOrcRemoveJITDylib(dylib.data()); });
  Error<Link>::check(call, error);
  return nullptr;
}

/// A tracker ends with its JITDylib.
Resource &adoptTracker(Call &call, Resource &dylib, Tracker::Ref tracker, bool owned) {
  Resource &resource = call.adopt(Tracker::kind, tracker, owned);
  Resources::depend(resource, dylib);
  return resource;
}

napi_value createTracker(Call &call) {
  Resource &dylib = call.resolve(call.next(), Dylib::kind);
  Tracker::Ref tracker = LLVMOrcJITDylibCreateResourceTracker(static_cast<Dylib::Ref>(dylib.pointer));
  return call.makeId(adoptTracker(call, dylib, tracker, true).id);
}

/// Removing the default tracker, or clearing its JITDylib, frees it.
napi_value getDefaultTracker(Call &call) {
  Resource &dylib = call.resolve(call.next(), Dylib::kind);
  auto get = std::bind_front(LLVMOrcJITDylibGetDefaultResourceTracker, static_cast<Dylib::Ref>(dylib.pointer));
  Resource &resource = adoptTracker(call, dylib, get(), false);
  resource.isCurrent = [get, tracker = resource.pointer] { return get() == tracker; };
  return call.makeId(resource.id);
}

napi_value transferTo(Call &call) {
  const UsableTracker::Argument<Tracker::Ref> source(call, call.next());
  const UsableTracker::Argument<Tracker::Ref> destination(call, call.next());
  if (LLVMNativeOrcResourceTrackerGetJITDylib(source.data()) !=
      LLVMNativeOrcResourceTrackerGetJITDylib(destination.data()))
    throw Failure{Usage, "the resource trackers belong to different JITDylibs"};
  LLVMOrcResourceTrackerTransferTo(source.data(), destination.data());
  return nullptr;
}

} // namespace

BINDINGS {
  BIND(LLVMOrcExecutionSessionCreateBareJITDylib, Owned<Dylib>(Session, CString));
  BIND(LLVMOrcExecutionSessionCreateJITDylib, Error<Link>(Session, Out<Owned<Dylib>>, CString));
  BIND(LLVMOrcExecutionSessionGetJITDylibByName, Optional<Dylib>(Session, CString));
  BIND(LLVMOrcJITDylibDefine, Error<Link>(Dylib, TakeOnSuccess<Unit>));
  BIND(LLVMOrcJITDylibClear, Error<Link>(Dylib));
  BIND_CUSTOM(LLVMNativeOrcRemoveJITDylib, removeDylib,
              "(JD: LLVMOrcJITDylibRef) => void // Consumes `JD`. Throws `LinkError` on failure.");

  BIND_CUSTOM(LLVMOrcJITDylibCreateResourceTracker, createTracker,
              "(JD: LLVMOrcJITDylibRef) => LLVMOrcResourceTrackerRef // The caller owns the result.");
  BIND_CUSTOM(LLVMOrcJITDylibGetDefaultResourceTracker, getDefaultTracker,
              "(JD: LLVMOrcJITDylibRef) => LLVMOrcResourceTrackerRef // The result is borrowed.");
  BIND(LLVMOrcReleaseResourceTracker, Void(Dispose<Tracker>));
  BIND_CUSTOM(LLVMOrcResourceTrackerTransferTo, transferTo,
              "(SrcRT: LLVMOrcResourceTrackerRef, DstRT: LLVMOrcResourceTrackerRef) => void");
  BIND(LLVMOrcResourceTrackerRemove, Error<Link>(Tracker));
  BIND(LLVMNativeOrcResourceTrackerGetJITDylib, Dylib(Tracker));
  BIND(LLVMNativeOrcResourceTrackerIsDefunct, Bool(Tracker));
}

} // namespace addon::orc
