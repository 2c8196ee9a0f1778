// Lld.h.
#include "core/binding.h"
#include "core/task.h"

#include <llvm-native-c/Lld.h>

namespace addon {
namespace {

/// What a link owns while it runs.
struct LinkJob {
  LinkJob() = default;
  LinkJob(const LinkJob &) = delete;
  ~LinkJob() {
    std::ranges::for_each(files, LLVMDisposeMemoryBuffer);
    LLVMDisposeMemoryBuffer(output);
    LLVMDisposeMessage(log);
  }

  LLVMErrorRef run() {
    std::vector<const char *> pointers(args.size());
    std::ranges::transform(args, pointers.begin(), [](const std::string &arg) { return arg.c_str(); });
    return LLVMNativeRunLinker(flavor, pointers.data(), pointers.size(), files.data(), files.size(), &output, &log);
  }

  LLVMNativeLinkerFlavor flavor = LLVMNativeLinkerELF;
  std::vector<std::string> args;
  std::vector<LLVMMemoryBufferRef> files;
  LLVMMemoryBufferRef output = nullptr;
  char *log = nullptr;
};

napi_value linkTask(Call &call) {
  auto job = std::make_shared<LinkJob>();
  job->flavor = Int::fromJs<LLVMNativeLinkerFlavor>(call, call.next());
  Array<CString>::Argument<const char **> args(call, call.next());
  job->args.assign(args.data(), args.data() + args.size());
  Array<Take<MemoryBuffer>>::Argument<LLVMMemoryBufferRef *> files(call, call.next());
  files.before(call);
  job->files.assign(files.data(), files.data() + files.size());
  const auto result = [job](Call &call) {
    const std::array both{Bytes::toJs(call, LLVMGetBufferStart(job->output), LLVMGetBufferSize(job->output)),
                          CString::toJs(call, job->log)};
    return makeTuple(call, both.data(), both.size());
  };
  return makeTask(call, {.kind = Link, .work = [job] { return job->run(); }, .result = result});
}

} // namespace

BINDINGS {
  RUNTIME(linkTask, 3);
  BIND(LLVMNativeRunLinker,
       Error<Link>(Int, Array<CString>, Array<MemoryBuffer>, Out<Owned<MemoryBuffer>>, Out<Owned<CString>>));
}

} // namespace addon
