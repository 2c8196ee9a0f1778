// Helpers without a fork. The runner is started, loads this binary, and calls into it. Both processes then have the
// same file, so a function is named by its distance from the start of that.
#include "system/portable/portable.h"

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <thread>
#include <utility>

namespace ext::system {
namespace {

constexpr const char *helperName = "llvm-native-helper";

enum ExitCode : uint8_t { OutOfTimeCode = 70, OutOfMemoryCode, NotLoadedCode };

bool sendNumber(const Channel &channel, uint64_t number) {
  return channel.send({reinterpret_cast<const char *>(&number), sizeof number});
}

bool sendText(const Channel &channel, std::string_view text) {
  return sendNumber(channel, text.size()) && channel.send(text);
}

uint64_t receiveNumber(const Channel &channel) {
  uint64_t number = 0;
  if (!channel.receive(&number, sizeof number))
    std::_Exit(EXIT_FAILURE);
  return number;
}

std::string receiveText(const Channel &channel) {
  std::string text(receiveNumber(channel), '\0');
  if (!channel.receive(text.data(), text.size()))
    std::_Exit(EXIT_FAILURE);
  return text;
}

bool sendFunction(const Channel &channel, auto *function) {
  return sendNumber(channel, reinterpret_cast<uintptr_t>(function) - ownBase());
}

template <class Function> Function receiveFunction(const Channel &channel) {
  return reinterpret_cast<Function>(ownBase() + receiveNumber(channel));
}

using Entry = bool (*)(const Channel &);

/// If the helper cannot load the binary, it says so as it ends.
std::unique_ptr<Process> startHelper(Entry entry, std::string &problem) {
  std::unique_ptr<Process> process =
      Process::start({.path = runnerPath(), .arguments = {helperName}, .environment = copyEnvironment()}, problem);
  if (process && sendText(process->channel(), ownPath()))
    sendFunction(process->channel(), entry);
  return process;
}

bool runWork(const Channel &channel) {
  const auto work = receiveFunction<HelperWork>(channel);
  std::vector<std::string> words(receiveNumber(channel));
  for (std::string &word : words)
    word = receiveText(channel);
  return work(words);
}

/// What a server's watchdog ends it at. Neither system has a limit that can be set for a while and lifted again.
std::atomic<int64_t> timeLimit = INT64_MAX, idleDeadline = INT64_MAX;
std::atomic<uint64_t> memoryLimit = UINT64_MAX;

[[noreturn]] void watchLimits() {
  for (;; std::this_thread::sleep_for(std::chrono::milliseconds(10))) {
    const Usage usage = measureUsage();
    if (usage.time > timeLimit)
      std::_Exit(OutOfTimeCode);
    if (usage.bytes > memoryLimit)
      std::_Exit(OutOfMemoryCode);
    if (now() > idleDeadline)
      std::_Exit(EXIT_SUCCESS);
  }
}

bool runServer(const Channel &channel) {
  // Nothing reads a server's output, so a full pipe would stop it.
  for (FILE *stream : {stdout, stderr})
    if (!std::freopen(host == Name::Windows ? "NUL" : "/dev/null", "w", stream))
      return false;
  std::thread(watchLimits).detach();
  receiveFunction<void (*)(const Channel &)>(channel)(channel);
  return true;
}

} // namespace

void serveIfHelper(const char *name, const Channel &channel) {
  if (!name || std::strcmp(name, helperName) != 0)
    return;
  const std::string path = receiveText(channel);
  std::string problem;
  const uintptr_t base = path == ownPath() ? ownBase() : loadWithoutHost(path, problem);
  if (!base) {
    writeError("cannot load " + path + ": " + problem);
    std::_Exit(NotLoadedCode);
  }
  const bool hasSucceeded = reinterpret_cast<Entry>(base + receiveNumber(channel))(channel);
  std::_Exit(hasSucceeded ? EXIT_SUCCESS : EXIT_FAILURE);
}

bool HelperServer::start(void (*serve)(const Channel &)) {
  std::string problem;
  std::unique_ptr<Process> started = startHelper(runServer, problem);
  if (!started || !sendFunction(started->channel(), serve))
    return false;
  channel = started->channel();
  process = reinterpret_cast<intptr_t>(started.release());
  return true;
}

HelperServer::End HelperServer::stop() {
  if (!isRunning())
    return End::Unknown;
  const std::unique_ptr<Process> server(reinterpret_cast<Process *>(std::exchange(process, 0)));
  // A server whose channel is still open has not ended by itself. One that has is waited for, to hear why.
  const int64_t deadline = now() + second;
  server->exchange(now());
  while (!server->hasEnded && server->channel().handle == -1 && now() < deadline)
    server->exchange(deadline);
  const Ending &ending = server->ending;
  if (ending.signal[0] || ending.exitCode == OutOfMemoryCode)
    return End::Crashed;
  return ending.exitCode == OutOfTimeCode ? End::OutOfTime : End::Unknown;
}

void HelperServer::runLimited(uint64_t cpuSeconds, uint64_t bytes, const std::function<void()> &work) {
  const Usage usage = measureUsage();
  idleDeadline = INT64_MAX;
  timeLimit = usage.time + static_cast<int64_t>(cpuSeconds) * second;
  memoryLimit = usage.bytes + bytes;
  work();
  timeLimit = INT64_MAX;
  memoryLimit = UINT64_MAX;
}

bool HelperServer::awaitRequest(int64_t timeout) {
  idleDeadline = now() + timeout;
  return true;
}

HelperResult runInHelper(HelperWork work, std::span<const std::string> words, int64_t, bool (*isCancelled)()) {
  using enum HelperResult::Status;
  std::string problem;
  const std::unique_ptr<Process> process = startHelper(runWork, problem);
  if (!process)
    return {SystemError, "cannot start " + runnerPath() + ": " + problem};
  bool isSent = sendFunction(process->channel(), work) && sendNumber(process->channel(), words.size());
  for (const std::string &word : words)
    isSent = isSent && sendText(process->channel(), word);

  while (!process->hasEnded || !process->isDrained) {
    if (isCancelled())
      return {Killed};
    process->exchange(now() + 20 * millisecond);
  }
  std::string output = process->output[0] + process->output[1];
  const Ending &ending = process->ending;
  if (ending.signal[0])
    return {Crashed, ending.signal.data(), std::move(output)};
  if (ending.exitCode == NotLoadedCode)
    return {SystemError, std::move(output)};
  return {ending.exitCode == EXIT_SUCCESS ? Succeeded : Failed, {}, std::move(output)};
}

} // namespace ext::system
