// Lld.h.
#include "core/binding.h"
#include "core/task.h"

#include <llvm-native-c/Lld.h>

namespace addon {
namespace {

std::vector<const char *> pointersTo(const std::vector<std::string> &strings) {
  std::vector<const char *> pointers(strings.size());
  std::ranges::transform(strings, pointers.begin(), [](const std::string &text) { return text.c_str(); });
  return pointers;
}

/// What a link owns while it runs.
struct LinkJob {
  LinkJob() = default;
  LinkJob(const LinkJob &) = delete;
  ~LinkJob() {
    std::ranges::for_each(files, LLVMDisposeMemoryBuffer);
    std::ranges::for_each(outputs, LLVMDisposeMemoryBuffer);
    LLVMDisposeMessage(log);
  }

  LLVMErrorRef run() {
    outputs.resize(names.size());
    return LLVMNativeRunLinkerForFiles(flavor, pointersTo(args).data(), args.size(), files.data(), files.size(),
                                       pointersTo(names).data(), names.size(), isInFolder, outputs.data(), &log);
  }

  LLVMNativeLinkerFlavor flavor = LLVMNativeLinkerELF;
  std::vector<std::string> args;
  std::vector<std::string> names;
  bool isInFolder = false;
  std::vector<LLVMMemoryBufferRef> files;
  std::vector<LLVMMemoryBufferRef> outputs;
  char *log = nullptr;
};

/// Gives the log, and then each output. One that was not written is empty.
napi_value linkTask(Call &call) {
  auto job = std::make_shared<LinkJob>();
  job->flavor = Int::fromJs<LLVMNativeLinkerFlavor>(call, call.next());
  Array<CString>::Argument<const char **> args(call, call.next());
  job->args.assign(args.data(), args.data() + args.size());
  Array<CString>::Argument<const char **> names(call, call.next());
  job->names.assign(names.data(), names.data() + names.size());
  job->isInFolder = Bool::fromJs<LLVMBool>(call, call.next());
  Array<Take<MemoryBuffer>>::Argument<LLVMMemoryBufferRef *> files(call, call.next());
  files.before(call);
  job->files.assign(files.data(), files.data() + files.size());
  const auto result = [job](Call &call) {
    std::vector<napi_value> items{CString::toJs(call, job->log)};
    for (LLVMMemoryBufferRef output : job->outputs)
      items.push_back(output ? Bytes::toJs(call, LLVMGetBufferStart(output), LLVMGetBufferSize(output))
                             : Bytes::toJs(call, "", 0));
    return makeTuple(call, items.data(), items.size());
  };
  return makeTask(call, {.kind = Link, .work = [job] { return job->run(); }, .result = result});
}

} // namespace

BINDINGS {
  RUNTIME(linkTask, 5);
  BIND(LLVMNativeRunLinker,
       Error<Link>(Int, Array<CString>, Array<MemoryBuffer>, Out<Owned<MemoryBuffer>>, Out<Owned<CString>>));
  INTERNAL(LLVMNativeRunLinkerForFiles, "It serves `link`.");
}

} // namespace addon
