#include "marshal/jit.h"
#include "core/binding.h"
#include "core/task.h"

namespace addon {
namespace {

/// Bytes that a task's work hands to its result.
struct Output {
  Output() = default;
  Output(const Output &) = delete;
  ~Output() { std::free(data); }

  char *data = nullptr;
  size_t size = 0;
};

std::shared_ptr<const std::string> copyNext(Call &call) {
  return std::make_shared<const std::string>(Text(call, call.next()).view());
}

napi_value makePair(Call &call, napi_value first, napi_value second) {
  return makeTuple(call, std::array{first, second}.data(), 2);
}

/// `jitSnapshotTask(module)` gives bitcode.
napi_value jitSnapshotTask(Call &call) {
  Resource &resource = call.resolve(call.next(), Module::kind);
  auto *module = static_cast<LLVMModuleRef>(resource.pointer);
  auto bitcode = std::make_shared<Output>();
  return makeTask(call, {.locks = {&call.currentContext().resource},
                         .pins = {&resource},
                         .deletes = false,
                         .work = [=] { return LLVMNativeJITSnapshotModule(module, &bitcode->data, &bitcode->size); },
                         .result = [=](Call &call) { return Bytes::toJs(call, bitcode->data, bitcode->size); }});
}

/// `jitCompileTask(source, isSnapshot, level, checks)` gives `[object, interface]`.
napi_value jitCompileTask(Call &call) {
  const auto source = copyNext(call);
  const bool isSnapshot = Bool::fromJs<bool>(call, call.next());
  const auto level = copyNext(call);
  const auto checks = Int::fromJs<unsigned>(call, call.next());
  auto object = std::make_shared<Output>();
  auto json = std::make_shared<Output>();
  TaskPlan plan{.kind = Codegen};
  plan.work = [=] {
    return LLVMNativeJITCompileChecked(source->data(), source->size(), isSnapshot, level->c_str(), checks,
                                       &object->data, &object->size, &json->data, &json->size);
  };
  plan.result = [=](Call &call) {
    return makePair(call, Bytes::toJs(call, object->data, object->size), String::toJs(call, json->data, json->size));
  };
  return makeTask(call, std::move(plan));
}

/// `jitSplitTask(source, isSnapshot)` gives `[bodies, rest]`.
napi_value jitSplitTask(Call &call) {
  struct Parts : Output {
    ~Parts() { LLVMNativeJITDisposeBodies(bodies); }
    LLVMNativeJITBodiesRef bodies = nullptr;
  };
  const auto source = copyNext(call);
  const bool isSnapshot = Bool::fromJs<bool>(call, call.next());
  auto parts = std::make_shared<Parts>();
  TaskPlan plan{.kind = Codegen};
  plan.work = [=] {
    return LLVMNativeJITSplitBodies(source->data(), source->size(), isSnapshot, &parts->bodies, &parts->data,
                                    &parts->size);
  };
  plan.result = [=](Call &call) {
    napi_value rest = Bytes::toJs(call, parts->data, parts->size);
    return makePair(call, Owned<JITBodies>::toJs(call, std::exchange(parts->bodies, nullptr)), rest);
  };
  return makeTask(call, std::move(plan));
}

} // namespace

BINDINGS {
  RUNTIME(jitSnapshotTask, 1);
  RUNTIME(jitCompileTask, 4);
  RUNTIME(jitSplitTask, 2);
  INTERNAL(LLVMNativeJITSnapshotModule, "It runs as a task, behind `JIT.add`.");
  INTERNAL(LLVMNativeJITSplitBodies, "It runs as a task, behind `JIT.add`.");
  INTERNAL(LLVMNativeJITCompileChecked, "It runs as a task, behind `JIT.add`.");
  BIND(LLVMNativeJITCompileForSystem, Error<Codegen>(String, CString, CString, Out<Owned<Bytes>>));
  BIND(LLVMNativeJITCompile, Error<Codegen>(String, Bool, CString, Out<Owned<Bytes>>, Out<Owned<String>>));
  BIND(LLVMNativeJITGetHostDescription, CString());
  BIND(LLVMNativeJITDescribeType, Owned<String>(Type, OutLength));
  BIND(LLVMNativeJITExtractBody, Error<Codegen>(JITBodies, Int, Out<Owned<Bytes>>));
  BIND(LLVMNativeJITDisposeBodies, Void(Dispose<JITBodies>));

  BIND(LLVMNativeJITCreateSession, Owned<JITSession>(Double));
  BIND(LLVMNativeJITSetSessionChecks, Error<Usage>(JITSession, Int));
  BIND(LLVMNativeJITCheckLeaks, Error<Trap>(Array<JITImage>, Array<Int64>));
  BIND(LLVMNativeJITDisposeSession, Void(Dispose<JITSession>));
  BIND(LLVMNativeJITLoadLibrary, Error<Link>(JITSession, CString));
  BIND(LLVMNativeJITFindSymbol, Address(JITSession, CString));
  BIND(LLVMNativeJITTakeExitHandler, Void(JITSession, Array<JITImage>, Out<Address>, Out<Address>));

  BIND(LLVMNativeJITCreateImage, Error<Parse>(JITSession, Bytes, Bool, Out<Owned<JITImage>>, Out<Owned<String>>));
  BIND(LLVMNativeJITDisposeImage, Void(Dispose<JITImage>));
  BIND(LLVMNativeJITPlaceImage, Error<Link>(JITImage, Array<Int>, Out<Owned<String>>));
  BIND(LLVMNativeJITFinishImage, Error<Link>(JITImage, Array<Int64>, Out<Owned<String>>));
  BIND(LLVMNativeJITShowImageToDebugger, Void(JITImage));
  BIND(LLVMNativeJITGetImagePerfMap, Owned<String>(JITImage, OutLength));

  BIND(LLVMNativeCopyMemory, Error<Usage>(Address, Address, Int));
  BIND(LLVMNativeMeasureString, Error<Usage>(Address, Out<Int>));
  BIND(LLVMNativeEncodeFloat, Error<Usage>(CString, Double, Out<Owned<Bytes>>));
  BIND(LLVMNativeDecodeFloat, Error<Usage>(CString, Bytes, Out<Double>)).readOnly();

  INTERNAL(LLVMNativeJITCall, "Calls take their arguments from a buffer that JS shares.");
  INTERNAL(LLVMNativeJITSetImageCallback, "Callbacks take their arguments from a buffer that JS shares.");
  INTERNAL(LLVMNativeJITRetainImageAt, "A view of memory keeps its image with it.");
  INTERNAL(LLVMNativeProbeMemory, "A view of memory is checked with it.");
}

} // namespace addon
