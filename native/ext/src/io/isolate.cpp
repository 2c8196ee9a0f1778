// Starting a helper costs as much as dozens of small jobs, so it stays for a moment in case more follow.
#include "io/isolate.h"
#include "io/bitcode-trial.h"
#include "support/guard.h"

#include <mutex>

using namespace llvm;
using namespace ext;
using ext::system::Channel;
using ext::system::HelperServer;

namespace {

/// A fork soon holds memory that its parent has freed. Elsewhere a helper is small, and slow to start.
constexpr int64_t idleTimeout = ext::system::isLinux ? 500 * ext::system::millisecond : 30 * ext::system::second;

/// Freeing a module of this many bytes takes longer than starting another server does.
constexpr size_t largeInput = size_t{1} << 20;

enum class Outcome : char { Tried, Faulted, OutOfTime, Unknown };

bool sendText(const Channel &channel, StringRef text) {
  const size_t size = text.size();
  return channel.send({reinterpret_cast<const char *>(&size), sizeof size}) && channel.send(text);
}

bool receiveText(const Channel &channel, std::string &text) {
  size_t size = 0;
  if (!channel.receive(&size, sizeof size))
    return false;
  text.resize(size);
  return channel.receive(text.data(), size);
}

bool sendAnswer(const Channel &channel, Outcome outcome, StringRef text) {
  return channel.send({reinterpret_cast<const char *>(&outcome), sizeof outcome}) && sendText(channel, text);
}

Outcome ask(HelperServer &server, StringRef input, std::string &output) {
  if (!server.isRunning()) {
    consumeError(runGuarded([] {})); // Its first use takes locks, which a fork must not need.
    if (!server.start(serveBitcodeTrials))
      return Outcome::Unknown;
  }
  Outcome outcome = Outcome::Unknown;
  const Channel &channel = server.channel;
  const bool hasAnswered =
      sendText(channel, input) && channel.receive(&outcome, sizeof outcome) && receiveText(channel, output);
  if (hasAnswered && outcome == Outcome::Tried)
    return outcome;
  const HelperServer::End end = server.stop();
  if (hasAnswered)
    return outcome;
  if (end == HelperServer::End::Unknown)
    return Outcome::Unknown;
  const bool isOutOfTime = end == HelperServer::End::OutOfTime;
  output = isOutOfTime ? "LLVM does not come to an end with it" : "LLVM crashes on it";
  return isOutOfTime ? Outcome::OutOfTime : Outcome::Faulted;
}

/// A server that is one thread's for a while. Each task has a new thread, so the idle ones are shared.
class PooledServer {
public:
  PooledServer() {
    const std::scoped_lock lock(idle().mutex);
    server = idle().servers.empty() ? std::make_unique<HelperServer>() : idle().servers.pop_back_val();
  }
  PooledServer(const PooledServer &) = delete;

  ~PooledServer() {
    const std::scoped_lock lock(idle().mutex);
    if (server->isRunning() && idle().servers.size() < maxIdle)
      idle().servers.push_back(std::move(server));
  }

  std::unique_ptr<HelperServer> server;

private:
  static constexpr size_t maxIdle = 4;

  struct Idle {
    std::mutex mutex;
    SmallVector<std::unique_ptr<HelperServer>, maxIdle> servers;
  };

  static Idle &idle() {
    static auto *idle =
        new Idle; // Never freed: threads may outlive the statics. A server ends when its channel closes.
    return *idle;
  }
};

} // namespace

void ext::serveBitcodeTrials(const Channel &channel) {
  disableAbortingCheck();
  std::string input;
  while (receiveText(channel, input)) {
    const uint64_t cpuSeconds = 4 + input.size() / 100'000;
    const uint64_t bytes = (uint64_t{256} << 20) + input.size() * 400;
    const bool stays = input.size() < largeInput;
    std::string output;
    Outcome outcome = Outcome::Tried;
    HelperServer::runLimited(cpuSeconds, bytes, [&] {
      if (Error fault = runGuarded([&] { output = tryBitcode(input, stays); })) {
        outcome = Outcome::Faulted;
        sendAnswer(channel, outcome, toString(std::move(fault)));
      }
    });
    if (outcome == Outcome::Faulted || !sendAnswer(channel, outcome, output) || !stays ||
        !HelperServer::awaitRequest(idleTimeout))
      break;
  }
}

Expected<std::string> ext::tryBitcodeIsolated(StringRef input) {

  const PooledServer pooled;
  HelperServer &server = *pooled.server;
  std::string output;
  const bool wasUsed = server.isRunning();
  Outcome outcome = ask(server, input, output);
  // A server that has been used may have left by now, or have been harmed by an earlier input.
  if (wasUsed && (outcome == Outcome::Unknown || outcome == Outcome::Faulted))
    outcome = ask(server, input, output);
  if (outcome == Outcome::Faulted || outcome == Outcome::OutOfTime)
    return createStringError(output);
  if (outcome == Outcome::Unknown)
    if (Error fault = runGuarded([&] { output = tryBitcode(input, /*frees=*/true); }))
      return fault;
  return output;
}
