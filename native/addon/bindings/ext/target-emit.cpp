// Emit.h: code generation.
#include "core/binding.h"
#include "core/task.h"
#include "marshal/targets.h"

#include <llvm-native-c/Emit.h>

namespace addon {
namespace {

napi_value snapshotTask(Call &call) {
  TaskPlan plan;
  LLVMTargetMachineRef machine = pinNext<TargetMachine>(call, plan);
  LLVMModuleRef module = pinNext<Module>(call, plan);
  auto snapshot = std::make_shared<TaskOutput<LLVMMemoryBufferRef, LLVMDisposeMemoryBuffer>>();
  plan.locks = {&call.currentContext().resource};
  plan.deletes = false;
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
  RUNTIME(snapshotTask, 2);
  RUNTIME(emitTask, 4);
  INTERNAL(LLVMNativeSnapshotModule, "It runs as a task, behind `emitObject`.");
  INTERNAL(LLVMNativeEmitSnapshot, "It runs as a task, behind `emitObject`.");
}

} // namespace addon
