// Orc.h and OrcEE.h: thread-safe modules, and the layers that transform, compile and link.
#include "core/binding.h"
#include "orc/memory-manager.h"
#include "orc/session.h"

#include <llvm-c/OrcEE.h>

namespace addon::orc {
namespace {

using ThreadSafeContext = Handle<LLVMOrcThreadSafeContextRef, "thread-safe context", LLVMOrcDisposeThreadSafeContext>;
using DumpObjects = Handle<LLVMOrcDumpObjectsRef, "object dumper", LLVMOrcDisposeDumpObjects>;

/// The context's modules are yet to be handed over, so its handle lives on, borrowed from the result.
napi_value wrapContext(Call &call) {
  const Take<Context>::Argument<LLVMContextRef> context(call, call.next());
  Resource &wrapper =
      call.adopt(ThreadSafeContext::kind, LLVMOrcCreateNewThreadSafeContextFromLLVMContext(context.data()), true);
  call.context->resource.owned = false;
  Resources::depend(call.context->resource, wrapper);
  return call.makeId(wrapper.id);
}

napi_value wrapModule(Call &call) {
  const Take<Module>::Argument<LLVMModuleRef> module(call, call.next());
  const Resource &wrapper = call.resolve(call.next(), ThreadSafeContext::kind);
  // Otherwise the module's own context would free it under the JIT.
  if (!wrapper.dependents.contains(call.context->resource.id))
    throw Failure{Usage, "the thread-safe context does not hold the module's context; make it with "
                         "LLVMOrcCreateNewThreadSafeContextFromLLVMContext"};
  module.before(call);
  auto *context = static_cast<ThreadSafeContext::Ref>(wrapper.pointer);
  return ThreadSafeModule::toJs(call, LLVMOrcCreateNewThreadSafeModule(module.data(), context), true);
}

napi_value withModuleDo(Call &call) {
  ThreadSafeModule::Ref wrapper = ThreadSafeModule::fromJs(call, call.next());
  const auto callback = Callback::from(call, call.next());
  auto visit = [](void *function, LLVMModuleRef module) -> LLVMErrorRef {
    static_cast<Callback *>(function)->run([&](Invocation &js) { js({js.lend<Module>(module)}); });
    return nullptr;
  };
  performChecked<Usage>(call, [&] { return LLVMOrcThreadSafeModuleWithModuleDo(wrapper, visit, callback.get()); });
  return nullptr;
}

/// Gives `*subject` to a callback, and puts what that returns in its place. `invoke` passes the arguments.
template <class X, class Invoke> LLVMErrorRef transform(void *callback, typename X::Ref *subject, Invoke invoke) {
  CallbackArgument argument(X::kind, std::exchange(*subject, nullptr));
  const bool returned = static_cast<Callback *>(callback)->run([&](Invocation &js) {
    *subject = take<X>(js.call, invoke(js, argument.toJs(js.call)));
    argument.leaveWithJs();
  });
  return returned ? nullptr : callbackError();
}

LLVMErrorRef transformModule(void *callback, ThreadSafeModule::Ref *module, Responsibility::Ref responsibility) {
  return transform<ThreadSafeModule>(callback, module, [&](Invocation &js, napi_value given) {
    Resource &session =
        sessionAt(js.call, Session::kind, LLVMOrcMaterializationResponsibilityGetExecutionSession(responsibility));
    Resource &lent = js.lend(Responsibility::kind, responsibility);
    Resources::depend(lent, session);
    return js({given, js.call.makeId(lent.id)});
  });
}

LLVMErrorRef transformObject(void *callback, LLVMMemoryBufferRef *object) {
  return transform<MemoryBuffer>(callback, object, [](Invocation &js, napi_value given) { return js({given}); });
}

template <class Layer, auto install, auto trampoline> napi_value setTransform(Call &call) {
  auto *layer = Layer::fromJs(call, call.next());
  install(layer, trampoline, keepForJit(*sessionOf(call), Callback::from(call, call.next())));
  return nullptr;
}

template <class Layer, class Payload, auto function> napi_value emit(Call &call) {
  auto *layer = Layer::fromJs(call, call.next());
  const Take<Responsibility>::Argument<Responsibility::Ref> responsibility(call, call.next());
  const typename Take<Payload>::template Argument<typename Payload::Ref> payload(call, call.next());
  Resource &session = *sessionOf(call);
  responsibility.before(call);
  payload.before(call);
  performIn(call, session, [&] { function(layer, responsibility.data(), payload.data()); });
  return nullptr;
}

constexpr auto setModuleTransform =
    setTransform<IRTransformLayer, LLVMOrcIRTransformLayerSetTransform, transformModule>;
constexpr auto setObjectTransform =
    setTransform<ObjectTransformLayer, LLVMOrcObjectTransformLayerSetTransform, transformObject>;
constexpr auto emitModule = emit<IRTransformLayer, ThreadSafeModule, LLVMOrcIRTransformLayerEmit>;
constexpr auto emitObject = emit<ObjectLayer, MemoryBuffer, LLVMOrcObjectLayerEmit>;

napi_value dumpObject(Call &call) {
  DumpObjects::Ref dumper = DumpObjects::fromJs(call, call.next());
  LLVMMemoryBufferRef object = take<MemoryBuffer>(call, call.next());
  performChecked<Usage>(call, [&] { return LLVMOrcDumpObjects_CallOperator(dumper, &object); });
  return MemoryBuffer::toJs(call, object, true);
}

struct RTDyldLayer : ObjectLayer {
  template <class C> struct Argument : ObjectLayer::Argument<C> {
    Argument(Call &call, napi_value value) : ObjectLayer::Argument<C>(call, value) {
      if (!call.realm.resources.find(RTDyldMark::kind, this->held))
        throw Failure{Usage, "expected a layer made by one of the LLVMOrcCreateRTDyldObjectLinkingLayer functions"};
    }
  };

