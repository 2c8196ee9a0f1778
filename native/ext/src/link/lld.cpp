// lld keeps its state in globals, resets LLVM's options, exits on some errors, and trusts the offsets in its input.
// None of that can harm the caller, because each link has a process of its own.
#include "llvm-native-c/Lld.h"
#include "support/guard.h"
#include "support/monitor.h"
#include "support/results.h"
#include "system/system.h"
#include "target/machines/targets.h"

#include <lld/Common/Driver.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>

LLD_HAS_DRIVER(elf)
LLD_HAS_DRIVER(wasm)

using namespace llvm;
using ext::system::ForkResult;

namespace {

/// A temporary folder, as lld reads and writes only files.
class Scratch {
public:
  Scratch() = default;
  Scratch(const Scratch &) = delete;
  ~Scratch() {
    if (!prefix.empty())
      std::ignore = sys::fs::remove_directories(prefix);
  }

  Error create() {
    SmallString<128> folder;
    if (const std::error_code code = sys::fs::createUniqueDirectory("llvm-native-link", folder))
      return createStringError("cannot make the temporary folder " + folder + ": " + code.message());
    std::ignore = sys::fs::make_absolute(folder);
    prefix = (folder + sys::path::get_separator()).str();
    return Error::success();
  }

  std::string pathOf(StringRef name) const { return prefix + name.str(); }

  Error add(const MemoryBuffer &file) {
    const StringRef name = file.getBufferIdentifier();
    if (name != sys::path::filename(name) || !paths.try_emplace(name, pathOf(name)).second)
      return createStringError("the name of a buffer must be a file's name, and its own: '" + name + "'");
    std::error_code code;
    raw_fd_ostream stream(paths[name], code);
    if (!code) {
      stream << file.getBuffer();
      stream.close();
      code = stream.error();
      stream.clear_error();
    }
    return code ? createStringError("cannot write " + paths[name] + ": " + code.message()) : Error::success();
  }

  /// The path of the file of that name, or else the argument itself.
  const char *resolve(const char *argument) const {
    const auto found = paths.find(argument);
    return found == paths.end() ? argument : found->second.c_str();
  }

  /// Gives the files their own names back.
  std::string hideIn(StringRef text) const { return join(split(text.rtrim(), prefix), ""); }

private:
  std::string prefix;
  StringMap<std::string> paths;
};

/// A fork that stands still may be waiting for a lock that it inherited, so it is replaced. The timeout doubles, as it
/// may only have been waiting for a slow disk.
Expected<ForkResult> runInForkWithRetries(const std::function<bool()> &work) {
  consumeError(ext::runGuarded([] {})); // Its first use takes locks, which a fork must not need.
  for (int64_t seconds = 2; seconds <= 64; seconds *= 2) {
    ForkResult result = ext::system::runInFork(work, seconds * ext::system::second,
                                               [] { return ext::Monitor::current().isCancelled(); });
    if (result.status == ForkResult::Status::SystemError)
      return createStringError(result.problem);
    if (result.status != ForkResult::Status::Killed)
      return result;
    if (Error cancelled = ext::Monitor::current().check())
      return cancelled;
  }
  return createStringError("the process stood still for over a minute");
}

Expected<std::unique_ptr<MemoryBuffer>> link(bool isWasm, ArrayRef<const char *> args,
                                             ArrayRef<LLVMMemoryBufferRef> files, std::string &log) {
  Scratch scratch;
  if (Error error = scratch.create())
    return error;
  for (LLVMMemoryBufferRef file : files)
    if (Error error = scratch.add(*unwrap(file)))
      return error;
  const std::string output = scratch.pathOf(isWasm ? "a.wasm" : "a.out");
  std::vector<const char *> commandLine{isWasm ? "wasm-ld" : "ld.lld"};
  for (const char *argument : args)
    commandLine.push_back(scratch.resolve(argument));
  commandLine.insert(commandLine.end(), {"-o", output.c_str()});

  ext::initializeAllTargets(); // lld wants them all. Here it is done once, and not in every child.
  ext::Monitor::current().report("link", commandLine.front());
  Expected<ForkResult> outcome = runInForkWithRetries([&] {
    raw_fd_ostream stream(2, /*shouldClose=*/false, /*unbuffered=*/true);
    const lld::Driver driver = isWasm ? lld::wasm::link : lld::elf::link;
    return driver(commandLine, stream, stream, /*exitEarly=*/true, /*disableOutput=*/false);
  });
  if (!outcome)
    return outcome.takeError();

  log = scratch.hideIn(outcome->output);
  const auto failure = [&](const Twine &cause) { return createStringError(cause + (log.empty() ? "" : "\n") + log); };
  if (outcome->status == ForkResult::Status::Crashed)
    return failure("the linker crashed (" + outcome->problem +
                   "): an input may be damaged, or memory or the disk full");
  if (outcome->status == ForkResult::Status::Failed)
    return log.empty() ? failure("the linker failed without a message") : createStringError(log);
  auto bytes = MemoryBuffer::getFile(output, /*IsText=*/false, /*RequiresNullTerminator=*/false);
  if (!bytes)
    return failure("the linker wrote no output");
  return std::move(*bytes);
}

} // namespace

LLVMErrorRef LLVMNativeRunLinker(LLVMNativeLinkerFlavor flavor, const char *const *args, size_t argCount,
                                 const LLVMMemoryBufferRef *files, size_t fileCount, LLVMMemoryBufferRef *output,
                                 char **log) {
  std::string text;
  auto bytes = link(flavor == LLVMNativeLinkerWasm, {args, argCount}, {files, fileCount}, text);
  if (!bytes)
    return wrap(ext::withKind(LLVMNativeErrorLink, bytes.takeError()));
  *output = wrap(bytes->release());
  size_t length = 0;
  *log = ext::copyString(text, &length);
  return nullptr;
}
