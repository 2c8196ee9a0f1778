// ExecutionEngine.h: MCJIT and the interpreter.
#include "core/binding.h"
#include "marshal/structs.h"
#include "marshal/subclasses.h"
#include "marshal/targets.h"
#include "orc/memory-manager.h"

namespace addon::orc {
namespace {

using Engine = Handle<LLVMExecutionEngineRef, "execution engine", LLVMDisposeExecutionEngine, Lifetime::InContext>;
using GenericValue = Handle<LLVMGenericValueRef, "generic value", LLVMDisposeGenericValue>;
using FloatOrDouble = Subclass<Type, isKind<LLVMGetTypeKind, LLVMFloatTypeKind, LLVMDoubleTypeKind>, "float or double">;

constexpr const char *compiledAway = "was deleted by code generation";

/// A module on its way into an engine. Its handle dies. A borrowed one takes its place, which LLVMGetGlobalParent
/// gives, and which remembers the dead one for LLVMRemoveModule.
struct TransferredModule : Take<Module>::Argument<LLVMModuleRef> {
  using Argument::Argument;

  void lendFrom(Call &call, Resource &engine) const {
    Resource &borrowed = call.adopt(moduleKind, pointer, false);
    borrowed.attachments.push_back(std::make_shared<Id>(id));
    Resources::depend(borrowed, engine);
  }

