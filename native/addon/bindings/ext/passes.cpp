// Passes, analyses and code generation.
#include "core/binding.h"
#include "core/task.h"
#include "marshal/targets.h"

#include <llvm-native-c/ControlFlow.h>
#include <llvm-native-c/Emit.h>
#include <llvm-native-c/Passes.h>

namespace addon {
namespace {

using ControlFlow = Handle<LLVMNativeControlFlowRef, "analysis", LLVMNativeDisposeControlFlow>;

/// Resolves the next argument, and keeps it from being freed while the task runs.
template <class X> typename X::Ref pinNext(Call &call, TaskPlan &plan) {
  napi_value value = call.next();
  if (call.isAbsent(value))
    return nullptr;
  return static_cast<typename X::Ref>(plan.pins.emplace_back(&call.resolve(value, X::kind))->pointer);
}

/// What a task's work hands to its result, or frees if there is none.
template <class Ref, auto dispose> struct Held {
  Held() = default;
  Held(const Held &) = delete;
  ~Held() {
    if (ref)
      dispose(ref);
  }
  Ref ref = nullptr;
};

napi_value passesTask(Call &call) {
  TaskPlan plan{.fateOfDeleted = "was deleted by a pass"};
  LLVMModuleRef module = pinNext<Module>(call, plan);
  LLVMValueRef function = Optional<Function>::Argument<LLVMValueRef>(call, call.next()).data();
  const std::string pipeline(CString::Argument<const char *>(call, call.next()).view());
  LLVMTargetMachineRef machine = pinNext<TargetMachine>(call, plan);
  LLVMPassBuilderOptionsRef options = pinNext<PassBuilderOptions>(call, plan);
  const auto flags = Int::fromJs<unsigned>(call, call.next());
  auto report = std::make_shared<Held<char *, LLVMDisposeMessage>>();
  plan.locks = {&call.currentContext().resource};
  plan.work = [=] {
    return LLVMNativeRunPasses(module, function, pipeline.c_str(), machine, options, flags, &report->ref);
  };
  plan.result = [=](Call &call) { return CString::toJs(call, report->ref); };
  return makeTask(call, std::move(plan));
}

napi_value snapshotTask(Call &call) {
  TaskPlan plan;
  LLVMTargetMachineRef machine = pinNext<TargetMachine>(call, plan);
  LLVMModuleRef module = pinNext<Module>(call, plan);
  auto snapshot = std::make_shared<Held<LLVMMemoryBufferRef, LLVMDisposeMemoryBuffer>>();
  plan.locks = {&call.currentContext().resource};
  plan.work = [=] { return LLVMNativeSnapshotModule(machine, module, &snapshot->ref); };
  plan.result = [=](Call &call) { return Owned<MemoryBuffer>::toJs(call, std::exchange(snapshot->ref, nullptr)); };
  return makeTask(call, std::move(plan));
}

struct Emitted {
  ~Emitted() {
    for (LLVMMemoryBufferRef part : parts)
      LLVMDisposeMemoryBuffer(part);
    std::free(static_cast<void *>(warnings));
  }

  napi_value toJs(Call &call) const {
    std::vector<napi_value> buffers;
    for (LLVMMemoryBufferRef part : parts)
      if (part)
        buffers.push_back(Bytes::toJs(call, LLVMGetBufferStart(part), LLVMGetBufferSize(part)));
    const std::array both{makeTuple(call, buffers.data(), buffers.size()),
                          Array<CString>::toJs(call, warnings, warningCount)};
    return makeTuple(call, both.data(), both.size());
  }

  std::vector<LLVMMemoryBufferRef> parts;
  char **warnings = nullptr;
  size_t warningCount = 0;
};

napi_value emitTask(Call &call) {
  TaskPlan plan{.kind = Codegen};
  LLVMTargetMachineRef machine = pinNext<TargetMachine>(call, plan);
  LLVMMemoryBufferRef snapshot = pinNext<MemoryBuffer>(call, plan);
  const auto kind = Int::fromJs<LLVMNativeOutputKind>(call, call.next());
  auto emitted = std::make_shared<Emitted>();
  emitted->parts.resize(Int::fromJs<uint16_t>(call, call.next()));
  plan.work = [=] {
    return LLVMNativeEmitSnapshot(machine, snapshot, kind, emitted->parts.data(), emitted->parts.size(),
                                  &emitted->warnings, &emitted->warningCount);
  };
  plan.result = [=](Call &call) { return emitted->toJs(call); };
  return makeTask(call, std::move(plan));
}

} // namespace

BINDINGS {
  RUNTIME(passesTask, 6);
  RUNTIME(snapshotTask, 2);
  RUNTIME(emitTask, 4);
  INTERNAL(LLVMNativeRunPasses, "It runs as a task, behind `runPasses`. LLVMRunPasses is the raw form.");
  INTERNAL(LLVMNativeSnapshotModule, "It runs as a task, behind `emitObject`.");
  INTERNAL(LLVMNativeEmitSnapshot, "It runs as a task, behind `emitObject`.");
  BIND(LLVMNativePrintPassNames, Owned<CString>());

  BIND(LLVMNativeCreateControlFlow, Owned<ControlFlow>(Bool));
  BIND(LLVMNativeDisposeControlFlow, Void(Dispose<ControlFlow>));
  BIND(LLVMNativeQueryControlFlow, Error<Usage>(ControlFlow, Function, Int, Optional<Block>, Out<Owned<Array<Block>>>))
      .guarded()
      .caches();
  BIND(LLVMNativeDominates, Error<Usage>(ControlFlow, Function, Value, Value, Out<Bool>)).guarded().caches();
  BIND(LLVMNativeFindCommonDominator, Error<Usage>(ControlFlow, Function, Block, Block, Out<Optional<Block>>))
      .guarded()
      .caches();
  BIND(LLVMNativeGetTripCount, Error<Usage>(ControlFlow, Function, Block, Out<Int>)).guarded().caches();
}

} // namespace addon
