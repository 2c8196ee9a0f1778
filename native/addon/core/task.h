// Slow work that can run on the calling thread or on one of its own. lib/core/tasks.ts runs what this makes:
//
//   napi_value emitTask(Call &call) {
//     Resource &module = call.resolve(call.next(), Module::kind);
//     auto output = std::make_shared<Output>();
//     return makeTask(call, {.locks = {&call.context->resource},
//                            .work = [=, pointer = module.pointer] { return emit(pointer, output.get()); },
//                            .result = [=](Call &call) { return output->toJs(call); }});
//   }
#pragma once

#include "core/call.h"

namespace addon {

struct TaskPlan {
  /// What JS may not use meanwhile. A context stands for all that is in it. Disposal waits until the work is done.
  std::vector<Resource *> locks = {};
  /// What JS may go on using, but must outlast the work.
  std::vector<Resource *> pins = {};
  /// Whether the work may free instructions or blocks of a locked context.
  bool deletes = true;
  /// What the handles of the values that the work deletes will say.
  const char *deletionReason = "was deleted by LLVM";
  /// For an error that states no kind.
  ErrorKind kind = Usage;
  /// Set for work that only waits, which then neither takes a turn nor holds others up.
  bool isIdle = false;
  /// Runs on any thread, under the guard and with a monitor, so it owns its inputs and touches neither JS nor the
  /// handle table. After an error of kind Fatal the locked resources are abandoned. It is skipped if cancelled early.
  std::function<LLVMErrorRef()> work;
  /// Runs on the JS thread once the work has succeeded and the locks are released.
  std::function<napi_value(Call &)> result = {};
};

/// Resolves the next argument, and keeps it from being freed while the task runs.
template <class X> typename X::Ref pinNext(Call &call, TaskPlan &plan) {
  napi_value value = call.next();
  if (call.isAbsent(value))
    return nullptr;
  return static_cast<typename X::Ref>(plan.pins.emplace_back(&call.resolve(value, X::kind))->pointer);
}

/// What a task's work hands to its result, or frees if there is none.
template <class Ref, auto dispose> struct TaskOutput {
  TaskOutput() = default;
  TaskOutput(const TaskOutput &) = delete;
  ~TaskOutput() {
    if (ref)
      dispose(ref);
  }
  Ref ref = nullptr;
};

/// The id of a task that has not started. JS must start it before it does anything else.
napi_value makeTask(Call &call, TaskPlan plan);

} // namespace addon
