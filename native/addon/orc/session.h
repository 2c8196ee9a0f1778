// The handles of ORC. All that points into an execution session depends on the session's handle, and that on its JIT's,
// so disposal in any order is safe.
#pragma once

#include "core/callback.h"
#include "marshal/handles.h"
#include "marshal/ownership.h"

#include <llvm-c/LLJIT.h>
#include <llvm-native-c/Orc.h>

namespace addon::orc {

/// The session that the call's handles belong to, if any does. Throws if they belong to several.
Resource *sessionOf(Call &call);

/// The session of a handle, or null.
Resource *sessionOf(Resource &resource);

/// Throws unless both are the same session, or one is null. Returns the one that there is.
Resource *sameSession(Resource *one, Resource *other);

/// For callbacks: the session of what C passes. Throws if its JIT is being disposed of.
Resource &sessionAt(Call &call, const ResourceKind &kind, void *pointer);

/// The handle of `pointer`, which ends with `session`.
Resource &join(Call &call, Resource *session, const ResourceKind &kind, void *pointer, bool owned);

/// Keeps a callback until the session's JIT is gone, as C may run it to the last.
void *keepForJit(Resource &session, std::shared_ptr<Callback> callback);

/// Runs what may compile code. If LLVM gives up, the JIT is abandoned: its lookups could never finish.
void performIn(Call &call, Resource &session, const std::function<void()> &work);

/// Performs `work`, and throws the error that it returns.
template <ErrorKind kind, class Work> void performChecked(Call &call, Work work) {
  LLVMErrorRef error = nullptr;
  call.perform([&] { error = work(); });
  if (error)
    throw Failure::from(error, kind);
}

/// What C is told of a callback that threw. The exception itself goes to whoever called into C.
LLVMErrorRef callbackError();

/// A handle that belongs to a session.
template <class Ref, Name name, auto dispose = nullptr> struct Member : Handle<Ref, name, dispose, Lifetime::Static> {
  template <class C> struct Argument {
    Argument(Call &call, napi_value value) : held(Member::fromJs(call, value)) {}
    C data() const { return held; }
    void before(Call &call) const { sessionOf(call); }
    C held;
  };

  static napi_value toJs(Call &call, Ref handle, bool owned = false) {
    return handle ? call.makeId(join(call, sessionOf(call), Member::kind, handle, owned).id) : call.makeNull();
  }
};

// These fail what is unfinished, which a lookup would otherwise wait for without end.
void dropResponsibility(LLVMOrcMaterializationResponsibilityRef responsibility);
void dropLookup(LLVMOrcLookupStateRef state);

/// The session frees its JITDylibs. To own one is only to be allowed to remove it.
inline void leaveToSession(LLVMOrcJITDylibRef) {}

using LLJIT = Handle<LLVMOrcLLJITRef, "ORC JIT", LLVMOrcDisposeLLJIT>;
using Session = Member<LLVMOrcExecutionSessionRef, "execution session">;
using Dylib = Member<LLVMOrcJITDylibRef, "JITDylib", leaveToSession>;
using LookupState = Member<LLVMOrcLookupStateRef, "lookup state", dropLookup>;
using Tracker = Member<LLVMOrcResourceTrackerRef, "resource tracker", LLVMOrcReleaseResourceTracker>;
using Unit = Member<LLVMOrcMaterializationUnitRef, "materialization unit", LLVMOrcDisposeMaterializationUnit>;
using Responsibility =
    Member<LLVMOrcMaterializationResponsibilityRef, "materialization responsibility", dropResponsibility>;
using ObjectLayer = Member<LLVMOrcObjectLayerRef, "object layer", LLVMOrcDisposeObjectLayer>;
using ObjectTransformLayer = Member<LLVMOrcObjectTransformLayerRef, "object transform layer">;
using IRTransformLayer = Member<LLVMOrcIRTransformLayerRef, "IR transform layer">;
using ThreadSafeModule = Handle<LLVMOrcThreadSafeModuleRef, "thread-safe module", LLVMOrcDisposeThreadSafeModule>;

/// A tracker that is to be given resources. LLVM would keep a dangling pointer to a defunct one.
struct UsableTracker : Tracker {
  template <class C> struct Argument : Tracker::Argument<C> {
    Argument(Call &call, napi_value value) : Tracker::Argument<C>(call, value) {
      if (LLVMNativeOrcResourceTrackerIsDefunct(this->held))
        throw Failure{Usage, "the resource tracker is defunct, as its resources were removed or transferred"};
    }
  };
};

/// C has one type for both classes of object layer. A handle of this kind, on the same pointer, marks an RTDyld one.
using RTDyldMark = Handle<LLVMOrcObjectLayerRef, "RTDyld layer", nullptr, Lifetime::Static>;

inline void markAsRTDyld(Call &call, Resource &layer) {
  Resources::depend(call.adopt(RTDyldMark::kind, layer.pointer, false), layer);
}

/// An object that C gives to a callback. It is freed with this, unless JS has consumed it or may keep it.
class CallbackArgument {
public:
  CallbackArgument(const ResourceKind &kind, void *pointer) : kind(kind), pointer(pointer) {}
  CallbackArgument(const CallbackArgument &) = delete;
  ~CallbackArgument();

  napi_value toJs(Call &call, Resource *session = nullptr);
  void leaveWithJs() { pointer = nullptr; }

  /// Ends the handle, for C to go on using the object. False if JS has consumed it.
  bool takeBack();

private:
  Resource *handle() const { return resources ? resources->find(id) : nullptr; }

  const ResourceKind &kind;
  void *pointer;
  Resources *resources = nullptr;
  Id id = 0;
};

/// Consumes an owned handle at once.
template <class X> typename X::Ref take(Call &call, napi_value value) {
  const typename Take<X>::template Argument<typename X::Ref> argument(call, value);
  argument.before(call);
  return argument.data();
}

} // namespace addon::orc
