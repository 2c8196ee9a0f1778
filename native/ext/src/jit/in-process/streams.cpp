// Standard streams for a program that runs in this process. The process's own are never touched, so runs on other
// threads are apart. A function that takes a FILE * needs only the three variables. Those that imply a stream or name a
// descriptor are here. A program that needs more than this gets it from a process of its own.
#include "jit/calls/guarded-call.h"
#include "jit/in-process/executor.h"
#include "jit/runtime/support.h"
#include "jit/sanitize/runtime/access.h"
#include "jit/sanitize/runtime/format.h"
#include "llvm-native-c/JITCompile.h"
#include "llvm-native-c/JITPrograms.h"
#include "support/errors.h"
#include "support/guard-state.h"
#include "support/results.h"

#include <cerrno>
#include <cstdarg>
#include <cstring>
#include <istream>

using namespace llvm;
using namespace ext;
using namespace ext::jit;

class jit::Streams {
public:
  /// What a descriptor stands for.
  struct End final : system::StreamEnd {
    size_t read(std::span<char> into) override {
      const std::scoped_lock lock(mutex);
      const size_t count = bytes.copy(into.data(), into.size(), position);
      position += count;
      return count;
    }

    void write(std::string_view more) override {
      {
        const std::scoped_lock lock(mutex);
        if (more.size() > limit - bytes.size())
          isOver = true;
        bytes += more.substr(0, limit - bytes.size());
      }
      if (isOver)
        leaveCall(Fault::Cause::MaxBuffer, name, limit);
    }

    void close() override { file = nullptr; }

    const char *name;
    size_t limit;
    std::string bytes = {};
    size_t position = 0;
    std::atomic<bool> isOver = false;
    FILE *file = nullptr;
    std::mutex mutex = {};
  };

  Streams(StringRef input, size_t limit) {
    ends[0].bytes = input;
    for (auto [index, name] : enumerate(std::array{"stdin", "stdout", "stderr"})) {
      ends[index].name = name;
      ends[index].limit = limit;
      variables[index] = ends[index].file = system::openStream(ends[index], index == 0);
    }
    std::setvbuf(variables[2], nullptr, _IONBF, 0);
  }

  ~Streams() {
    for (End &end : ends)
      if (end.file)
        system::discardStream(end.file); // Its buffer may have been the program's.
  }

  /// `std::cout` and its kin, made by the C++ runtime that the program uses, which is not the one that is linked here.
  void *cxxStream(size_t descriptor) {
    auto &[stream, buffer, isMade] = cxxStreams[descriptor];
    using Constructor = void(void *, void *);
    if (!std::exchange(isMade, true)) {
      runtimeFunction<Constructor>("_ZN9__gnu_cxx18stdio_sync_filebufIcSt11char_traitsIcEEC1EP8_IO_FILE")(
          buffer, variables[descriptor]);
      runtimeFunction<Constructor>(descriptor == 0
                                       ? "_ZNSiC1EPSt15basic_streambufIcSt11char_traitsIcEE"
                                       : "_ZNSoC1EPSt15basic_streambufIcSt11char_traitsIcEE")(stream, buffer);
    }
    return stream;
  }

  std::array<End, 3> ends;
  /// `stdin`, `stdout` and `stderr`, which the program may assign.
  std::array<FILE *, 3> variables;

private:
  struct CxxStream {
    alignas(std::istream) char stream[sizeof(std::istream)];
    alignas(std::streambuf) char buffer[2 * sizeof(std::streambuf)];
    bool isMade = false;
  };
  std::array<CxxStream, 3> cxxStreams;
};

