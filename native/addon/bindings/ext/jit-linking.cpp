#include "core/binding.h"
#include "core/task.h"
#include "marshal/jit.h"

#include <llvm-native-c/JITLinking.h>
#include <llvm-native-c/JITPrograms.h>

namespace addon {
namespace {

/// `awaitProgramTask(session, milliseconds)` gives `[exitCode, asker, question]`.
napi_value awaitProgramTask(Call &call) {
  struct Outcome {
    int exitCode = -1;
    void *asker = nullptr;
    int question = 0;
  };
  Resource &resource = call.resolve(call.next(), JITSession::kind);
  auto *session = static_cast<LLVMNativeJITSessionRef>(resource.pointer);
  const auto milliseconds = Double::fromJs<double>(call, call.next());
  auto outcome = std::make_shared<Outcome>();
  TaskPlan plan{.pins = {&resource}, .kind = Trap, .isIdle = true};
  plan.work = [=] {
    return LLVMNativeJITAwaitProgram(session, milliseconds, &outcome->exitCode, &outcome->asker, &outcome->question);
  };
  plan.result = [=](Call &call) {
    const std::array parts{Int::toJs(call, outcome->exitCode), Address::toJs(call, outcome->asker),
                           Int::toJs(call, outcome->question)};
    return makeTuple(call, parts.data(), parts.size());
  };
  return makeTask(call, std::move(plan));
}

} // namespace

BINDINGS {
  BIND(LLVMNativeJITCreateSharingImage,
       Error<Parse>(JITSession, Bytes, Bool, Bool, Bool, Out<Owned<JITImage>>, Out<Owned<String>>));
  BIND(LLVMNativeJITLayOutImage, Error<Link>(JITImage, Array<Int>));
  BIND(LLVMNativeJITRelocateImage, Error<Link>(JITImage, Array<Int64>));
  BIND(LLVMNativeJITGetImageTable, Bytes(JITImage, Int, OutLength));
  BIND(LLVMNativeJITGetResolverArgument, Address());
  BIND(LLVMNativeJITDiscardGroup, Error<Usage>(JITImage, Int));
  BIND(LLVMNativeJITAlignExport, Error<Usage>(JITImage, Int, Int));
  BIND(LLVMNativeJITReserveSection, Error<Link>(JITSession, Int, Int, Bool, Out<Address>));
  BIND(LLVMNativeJITReleaseSection, Void(JITSession, Address));
  BIND(LLVMNativeJITPinSection, Error<Usage>(JITImage, Int, Address, Int));
  BIND(LLVMNativeJITListVariables, Error<Usage>(JITImage, Out<Owned<String>>));
  BIND(LLVMNativeJITShareVariable, Error<Usage>(JITImage, Int, Address));
  BIND(LLVMNativeJITFindSharedVariable, Address(JITSession, CString));
  BIND(LLVMNativeJITTakeAnyExitHandler, Void(JITSession, Out<Address>, Out<Address>));
  BIND(LLVMNativeJITExpectUnwinding, Void(JITSession));

  BIND(LLVMNativeJITIsolateSession, Error<Usage>(JITSession, Array<CString>, Array<CString>, CString, Bytes, Int));
  BIND(LLVMNativeJITPrefetchSymbols, Error<Usage>(JITSession, Array<CString>));
  BIND(LLVMNativeJITIsRuntimeName, Bool(CString));
  BIND(LLVMNativeJITConnectRunner, Error<Usage>(JITSession, Out<Int>));
  BIND(LLVMNativeJITStartProgram, Error<Usage>(JITSession, Array<Int64>, Int, Array<CString>, Array<Int64>));
  RUNTIME(awaitProgramTask, 2);
  INTERNAL(LLVMNativeJITAwaitProgram, "It runs as a task, behind `runMain`.");
  BIND(LLVMNativeJITAnswerProgram, Error<Usage>(JITSession, Address));
  BIND(LLVMNativeJITGetProgramOutput, String(JITSession, Int, OutLength));

  BIND(LLVMNativeJITOpenStreams, Void(JITSession, Bytes, Int));
  BIND(LLVMNativeJITSetExitStatus, Void(JITSession, Int));
  BIND(LLVMNativeJITReadStreams, Error<Usage>(JITSession, Bool, Out<Owned<String>>, Out<Owned<String>>, Out<Bool>));
}

} // namespace addon