  static bool wasKnownAs(const Resource &borrowed, Id id) {
    return borrowed.kind == &moduleKind && !borrowed.attachments.empty() &&
           (borrowed.id == id || *static_cast<Id *>(borrowed.attachments[0].get()) == id);
  }
};

template <class Create> napi_value createEngine(Call &call, const TransferredModule &module, Create create) {
  module.before(call);
  LLVMExecutionEngineRef engine = nullptr;
  bool failed = false;
  call.perform([&] { failed = create(&engine, module.data(), &call.outMessage); });
  if (failed)
    call.fail(Usage);
  Resource &resource = call.adopt(Engine::kind, engine, true);
  module.lendFrom(call, resource);
  return call.makeId(resource.id);
}

napi_value createAnyEngine(Call &call) {
  return createEngine(call, {call, call.next()}, LLVMCreateExecutionEngineForModule);
}

napi_value createInterpreter(Call &call) {
  return createEngine(call, {call, call.next()}, LLVMCreateInterpreterForModule);
}

unsigned readOptLevel(Call &call, napi_value value) { return readUnsigned(call, value, LLVMCodeGenLevelAggressive); }

napi_value createJitCompiler(Call &call) {
  const TransferredModule module(call, call.next());
  const unsigned level = readOptLevel(call, call.next());
  return createEngine(call, module, [&](LLVMExecutionEngineRef *engine, LLVMModuleRef handed, char **message) {
    return LLVMCreateJITCompilerForModule(engine, handed, level, message);
  });
}

napi_value initializeOptions(Call &call) {
  LLVMMCJITCompilerOptions options;
  LLVMInitializeMCJITCompilerOptions(&options, sizeof options);
  return makeStruct(call, {{"OptLevel", Int::toJs(call, options.OptLevel)},
                           {"CodeModel", Int::toJs(call, options.CodeModel)},
                           {"NoFramePointerElim", Bool::toJs(call, options.NoFramePointerElim)},
                           {"EnableFastISel", Bool::toJs(call, options.EnableFastISel)},
                           {"MCJMM", MCJITMemoryManager::toJs(call, options.MCJMM)}});
}

napi_value createMcjitCompiler(Call &call) {
  const TransferredModule module(call, call.next());
  napi_value given = call.next();
  if (call.isAbsent(given))
    given = initializeOptions(call);
  Optional<Take<MCJITMemoryManager>>::Argument<LLVMMCJITMemoryManagerRef> manager(call, fieldOf(call, given, "MCJMM"));
  LLVMMCJITCompilerOptions options{
      readOptLevel(call, fieldOf(call, given, "OptLevel")),
      static_cast<LLVMCodeModel>(readUnsigned(call, fieldOf(call, given, "CodeModel"), LLVMCodeModelLarge)),
      Bool::fromJs<LLVMBool>(call, fieldOf(call, given, "NoFramePointerElim")),
      Bool::fromJs<LLVMBool>(call, fieldOf(call, given, "EnableFastISel")), manager.data()};
  manager.before(call);
  return createEngine(call, module, [&](LLVMExecutionEngineRef *engine, LLVMModuleRef handed, char **message) {
    return LLVMCreateMCJITCompilerForModule(engine, handed, &options, sizeof options, message);
  });
}

napi_value addModule(Call &call) {
  Resource &engine = call.resolve(call.next(), Engine::kind);
  const TransferredModule module(call, call.next());
  module.before(call);
  LLVMAddModule(static_cast<LLVMExecutionEngineRef>(engine.pointer), module.data());
  module.lendFrom(call, engine);
  return nullptr;
}

napi_value removeModule(Call &call) {
  const Resource &engine = call.resolve(call.next(), Engine::kind);
  napi_value given = call.next();
  if (engine.pins > 0)
    throw Failure{Usage, "the execution engine is in use by a call that has not returned"};
  for (auto [id, borrowed] : engine.dependents) {
    if (!TransferredModule::wasKnownAs(*borrowed, call.readId(given)))
      continue;
    auto *module = static_cast<LLVMModuleRef>(borrowed->pointer);
    call.realm.resources.release(*borrowed, "removed from its execution engine");
    LLVMRemoveModule(static_cast<LLVMExecutionEngineRef>(engine.pointer), module, &module, &call.outMessage);
    return Module::toJs(call, module, true);
  }
  call.resolve(given, moduleKind);
  throw Failure{Usage, "the module is not in this execution engine"};
}

napi_value findFunction(Call &call) {
  LLVMExecutionEngineRef engine = Engine::fromJs(call, call.next());
  const CString::Argument<const char *> name(call, call.next());
  LLVMValueRef function = nullptr;
  if (LLVMFindFunction(engine, name.data(), &function))
    throw Failure{Link, "no module of the execution engine defines a function named " + std::string(name.view())};
  return Value::toJs(call, function);
}

napi_value runFunctionAsMain(Call &call) {
  LLVMExecutionEngineRef engine = Engine::fromJs(call, call.next());
  LLVMValueRef function = Function::fromJs(call, call.next());
  Array<CString>::Argument<const char **> arguments(call, call.next());
  Optional<Array<CString>>::Argument<const char **> variables(call, call.next());
  std::vector environment(variables.data(), variables.data() + variables.size());
  environment.push_back(nullptr);
  int result = 0;
  call.perform([&] {
    result = LLVMRunFunctionAsMain(engine, function, arguments.size(), arguments.data(), environment.data());
  });
  return Int::toJs(call, result);
}

napi_value createMemoryManager(Call &call) {
  LLVMMCJITMemoryManagerRef manager =
      LLVMCreateSimpleMCJITMemoryManager(new MemoryManager(call), MemoryManager::allocateCode,
                                         MemoryManager::allocateData, MemoryManager::finalize, MemoryManager::destroy);
  return MCJITMemoryManager::toJs(call, manager, true);
}

} // namespace

BINDINGS {
  BIND(LLVMLinkInMCJIT, Void());
  BIND(LLVMLinkInInterpreter, Void());

  BIND(LLVMCreateGenericValueOfInt, Owned<GenericValue>(IntegerType, Int64, Bool));
  BIND(LLVMCreateGenericValueOfPointer, Owned<GenericValue>(Optional<Address>));
  BIND(LLVMCreateGenericValueOfFloat, Owned<GenericValue>(FloatOrDouble, Double));
  BIND(LLVMGenericValueIntWidth, Int(GenericValue));
  BIND(LLVMGenericValueToInt, Int64(GenericValue, Bool));
  BIND(LLVMGenericValueToPointer, Optional<Address>(GenericValue));
  BIND(LLVMGenericValueToFloat, Double(FloatOrDouble, GenericValue));
  BIND(LLVMDisposeGenericValue, Void(Dispose<GenericValue>));

  BIND_CUSTOM(LLVMCreateExecutionEngineForModule, createAnyEngine,
              "(M: LLVMModuleRef) => LLVMExecutionEngineRef // Consumes `M`. The caller owns the result.")
      .guarded();
  BIND_CUSTOM(LLVMCreateInterpreterForModule, createInterpreter,
              "(M: LLVMModuleRef) => LLVMExecutionEngineRef // Consumes `M`. The caller owns the result.")
      .guarded();
  BIND_CUSTOM(LLVMCreateJITCompilerForModule, createJitCompiler,
              "(M: LLVMModuleRef, OptLevel: number) => LLVMExecutionEngineRef"
              " // Consumes `M`. The caller owns the result.")
      .guarded();
  BIND_CUSTOM(LLVMInitializeMCJITCompilerOptions, initializeOptions, "() => LLVMMCJITCompilerOptions");
  BIND_CUSTOM(LLVMCreateMCJITCompilerForModule, createMcjitCompiler,
              "(M: LLVMModuleRef, Options: LLVMMCJITCompilerOptions | null) => LLVMExecutionEngineRef"
              " // Consumes `M` and `Options.MCJMM`. The caller owns the result.")
      .guarded();
  BIND(LLVMDisposeExecutionEngine, Void(Dispose<Engine>));

  BIND_CUSTOM(LLVMAddModule, addModule, "(EE: LLVMExecutionEngineRef, M: LLVMModuleRef) => void // Consumes `M`.");
  BIND_CUSTOM(LLVMRemoveModule, removeModule,
              "(EE: LLVMExecutionEngineRef, M: LLVMModuleRef) => LLVMModuleRef"
              " // `M` may be the handle that the engine consumed. The caller owns the result.");
  BIND_CUSTOM(LLVMFindFunction, findFunction,
              "(EE: LLVMExecutionEngineRef, Name: string) => LLVMValueRef // Throws `LinkError` on failure.");
  BIND(LLVMGetExecutionEngineTargetData, TargetData(Engine)).readOnly();
  BIND(LLVMGetExecutionEngineTargetMachine, Optional<TargetMachine>(Engine)).readOnly();
  BIND(LLVMAddGlobalMapping, Void(Engine, Global, Address));
  BIND(LLVMExecutionEngineGetErrMsg, Status<Link>(Engine, OutMessage));
  BIND(LLVMFreeMachineCodeForFunction, Void(Engine, Function));
  BIND(LLVMRecompileAndRelinkFunction, Optional<Address>(Engine, Function));

  BIND(LLVMRunStaticConstructors, Void(Engine)).deletes(compiledAway).guarded();
  BIND(LLVMRunStaticDestructors, Void(Engine)).deletes(compiledAway).guarded();
  BIND(LLVMRunFunction, Owned<GenericValue>(Engine, Function, CountFirst<Array<GenericValue>>))
      .deletes(compiledAway)
      .guarded();
  BIND_CUSTOM(LLVMRunFunctionAsMain, runFunctionAsMain,
              "(EE: LLVMExecutionEngineRef, F: LLVMValueRef, ArgV: readonly string[], EnvP: readonly string[] | null)"
              " => number")
      .deletes(compiledAway)
      .guarded();
  BIND(LLVMGetPointerToGlobal, Optional<Address>(Engine, Global))
      .deletes(compiledAway)
      .guarded()
      .keeps(aspect::Nothing);
  BIND(LLVMGetGlobalValueAddress, Int64(Engine, CString)).deletes(compiledAway).guarded().keeps(aspect::Nothing);
  BIND(LLVMGetFunctionAddress, Int64(Engine, CString)).deletes(compiledAway).guarded().keeps(aspect::Nothing);

  BIND_CUSTOM(LLVMCreateSimpleMCJITMemoryManager, createMemoryManager,
              "(AllocateCodeSection: LLVMMemoryManagerAllocateCodeSectionCallback, "
              "AllocateDataSection: LLVMMemoryManagerAllocateDataSectionCallback, FinalizeMemory: () => void, "
              "Destroy: () => void) => LLVMMCJITMemoryManagerRef // The caller owns the result.");
  BIND(LLVMDisposeMCJITMemoryManager, Void(Dispose<MCJITMemoryManager>));

  BIND(LLVMCreateGDBRegistrationListener, Listener());
  BIND(LLVMCreateIntelJITEventListener, Optional<Listener>());
  BIND(LLVMCreateOProfileJITEventListener, Optional<Listener>());
  BIND(LLVMCreatePerfJITEventListener, Optional<Listener>());
}

} // namespace addon::orc