namespace {

/// The program that started last, for a thread that has no other way to tell whose it is.
std::weak_ptr<Streams> &latest() {
  static auto *streams = new std::weak_ptr<Streams>;
  return *streams;
}
std::mutex latestMutex;

Streams &streamsOf(const void *caller) {
  if (const Session *session = runningSession(); session && session->streams) {
    // The thread that found the limit passed was not the program's.
    if constexpr (!system::streamsAreSynchronous)
      for (Streams::End &end : session->streams->ends)
        if (end.isOver)
          leaveCall(Fault::Cause::MaxBuffer, end.name, end.limit);
    return *session->streams;
  }
  const std::shared_ptr<Image> image = thisProcess().images.find(reinterpret_cast<uintptr_t>(caller));
  if (const std::shared_ptr<Session> session = image ? image->session.lock() : nullptr; session && session->streams)
    return *session->streams;
  const std::scoped_lock lock(latestMutex);
  if (const std::shared_ptr<Streams> streams = latest().lock())
    return *streams;
  raiseFault(Fault::Cause::Trap, "a standard stream was used after its program had ended");
}

#define STREAMS streamsOf(__builtin_return_address(0))
#define STREAM(descriptor) STREAMS.variables[descriptor]
#define ARGUMENTS_AFTER(last)                                                                                          \
  va_list arguments;                                                                                                   \
  va_start(arguments, last)

bool isStandard(int descriptor) { return descriptor >= 0 && descriptor < 3; }

bool checksMemory() {
  const Session *session = runningSession();
  return session && (session->checks & LLVMNativeJITCheckMemory);
}

int printList(FILE *stream, const char *format, va_list arguments) {
  if (checksMemory())
    sanitizer::checkFormat("printf", format, arguments);
  return std::vfprintf(stream, format, arguments);
}

int putLine(const char *text) {
  if (checksMemory())
    sanitizer::checkString("puts", text);
  return std::fputs(text, STREAM(1)) < 0 ? EOF : std::fputc('\n', STREAM(1));
}

int print(const char *format, ...) {
  ARGUMENTS_AFTER(format);
  return printList(STREAM(1), format, arguments);
}

int printChecked(int, const char *format, ...) {
  ARGUMENTS_AFTER(format);
  return printList(STREAM(1), format, arguments);
}

constexpr char plain[] = "vfscanf", c99[] = "__isoc99_vfscanf", c23[] = "__isoc23_vfscanf";

template <const char *scanner> int scanFrom(FILE *stream, const char *format, va_list arguments) {
  static auto *scan = runtimeFunction<int(FILE *, const char *, va_list)>(scanner);
  return (scan ? scan : std::vfscanf)(stream, format, arguments);
}

template <const char *scanner> int scanList(const char *format, va_list arguments) {
  return scanFrom<scanner>(STREAM(0), format, arguments);
}

template <const char *scanner> int scan(const char *format, ...) {
  ARGUMENTS_AFTER(format);
  return scanFrom<scanner>(STREAM(0), format, arguments);
}

int printListTo(Streams &streams, int descriptor, const char *format, va_list arguments) {
  if (!isStandard(descriptor))
    return runtimeFunction<int(int, const char *, va_list)>("vdprintf")(descriptor, format, arguments);
  char *text = nullptr;
  const int length = runtimeFunction<int(char **, const char *, va_list)>("vasprintf")(&text, format, arguments);
  if (length >= 0) {
    streams.ends[descriptor].write({text, static_cast<size_t>(length)});
    std::free(text);
  }
  return length;
}

int printTo(int descriptor, const char *format, ...) {
  ARGUMENTS_AFTER(format);
  return printListTo(STREAMS, descriptor, format, arguments);
}

void complain(Streams &streams, const char *format, va_list arguments, int cause) {
  FILE *errors = streams.variables[2];
  std::fputs("main: ", errors);
  if (format)
    std::vfprintf(errors, format, arguments);
  std::fprintf(errors, "%s%s\n", cause && format ? ": " : "", cause ? std::strerror(cause) : "");
}

/// These call the C library's own `exit`, which would end Node.
template <bool showsCause> void fail(int status, const char *format, ...) {
  const int cause = showsCause ? errno : 0;
  ARGUMENTS_AFTER(format);
  complain(STREAMS, format, arguments, cause);
  leaveCall(Fault::Cause::Exit, "exit", status);
}

void reportError(int status, int cause, const char *format, ...) {
  ARGUMENTS_AFTER(format);
  std::fflush(STREAM(1));
  complain(STREAMS, format, arguments, cause);
  if (status)
    leaveCall(Fault::Cause::Exit, "exit", status);
}

void printError(const char *text) {
  const char *cause = std::strerror(errno);
  std::fprintf(STREAM(2), "%s%s%s\n", text ? text : "", text && *text ? ": " : "", cause);
}

/// A stream that is not synchronous has a descriptor, and only through that do bytes keep their order.
int realDescriptorOf(FILE *stream) { return runtimeFunction<int(FILE *)>("fileno")(stream); }

ptrdiff_t readFrom(int descriptor, char *bytes, size_t size) {
  static auto *original = runtimeFunction<decltype(readFrom)>("read");
  if (checksMemory())
    sanitizer::checkWriteBy("read", bytes, size);
  if (descriptor == 0 && !system::streamsAreSynchronous)
    return original(realDescriptorOf(STREAMS.ends[0].file), bytes, size);
  return descriptor == 0 ? STREAMS.ends[0].read({bytes, size}) : original(descriptor, bytes, size);
}

ptrdiff_t writeTo(int descriptor, const char *bytes, size_t size) {
  static auto *original = runtimeFunction<decltype(writeTo)>("write");
  if (descriptor != 1 && descriptor != 2)
    return original(descriptor, bytes, size);
  if (checksMemory())
    sanitizer::checkReadBy("write", bytes, size);
  if (!system::streamsAreSynchronous)
    return original(realDescriptorOf(STREAMS.ends[descriptor].file), bytes, size);
  STREAMS.ends[descriptor].write(std::string(bytes, size)); // A bad pointer faults before the lock is taken.
  return static_cast<ptrdiff_t>(size);
}

int descriptorOf(FILE *stream) {
  const auto &ends = STREAMS.ends;
  const auto own = find_if(ends, [&](const Streams::End &end) { return end.file == stream; });
  return own != ends.end() ? static_cast<int>(own - ends.begin()) : realDescriptorOf(stream);
}

FILE *openDescriptor(int descriptor, const char *mode) {
  return isStandard(descriptor) ? STREAM(descriptor)
                                : runtimeFunction<decltype(openDescriptor)>("fdopen")(descriptor, mode);
}

/// The C library would free the stream, but it never frees a standard one.
int closeStream(FILE *stream) {
  return any_of(STREAMS.ends, [&](auto &end) { return end.file == stream; }) ? std::fflush(stream)
                                                                             : std::fclose(stream);
}

constexpr char isattyName[] = "isatty", closeName[] = "close";

template <const char *name> int zeroIfStandard(int descriptor) {
  static auto *original = runtimeFunction<int(int)>(name);
  return isStandard(descriptor) ? 0 : original(descriptor);
}

int putCharacter(int letter) { return std::fputc(letter, STREAM(1)); }
int getCharacter() { return std::fgetc(STREAM(0)); }

} // namespace

