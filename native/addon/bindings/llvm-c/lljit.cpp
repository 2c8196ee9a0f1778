// LLJIT.h and LLJITUtils.h, and the target machine builders of Orc.h.
#include "core/binding.h"
#include "marshal/targets.h"
#include "orc/symbols.h"

#include <llvm-c/LLJITUtils.h>
#include <llvm-c/OrcEE.h>

namespace addon::orc {
namespace {

using JitBuilder = Handle<LLVMOrcLLJITBuilderRef, "ORC JIT builder", LLVMOrcDisposeLLJITBuilder>;
using MachineBuilder =
    Handle<LLVMOrcJITTargetMachineBuilderRef, "target machine builder", LLVMOrcDisposeJITTargetMachineBuilder>;

/// A builder's only attachment.
struct LayerCreator {
  std::shared_ptr<Callback> callback;
  /// The handle that the callback was given, before there was a JIT for it to depend on.
  Id session = 0;

  static ObjectLayer::Ref create(void *self, Session::Ref sessionRef, const char *triple) {
    auto &creator = *static_cast<LayerCreator *>(self);
    ObjectLayer::Ref layer = nullptr;
    creator.callback->run([&](Invocation &js) {
      Call &call = js.call;
      Resource &session = call.adopt(Session::kind, sessionRef, false);
      creator.session = session.id;
      napi_value result = js({call.makeId(session.id), CString::toJs(call, triple)});
      const Take<ObjectLayer>::Argument<ObjectLayer::Ref> returned(call, result);
      sameSession(&session, sessionOf(call));
      const bool isRTDyld = call.realm.resources.find(RTDyldMark::kind, returned.data()) != nullptr;
      returned.before(call);
      layer = returned.data();
      if (isRTDyld)
        markAsRTDyld(call, join(call, &session, ObjectLayer::kind, layer, false));
    });
    // C has no way to hear of a failure. The JIT that it goes on to make is disposed of at once.
    return layer ? layer : LLVMOrcCreateRTDyldObjectLinkingLayerWithSectionMemoryManager(sessionRef);
  }
};

napi_value setLayerCreator(Call &call) {
  Resource &builder = call.resolve(call.next(), JitBuilder::kind);
  auto creator = std::make_shared<LayerCreator>(LayerCreator{Callback::from(call, call.next())});
  builder.attachments = {creator};
  LLVMOrcLLJITBuilderSetObjectLinkingLayerCreator(static_cast<JitBuilder::Ref>(builder.pointer), LayerCreator::create,
                                                  creator.get());
  return nullptr;
}

napi_value createJit(Call &call) {
  Resources &resources = call.realm.resources;
  Optional<Take<JitBuilder>>::Argument<JitBuilder::Ref> builder(call, call.next());
  builder.before(call);
  const auto *creator = call.inherited.empty() ? nullptr : static_cast<LayerCreator *>(call.inherited[0].get());
  LLJIT::Ref created = nullptr;
  try {
    performChecked<Usage>(call, [&] { return LLVMOrcCreateLLJIT(&created, builder.data()); });
  } catch (const Failure &) {
    if (Resource *session = creator ? resources.find(creator->session) : nullptr)
      resources.abandon(*session, "part of a JIT that could not be made");
    throw;
  }

  Resource &jit = call.adopt(LLJIT::kind, created, true);
  Resource &session = call.adopt(Session::kind, LLVMOrcLLJITGetExecutionSession(created), false);
  Resources::depend(session, jit);
  jit.attachments.insert(jit.attachments.end(), session.attachments.begin(), session.attachments.end());
  const Id id = jit.id;
  if (call.realm.scope->hasThrown)
    resources.dispose(jit, "disposed of, as its layer creator threw");
  return call.makeId(id);
}

/// C's result is always success.
napi_value disposeJit(Call &call) {
  call.realm.resources.dispose(call.resolveOwned(call.next(), LLJIT::kind), "disposed of");
  return nullptr;
}

/// The lookup of LLVMOrcLLJITLookup, which would wait for ever if only JS could finish it. Here it throws instead.
napi_value lookUp(Call &call) {
  struct Outcome {
    std::optional<Failure> failure = Failure{Usage, "the symbol waits for a materialization or lookup that JavaScript "
                                                    "has yet to finish; use LLVMOrcExecutionSessionLookup"};
    uint64_t address = 0;
  };
  auto finish = [](LLVMErrorRef error, LLVMOrcCSymbolMapPairs pairs, size_t count, void *share) {
    const std::unique_ptr<std::shared_ptr<Outcome>> outcome(static_cast<std::shared_ptr<Outcome> *>(share));
    **outcome = error ? Outcome{Failure::from(error, Link)} : Outcome{std::nullopt, count ? pairs->Sym.Address : 0};
  };

  LLJIT::Ref jit = LLJIT::fromJs(call, call.next());
  const CString::Argument<const char *> name(call, call.next());
  const auto outcome = std::make_shared<Outcome>();
  performIn(call, sessionAt(call, Session::kind, LLVMOrcLLJITGetExecutionSession(jit)), [&] {
    LLVMOrcCJITDylibSearchOrderElement main{LLVMOrcLLJITGetMainJITDylib(jit),
                                            LLVMOrcJITDylibLookupFlagsMatchAllSymbols};
    LLVMOrcCLookupSetElement symbol{LLVMOrcLLJITMangleAndIntern(jit, name.data()),
                                    LLVMOrcSymbolLookupFlagsRequiredSymbol};
    LLVMOrcExecutionSessionLookup(LLVMOrcLLJITGetExecutionSession(jit), LLVMOrcLookupKindStatic, &main, 1, &symbol, 1,
                                  finish, new std::shared_ptr(outcome));
  });
  if (outcome->failure)
    throw Failure(*outcome->failure);
  return Int64::toJs(call, outcome->address);
}

} // namespace

BINDINGS {
  BIND(LLVMOrcJITTargetMachineBuilderDetectHost, Error<Usage>(Out<Owned<MachineBuilder>>));
  BIND(LLVMOrcJITTargetMachineBuilderCreateFromTargetMachine, Owned<MachineBuilder>(Take<TargetMachine>));
  BIND(LLVMOrcDisposeJITTargetMachineBuilder, Void(Dispose<MachineBuilder>));
  BIND(LLVMOrcJITTargetMachineBuilderGetTargetTriple, Owned<CString>(MachineBuilder));
  BIND(LLVMOrcJITTargetMachineBuilderSetTargetTriple, Void(MachineBuilder, CString));

  BIND(LLVMOrcCreateLLJITBuilder, Owned<JitBuilder>());
  BIND(LLVMOrcDisposeLLJITBuilder, Void(Dispose<JitBuilder>));
  BIND(LLVMOrcLLJITBuilderSetJITTargetMachineBuilder, Void(JitBuilder, Take<MachineBuilder>));
  BIND_CUSTOM(LLVMOrcLLJITBuilderSetObjectLinkingLayerCreator, setLayerCreator,
              "(Builder: LLVMOrcLLJITBuilderRef, F: LLVMOrcLLJITBuilderObjectLinkingLayerCreatorFunction) => void");
  BIND_CUSTOM(LLVMOrcCreateLLJIT, createJit,
              "(Builder: LLVMOrcLLJITBuilderRef | null) => LLVMOrcLLJITRef"
              " // Consumes `Builder`. The caller owns the result. Throws `UsageError` on failure.")
      .guarded();
  BIND_CUSTOM(LLVMOrcDisposeLLJIT, disposeJit, "(J: LLVMOrcLLJITRef) => void");

  BIND(LLVMOrcLLJITGetExecutionSession, Session(LLJIT));
  BIND(LLVMOrcLLJITGetMainJITDylib, Dylib(LLJIT));
  BIND(LLVMOrcLLJITGetObjLinkingLayer, ObjectLayer(LLJIT));
  BIND(LLVMOrcLLJITGetObjTransformLayer, ObjectTransformLayer(LLJIT));
  BIND(LLVMOrcLLJITGetIRTransformLayer, IRTransformLayer(LLJIT));
  BIND(LLVMOrcLLJITGetTripleString, CString(LLJIT));
  BIND(LLVMOrcLLJITGetDataLayoutStr, CString(LLJIT));
  BIND(LLVMOrcLLJITGetGlobalPrefix, Int(LLJIT));
  BIND(LLVMOrcLLJITMangleAndIntern, Owned<Symbol>(LLJIT, CString));
  BIND(LLVMOrcLLJITEnableDebugSupport, Error<Usage>(LLJIT));

  BIND(LLVMOrcLLJITAddObjectFile, Error<Link>(LLJIT, Dylib, Take<MemoryBuffer>));
  BIND(LLVMOrcLLJITAddObjectFileWithRT, Error<Link>(LLJIT, UsableTracker, Take<MemoryBuffer>));
  BIND(LLVMOrcLLJITAddLLVMIRModule, Error<Link>(LLJIT, Dylib, Take<ThreadSafeModule>));
  BIND(LLVMOrcLLJITAddLLVMIRModuleWithRT, Error<Link>(LLJIT, UsableTracker, Take<ThreadSafeModule>));
  BIND_CUSTOM(LLVMOrcLLJITLookup, lookUp,
              "(J: LLVMOrcLLJITRef, Name: string) => bigint // Throws `LinkError` on failure.")
      .guarded();
}

} // namespace addon::orc
