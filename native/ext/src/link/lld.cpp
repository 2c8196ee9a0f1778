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

LLD_HAS_DRIVER(coff)
LLD_HAS_DRIVER(elf)
LLD_HAS_DRIVER(macho)
LLD_HAS_DRIVER(wasm)

using namespace llvm;
using ext::system::HelperResult;

namespace {

struct Linker {
  const char *program;
  lld::Driver driver;
  const char *defaultOutput;
};

/// In the order of LLVMNativeLinkerFlavor.
constexpr Linker linkers[] = {{"ld.lld", lld::elf::link, "a.out"},
                              {"wasm-ld", lld::wasm::link, "a.wasm"},
                              {"lld-link", lld::coff::link, "a.exe"},
                              {"ld64.lld", lld::macho::link, "a.out"}};

struct Request {
  LLVMNativeLinkerFlavor flavor;
  ArrayRef<const char *> args;
  ArrayRef<LLVMMemoryBufferRef> files;
  ArrayRef<const char *> outputs;
  bool isInFolder;
};

using Buffers = std::vector<std::unique_ptr<MemoryBuffer>>;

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
Expected<HelperResult> runWithRetries(ext::system::HelperWork work, ArrayRef<std::string> words) {
  consumeError(ext::runGuarded([] {})); // Its first use takes locks, which a fork must not need.
  for (int64_t seconds = 2; seconds <= 64; seconds *= 2) {
    HelperResult result = ext::system::runInHelper(work, words, seconds * ext::system::second,
                                                   [] { return ext::Monitor::current().isCancelled(); });
    if (result.status == HelperResult::Status::SystemError)
      return createStringError(result.problem);
    if (result.status != HelperResult::Status::Killed)
      return result;
    if (Error cancelled = ext::Monitor::current().check())
      return cancelled;
  }
  return createStringError("the process stood still for over a minute");
}

std::vector<std::string> commandLineOf(const Request &request, const Scratch &scratch) {
  std::vector<std::string> words{linkers[request.flavor].program};
  // Mach-O's debug information is a list of the objects' paths.
  if (request.flavor == LLVMNativeLinkerMachO)
    words.insert(words.end(), {"-oso_prefix", scratch.pathOf("")});
  // The second output of lld-link is its import library.
  if (request.flavor == LLVMNativeLinkerCOFF && request.outputs.size() > 1)
    words.push_back("/implib:" + (request.isInFolder ? request.outputs[1] : scratch.pathOf(request.outputs[1])));
  for (const char *argument : request.args)
    words.emplace_back(request.isInFolder ? argument : scratch.resolve(argument));
  const std::string output = request.isInFolder ? request.outputs[0] : scratch.pathOf(request.outputs[0]);
  if (request.flavor == LLVMNativeLinkerCOFF)
    words.push_back("/out:" + output);
  else
    words.insert(words.end(), {"-o", output});
  return words;
}

/// Runs in the linker's own process. It takes the folder to work in, if any, and then the command line.
bool runLinker(std::span<const std::string> words) {
  ext::initializeAllTargets();
  const std::string &folder = words[0];
  raw_fd_ostream stream(2, /*shouldClose=*/false, /*unbuffered=*/true);
  if (!folder.empty() && sys::fs::set_current_path(folder))
    return false;
  std::vector<const char *> commandLine;
  for (const std::string &word : words.subspan(1))
    commandLine.push_back(word.c_str());
  const Linker &linker = *find_if(linkers, [&](const Linker &known) { return words[1] == known.program; });
  return linker.driver(commandLine, stream, stream, /*exitEarly=*/true, /*disableOutput=*/false);
}

Expected<Buffers> link(const Request &request, std::string &log) {
  Scratch scratch;
  if (Error error = scratch.create())
    return error;
  for (LLVMMemoryBufferRef file : request.files)
    if (Error error = scratch.add(*unwrap(file)))
      return error;
  std::vector<std::string> words = commandLineOf(request, scratch);
  words.insert(words.begin(), request.isInFolder ? scratch.pathOf("") : "");

  ext::initializeAllTargets(); // lld wants them all. Here it is done once, and not in every fork.
  ext::Monitor::current().report("link", linkers[request.flavor].program);
  Expected<HelperResult> outcome = runWithRetries(runLinker, words);
  if (!outcome)
    return outcome.takeError();

  log = scratch.hideIn(outcome->output);
  const auto failure = [&](const Twine &cause) { return createStringError(cause + (log.empty() ? "" : "\n") + log); };
  if (outcome->status == HelperResult::Status::Crashed)
    return failure("the linker crashed (" + outcome->problem +
                   "): an input may be damaged, or memory or the disk full");
  if (outcome->status == HelperResult::Status::Failed)
    return log.empty() ? failure("the linker failed without a message") : createStringError(log);
  Buffers buffers;
  for (const char *name : request.outputs) {
    auto bytes = MemoryBuffer::getFile(scratch.pathOf(name), /*IsText=*/false, /*RequiresNullTerminator=*/false);
    buffers.push_back(bytes ? std::move(*bytes) : nullptr);
  }
  if (!buffers.front())
    return failure("the linker wrote no output");
  return buffers;
}

bool isKnown(LLVMNativeLinkerFlavor flavor) { return static_cast<size_t>(flavor) < std::size(linkers); }

} // namespace

LLVMErrorRef LLVMNativeRunLinkerForFiles(LLVMNativeLinkerFlavor flavor, const char *const *args, size_t argCount,
                                         const LLVMMemoryBufferRef *files, size_t fileCount, const char *const *names,
                                         size_t nameCount, LLVMBool inFolder, LLVMMemoryBufferRef *outputs,
                                         char **log) {
  const Request request{flavor, {args, argCount}, {files, fileCount}, {names, nameCount}, inFolder != 0};
  if (!isKnown(flavor))
    return wrap(ext::failure(LLVMNativeErrorUsage, "the flavor must be an LLVMNativeLinkerFlavor"));
  if (nameCount == 0 || any_of(request.outputs, [](StringRef name) { return name != sys::path::filename(name); }))
    return wrap(ext::failure(LLVMNativeErrorUsage, "the outputs must be one or more names of files, with no folder"));
  std::string text;
  Expected<Buffers> buffers = link(request, text);
  if (!buffers)
    return wrap(ext::withKind(LLVMNativeErrorLink, buffers.takeError()));
  for (std::unique_ptr<MemoryBuffer> &buffer : *buffers)
    *outputs++ = wrap(buffer.release());
  size_t length = 0;
  *log = ext::copyString(text, &length);
  return nullptr;
}

LLVMErrorRef LLVMNativeRunLinker(LLVMNativeLinkerFlavor flavor, const char *const *args, size_t argCount,
                                 const LLVMMemoryBufferRef *files, size_t fileCount, LLVMMemoryBufferRef *output,
                                 char **log) {
  if (!isKnown(flavor))
    flavor = LLVMNativeLinkerELF;
  return LLVMNativeRunLinkerForFiles(flavor, args, argCount, files, fileCount, &linkers[flavor].defaultOutput, 1,
                                     /*InFolder=*/false, output, log);
}