void *jit::findStreamSymbol(Streams &streams, std::string_view name) {
  static const NamedFunction standIns[] = {
      {"printf", print},
      {"__printf_chk", printChecked},
      {"vprintf", +[](const char *format, va_list list) { return printList(STREAM(1), format, list); }},
      {"__vprintf_chk", +[](int, const char *format, va_list list) { return printList(STREAM(1), format, list); }},
      {"puts", putLine},
      {"putchar", putCharacter},
      {"putchar_unlocked", putCharacter},
      {"getchar", getCharacter},
      {"getchar_unlocked", getCharacter},
      {"scanf", scan<plain>},
      {"vscanf", scanList<plain>},
      {"__isoc99_scanf", scan<c99>},
      {"__isoc99_vscanf", scanList<c99>},
      {"__isoc23_scanf", scan<c23>},
      {"__isoc23_vscanf", scanList<c23>},
      {"dprintf", printTo},
      {"vdprintf", +[](int to, const char *format, va_list list) { return printListTo(STREAMS, to, format, list); }},
      {"perror", printError},
      {"err", fail<true>},
      {"errx", fail<false>},
      {"error", reportError},
      {"read", readFrom},
      {"write", writeTo},
#ifdef _WIN32
      {"__acrt_iob_func", +[](unsigned descriptor) { return STREAM(descriptor); }},
#endif
      {"fileno", descriptorOf},
      {"fdopen", openDescriptor},
      {"fclose", closeStream},
      {isattyName, zeroIfStandard<isattyName>},
      {closeName, zeroIfStandard<closeName>},
  };
  for (auto [descriptor, end] : enumerate(streams.ends))
    if (name == end.name)
      return &streams.variables[descriptor];
  for (auto [descriptor, stream] : enumerate(std::array{"_ZSt3cin", "_ZSt4cout", "_ZSt4cerr", "_ZSt4clog"}))
    if (system::isLinux && name == stream)
      return streams.cxxStream(std::min<size_t>(descriptor, 2));
  // Some are Linux's alone.
  return system::isLinux || system::findInRuntime(std::string(name).c_str()) ? findIn(standIns, name) : nullptr;
}

void LLVMNativeJITOpenStreams(LLVMNativeJITSessionRef handle, const char *input, size_t length, size_t maxBuffer) {
  handle->session->streams = std::make_shared<Streams>(StringRef(input, length), maxBuffer);
  const std::scoped_lock lock(latestMutex);
  latest() = handle->session->streams;
}

void LLVMNativeJITSetExitStatus(LLVMNativeJITSessionRef handle, int status) { handle->session->exitStatus = status; }

LLVMErrorRef LLVMNativeJITReadStreams(LLVMNativeJITSessionRef handle, LLVMBool flushes, char **output,
                                      size_t *outputLength, char **errors, size_t *errorsLength, LLVMBool *isOver) {
  if (!handle->session->streams)
    return wrap(misuse("the session has no streams of its own"));
  auto &ends = handle->session->streams->ends;
  for (Streams::End &end : ends) {
    if (!end.file)
      continue;
    system::releaseStreamLock(end.file);
    if (flushes && &end != &ends[0])
      runWithoutFault([&] { system::flushUnlocked(end.file); });
    if constexpr (!system::streamsAreSynchronous)
      system::awaitStream(end.file);
  }
  const std::scoped_lock lock(ends[1].mutex, ends[2].mutex);
  *output = copyString(ends[1].bytes, outputLength);
  *errors = copyString(ends[2].bytes, errorsLength);
  *isOver = ends[1].isOver || ends[2].isOver;
  return nullptr;
}
