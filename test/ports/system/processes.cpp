#include "checks.h"

#include <chrono>
#include <cstdlib>
#include <cstring>
#include <thread>

namespace checks {
namespace {

using Status = system::HelperResult::Status;
using End = system::HelperServer::End;

constexpr size_t recordSize = 16;
constexpr int64_t patience = 60 * system::second;
char *childRecord;

[[noreturn]] void loopForever() {
  for (volatile int count = 0;;)
    count = count + 1;
}

void crash() {
  const volatile uintptr_t address = 8;
  *reinterpret_cast<volatile int *>(address) = 0;
}

std::unique_ptr<system::Process> startChild(std::vector<std::string> arguments, std::string input = "") {
  arguments.insert(arguments.begin(), "a name");
  std::string problem;
  auto process = system::Process::start(
      {system::runnerPath(), arguments, {"GREETING=hello there"}, beside(""), std::move(input), recordSize, patience},
      problem);
  EXPECT(problem.empty());
  return process;
}

void awaitEnd(system::Process &process) {
  for (const int64_t deadline = system::now() + patience;
       !(process.hasEnded && process.isDrained) && system::now() < deadline;)
    process.exchange(deadline);
  EXPECT(process.hasEnded && process.isDrained);
}

/// Waits for the child's byte.
void awaitRequest(system::Process &process) {
  for (const int64_t deadline = system::now() + patience;
       !process.exchange(deadline) && !process.hasEnded && system::now() < deadline;) {
  }
  char byte = 0;
  EXPECT(process.channel().receive(&byte, 1) && byte == '?');
}

bool doWork(std::span<const std::string> words) {
  if (words[0] == "crash")
    crash();
  if (words[0] == "loop")
    loopForever();
  system::writeError(words[1]);
  return words[0] == "succeed";
}

void serveRequests(const system::Channel &channel) {
  for (char request = 0; channel.receive(&request, 1);) {
    system::HelperServer::runLimited(1, 64 << 20, [&] {
      if (request == 'c')
        crash();
      if (request == 'l')
        loopForever();
      for (int i = 0; request == 'm' && i < 2000; ++i) {
        auto *volatile block = static_cast<char *>(std::malloc(1 << 20));
        std::memset(block, 1, 1 << 20);
      }
    });
    ++request;
    if (!channel.send({&request, 1}) || !system::HelperServer::awaitRequest(patience))
      break;
  }
}

} // namespace

int runAsChild(int count, char **words) {
  const auto [channel, record] = system::superviseProgram(recordSize);
  if constexpr (!system::isLinux)
    system::serveIfHelper(words[0], channel);
  std::strcpy(childRecord = static_cast<char *>(record), "started");
  const std::string_view mode = words[1];
  if (mode == "crash")
    crash();
  if (mode == "echo") {
    for (const char *word : std::span(words, count))
      std::fprintf(stderr, "[%s]", word);
    std::fprintf(stderr, "%s %d\n", std::getenv("GREETING"), std::fopen("generated.so", "r") != nullptr);
    for (int letter = 0; (letter = std::getchar()) != EOF;)
      std::putchar(letter);
    return 42;
  }
  system::handleInterruptions([](const system::Interruption &interruption) -> bool {
    std::strcpy(childRecord, interruption.kind == system::Interruption::Kind::Timer ? "interrupted" : "faulted");
    std::_Exit(3);
  });
  system::prepareThread(record);
  channel.send("?");
  if (char answer = 0; mode == "ask")
    return channel.receive(&answer, 1) ? answer : 0;
  if (mode == "limit")
    system::limitRemainingTime();
  for (;;)
    std::this_thread::sleep_for(std::chrono::hours(1));
}

CHECK(programInputAndOutput) {
  const std::string input = std::string(300'000, 'x') + "\r\n\x1A\n";
  const auto process = startChild({"echo", "", "two words", R"(a"b\"c\)"}, input);
  awaitEnd(*process);
  EXPECT(process->output[0] == input);
  EXPECT(process->output[1] == "[a name][echo][][two words][a\"b\\\"c\\]hello there 1\n");
  EXPECT(process->ending.exitCode == 42 && !process->ending.signal[0]);
  EXPECT(process->record.c_str() == std::string("started"));
}

CHECK(programAsks) {
  const auto process = startChild({"ask"});
  awaitRequest(*process);
  EXPECT(process->channel().send("\x07"));
  awaitEnd(*process);
  EXPECT(process->ending.exitCode == 7);
}

CHECK(programCrashes) {
  const auto process = startChild({"crash"});
  awaitEnd(*process);
  EXPECT(process->ending.signal.data() == std::string("SIGSEGV") && process->record.c_str() == std::string("started"));
}

CHECK(programIsInterrupted) {
  const auto process = startChild({"sleep"});
  awaitRequest(*process);
  process->interrupt();
  awaitEnd(*process);
  EXPECT(process->ending.exitCode == 3 && process->record.c_str() == std::string("interrupted"));
}

CHECK(programIsKilled) {
  for (const char *mode : {"sleep", "limit"}) {
    const auto process = startChild({mode});
    awaitRequest(*process);
    if (mode == std::string("sleep"))
      process->kill();
    awaitEnd(*process);
    EXPECT(process->ending.signal[0]);
  }
}

CHECK(programIsMissing) {
  std::string problem;
  EXPECT(!system::Process::start({beside("missing"), {"missing"}}, problem) && !problem.empty());
}

CHECK(helperWorks) {
  auto run = [](const char *what, const std::string &text = "") {
    static int polls;
    polls = what == std::string("loop") ? 10 : INT32_MAX;
    return system::runInHelper(doWork, std::array<std::string, 2>{what, text}, patience, [] { return --polls < 0; });
  };
  const std::string text(200'000, 'y');
  const system::HelperResult result = run("succeed", text);
  EXPECT(result.status == Status::Succeeded && result.output == text);
  EXPECT(run("fail").status == Status::Failed);
  EXPECT(run("crash").status == Status::Crashed);
  EXPECT(run("loop").status == Status::Killed);
}

CHECK(helperServes) {
  for (auto [last, end] :
       {std::pair('a', End::Unknown), {'c', End::Crashed}, {'m', End::Crashed}, {'l', End::OutOfTime}}) {
    system::HelperServer server;
    EXPECT(server.start(serveRequests));
    auto ask = [&](char request) {
      char answer = 0;
      return server.channel.send({&request, 1}) && server.channel.receive(&answer, 1) && answer == request + 1;
    };
    EXPECT(ask('x') && ask('y'));
    EXPECT(ask(last) == (end == End::Unknown));
    EXPECT(server.stop() == end && !server.isRunning());
  }
}

} // namespace checks
