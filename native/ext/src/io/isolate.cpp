// A fork costs as much as dozens of small jobs, so the copy stays for a moment in case more follow.
#include "io/isolate.h"
#include "support/guard.h"
#include "system/system.h"

#include <mutex>

using namespace llvm;
using namespace ext;
using ext::system::Channel;
using ext::system::ForkedServer;

namespace {

constexpr int64_t idleTimeout = 500 * ext::system::millisecond;

struct Request {
  Conversion convert;
  Budget budget;
};

enum class Outcome : char { Converted, Faulted, OutOfTime, Unknown };

template <class Header> bool sendMessage(const Channel &channel, Header header, StringRef body) {
  const size_t size = body.size();
  return channel.send({reinterpret_cast<const char *>(&header), sizeof header}) &&
         channel.send({reinterpret_cast<const char *>(&size), sizeof size}) && channel.send(body);
}

template <class Header> bool receiveMessage(const Channel &channel, Header &header, std::string &body) {
  size_t size = 0;
  if (!channel.receive(&header, sizeof header) || !channel.receive(&size, sizeof size))
    return false;
  body.resize(size);
  return channel.receive(body.data(), size);
}

void serve(const Channel &channel) {
  Request request{};
  std::string input;
  while (receiveMessage(channel, request, input)) {
    std::string output;
    Outcome outcome = Outcome::Converted;
    ForkedServer::runLimited(request.budget.cpuSeconds, request.budget.bytes, [&] {
      if (Error fault = runGuarded([&] { output = request.convert(input); })) {
        outcome = Outcome::Faulted;
        sendMessage(channel, outcome, toString(std::move(fault)));
      }
    });
    if (outcome == Outcome::Faulted || !sendMessage(channel, outcome, output) ||
        !ForkedServer::awaitRequest(idleTimeout))
      break;
  }
}

Outcome ask(ForkedServer &server, Request request, StringRef input, std::string &output) {
  if (!server.isRunning()) {
    consumeError(runGuarded([] {})); // Its first use takes locks, which a fork must not need.
    if (!server.start(serve))
      return Outcome::Unknown;
  }
  Outcome outcome = Outcome::Unknown;
  const bool hasAnswered =
      sendMessage(server.channel, request, input) && receiveMessage(server.channel, outcome, output);
  if (hasAnswered && outcome == Outcome::Converted)
    return outcome;
  const ForkedServer::End end = server.stop();
  if (hasAnswered)
    return outcome;
  if (end == ForkedServer::End::Unknown)
    return Outcome::Unknown;
  const bool isOutOfTime = end == ForkedServer::End::OutOfTime;
  output = isOutOfTime ? "LLVM does not come to an end with it" : "LLVM crashes on it";
  return isOutOfTime ? Outcome::OutOfTime : Outcome::Faulted;
}

/// A server that is one thread's for a while. Each task has a new thread, so the idle ones are shared.
class PooledServer {
public:
  PooledServer() {
    const std::scoped_lock lock(idle().mutex);
    server = idle().servers.empty() ? std::make_unique<ForkedServer>() : idle().servers.pop_back_val();
  }
  PooledServer(const PooledServer &) = delete;

  ~PooledServer() {
    const std::scoped_lock lock(idle().mutex);
    if (server->isRunning() && idle().servers.size() < maxIdle)
      idle().servers.push_back(std::move(server));
  }

  std::unique_ptr<ForkedServer> server;

private:
  static constexpr size_t maxIdle = 4;

  struct Idle {
    std::mutex mutex;
    SmallVector<std::unique_ptr<ForkedServer>, maxIdle> servers;
  };

  static Idle &idle() {
    static auto *idle =
        new Idle; // Never freed: threads may outlive the statics. A server ends when its channel closes.
    return *idle;
  }
};

} // namespace

Expected<std::string> ext::runIsolated(Conversion convert, StringRef input, Budget budget) {
  const PooledServer pooled;
  ForkedServer &server = *pooled.server;
  std::string output;
  const bool wasUsed = server.isRunning();
  Outcome outcome = ask(server, {convert, budget}, input, output);
  // A server that has been used may have left by now, or have been harmed by an earlier input.
  if (wasUsed && (outcome == Outcome::Unknown || outcome == Outcome::Faulted))
    outcome = ask(server, {convert, budget}, input, output);
  if (outcome == Outcome::Faulted || outcome == Outcome::OutOfTime)
    return createStringError(output);
  if (outcome == Outcome::Unknown)
    if (Error fault = runGuarded([&] { output = convert(input); }))
      return fault;
  return output;
}