  static napi_value toJs(Call &call, Ref layer, bool owned) {
    Resource &resource = join(call, sessionOf(call), kind, layer, owned);
    markAsRTDyld(call, resource);
    return call.makeId(resource.id);
  }
};

/// Makes a memory manager for each object file that a layer links.
struct ManagerFactory {
  std::shared_ptr<Callback> onCreate, onTerminate;
  MemoryManager prototype;

  static void *create(void *self) {
    const auto &factory = *static_cast<ManagerFactory *>(self);
    auto *manager = new MemoryManager(factory.prototype);
    manager->opaque = 0;
    factory.onCreate->run([&](Invocation &js) { manager->opaque = readInteger<uint64_t>(js.call, js()); });
    return manager;
  }

  static void terminate(void *self) {
    const std::unique_ptr<ManagerFactory> factory(static_cast<ManagerFactory *>(self));
    factory->onTerminate->run([](Invocation &js) { js(); });
  }
};

napi_value createLayerWithCallbacks(Call &call) {
  Session::Ref session = Session::fromJs(call, call.next());
  auto *factory =
      new ManagerFactory{Callback::from(call, call.next()), Callback::from(call, call.next()), MemoryManager(call)};
  ObjectLayer::Ref layer = LLVMOrcCreateRTDyldObjectLinkingLayerWithMCJITMemoryManagerLikeCallbacks(
      session, factory, ManagerFactory::create, ManagerFactory::terminate, MemoryManager::allocateCode,
      MemoryManager::allocateData, MemoryManager::finalize, MemoryManager::destroy);
  return RTDyldLayer::toJs(call, layer, true);
}

} // namespace

BINDINGS {
  BIND(LLVMOrcCreateNewThreadSafeContext, Owned<ThreadSafeContext>());
  BIND_CUSTOM(LLVMOrcCreateNewThreadSafeContextFromLLVMContext, wrapContext,
              "(Ctx: LLVMContextRef) => LLVMOrcThreadSafeContextRef"
              " // `Ctx` becomes borrowed, and ends with the result, which the caller owns.");
  BIND(LLVMOrcDisposeThreadSafeContext, Void(Dispose<ThreadSafeContext>));
  BIND_CUSTOM(LLVMOrcCreateNewThreadSafeModule, wrapModule,
              "(M: LLVMModuleRef, TSCtx: LLVMOrcThreadSafeContextRef) => LLVMOrcThreadSafeModuleRef"
              " // Consumes `M`. The caller owns the result.");
  BIND(LLVMOrcDisposeThreadSafeModule, Void(Dispose<ThreadSafeModule>));
  BIND_CUSTOM(LLVMOrcThreadSafeModuleWithModuleDo, withModuleDo,
              "(TSM: LLVMOrcThreadSafeModuleRef, F: LLVMOrcGenericIRModuleOperationFunction) => void");

  BIND_CUSTOM(LLVMOrcIRTransformLayerSetTransform, setModuleTransform,
              "(IRTransformLayer: LLVMOrcIRTransformLayerRef, "
              "TransformFunction: LLVMOrcIRTransformLayerTransformFunction) => void");
  BIND_CUSTOM(LLVMOrcObjectTransformLayerSetTransform, setObjectTransform,
              "(ObjTransformLayer: LLVMOrcObjectTransformLayerRef, "
              "TransformFunction: LLVMOrcObjectTransformLayerTransformFunction) => void");
  BIND_CUSTOM(LLVMOrcIRTransformLayerEmit, emitModule,
              "(IRTransformLayer: LLVMOrcIRTransformLayerRef, MR: LLVMOrcMaterializationResponsibilityRef, "
              "TSM: LLVMOrcThreadSafeModuleRef) => void // Consumes `MR` and `TSM`.")
      .guarded();
  BIND_CUSTOM(LLVMOrcObjectLayerEmit, emitObject,
              "(ObjLayer: LLVMOrcObjectLayerRef, R: LLVMOrcMaterializationResponsibilityRef, "
              "ObjBuffer: LLVMMemoryBufferRef) => void // Consumes `R` and `ObjBuffer`.")
      .guarded();
  BIND(LLVMOrcObjectLayerAddObjectFile, Error<Link>(ObjectLayer, Dylib, Take<MemoryBuffer>));
  BIND(LLVMOrcObjectLayerAddObjectFileWithRT, Error<Link>(ObjectLayer, UsableTracker, Take<MemoryBuffer>));
  BIND(LLVMOrcDisposeObjectLayer, Void(Dispose<ObjectLayer>));

  BIND(LLVMOrcCreateDumpObjects, Owned<DumpObjects>(CString, CString));
  BIND(LLVMOrcDisposeDumpObjects, Void(Dispose<DumpObjects>));
  BIND_CUSTOM(LLVMOrcDumpObjects_CallOperator, dumpObject,
              "(DumpObjects: LLVMOrcDumpObjectsRef, ObjBuffer: LLVMMemoryBufferRef) => LLVMMemoryBufferRef"
              " // Consumes `ObjBuffer`. The caller owns the result.")
      .guarded();

  BIND(LLVMOrcCreateObjectLinkingLayerWithInProcessMemoryManager, Error<Usage>(Out<Owned<ObjectLayer>>, Session));
  BIND(LLVMOrcCreateRTDyldObjectLinkingLayerWithSectionMemoryManager, Owned<RTDyldLayer>(Session));
  BIND(LLVMOrcCreateRTDyldObjectLinkingLayerWithSectionMemoryManagerReserveAlloc, Owned<RTDyldLayer>(Session, Bool));
  BIND_CUSTOM(LLVMOrcCreateRTDyldObjectLinkingLayerWithMCJITMemoryManagerLikeCallbacks, createLayerWithCallbacks,
              "(ES: LLVMOrcExecutionSessionRef, CreateContext: () => bigint, NotifyTerminating: () => void, "
              "AllocateCodeSection: LLVMMemoryManagerAllocateCodeSectionCallback<[Opaque: bigint]>, "
              "AllocateDataSection: LLVMMemoryManagerAllocateDataSectionCallback<[Opaque: bigint]>, "
              "FinalizeMemory: (Opaque: bigint) => void, Destroy: (Opaque: bigint) => void) => LLVMOrcObjectLayerRef"
              " // `Opaque` is what `CreateContext` returned for that object file. The caller owns the result.");
  BIND(LLVMOrcRTDyldObjectLinkingLayerRegisterJITEventListener, Void(RTDyldLayer, Listener));
}

} // namespace addon::orc
