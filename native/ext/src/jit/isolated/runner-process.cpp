// The library's side of a program that has a process of its own. native/runner/ is the other.
#include "jit/in-process/executor.h"
#include "jit/isolated/protocol.h"
#include "llvm-native-c/JITPrograms.h"
#include "support/monitor.h"
#include "support/results.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringSwitch.h>

using namespace llvm;
using namespace ext;
using namespace ext::jit;
using protocol::Order;
using Cause = Fault::Cause;

namespace {

/// How long a program gets to say where it is before it is killed, and then to die.
constexpr int64_t grace = system::second;
/// A program that is stuck in the middle of a request must not hang its starter.
constexpr int64_t patience = 30 * system::second;
constexpr int64_t never = INT64_MAX;

template <class T> StringRef bytesOf(ArrayRef<T> items) {
  return {reinterpret_cast<const char *>(items.data()), items.size() * sizeof(T)};
}

Error lostRunner() {
  return failure(LLVMNativeErrorTrap,
                 "the program's process ended, or stopped answering, while code was linked into it",
                 {{"kind", "trap"}});
}

class RunnerProcess final : public Executor {
public:
  RunnerProcess(std::unique_ptr<system::Process> process, size_t maxBuffer)
      : process(std::move(process)), maxBuffer(maxBuffer) {}

  Expected<PerLane<Range>> allocate(const PerLane<Need> &needs, Neighbour near) override {
    Expected<PerLane<Range>> ranges = arena.allocate(needs, near, [&](size_t size) {
      uint64_t address = size == protocol::firstReservation ? std::exchange(greeting.reserved, 0) : 0;
      return address || ask(Order::Reserve, {size}, "", address) ? address : 0;
    });
    return isLost ? (consumeError(ranges.takeError()), lostRunner()) : std::move(ranges);
  }

  Error write(Range range, ArrayRef<char> content, unsigned protection, bool) override {
    tell(Order::Write, {range.start, range.end, protection}, bytesOf(content));
    return Error::success();
  }

  void load(const Image &image) override {
    if (image.frames)
      tell(Order::AddFrames, {image.frames});
  }

  Error startChecks(unsigned checks) override {
    tell(Order::StartChecks, {checks});
    symbols.clear();
    return Error::success();
  }

  uintptr_t findSymbol(Session &, const char *name) override {
    consumeError(prefetch(name));
    return symbols.lookup(name);
  }

  Error prefetch(ArrayRef<const char *> names) {
    std::string list;
    SmallVector<uint64_t *> results;
    for (StringRef name : names)
      if (auto [entry, isNew] = symbols.try_emplace(name, 0); isNew) {
        list.append(name).push_back('\0');
        results.push_back(&entry->second);
      }
    SmallVector<uint64_t> addresses(results.size());
    if (!results.empty() && !ask(Order::Find, {}, list, addresses))
      return lostRunner();
    for (auto [result, address] : zip(results, addresses))
      *result = address;
    return Error::success();
  }

  void tell(Order order, ArrayRef<uint64_t> numbers, StringRef rest = "") {
    const protocol::Header header{order, bytesOf(numbers).size() + rest.size()};
    for (StringRef part : {bytesOf(ArrayRef(header)), bytesOf(numbers), rest})
      unsent += part;
  }

  bool send() { return !(isLost |= !process->channel().send(std::exchange(unsent, {}))); }

  bool ask(Order order, ArrayRef<uint64_t> numbers, StringRef rest, MutableArrayRef<uint64_t> answer) {
    tell(order, numbers, rest);
    return send() && !(isLost |= !process->channel().receive(answer.data(), answer.size() * sizeof(uint64_t)));
  }

  void start(ArrayRef<uint64_t> plan, unsigned resultMask, int64_t limit) {
    tell(Order::Run, {resultMask, symbols.contains("__llvm_native.ask")}, bytesOf(plan));
    timeout = limit;
    nextStep = timeout ? system::now() + timeout : never;
    send();
  }

  /// Returns the exit code, or -1.
  Expected<int> await(int64_t until, protocol::Question &question) {
    constexpr int64_t cancellationDelay = 10 * system::millisecond;
    for (int64_t time = system::now(); time < until && !Monitor::current().isCancelled(); time = system::now()) {
      const int64_t wake = std::min({until, nextStep, Monitor::current() ? time + cancellationDelay : never});
      const bool isAsking = process->exchange(wake) && process->channel().receive(&question, sizeof question);
      if (isOver())
        return outcome();
      if (isAsking && stage == Stage::Running)
        return -1;
      question = {};
    }
    return -1;
  }

  const std::unique_ptr<system::Process> process;
  protocol::Greeting greeting = {};

private:
  enum class Stage : uint8_t { Running, Interrupted, Killed };

  /// Takes the next step towards the end, if one is due.
  bool isOver() {
    for (auto [text, name] : zip(process->output, std::array{"stdout", "stderr"}))
      if (text.size() > maxBuffer) {
        text.resize(maxBuffer);
        stop(Cause::MaxBuffer, name, maxBuffer);
      }
    if (process->hasEnded && process->isDrained)
      return true;
    const bool isLate = system::now() >= nextStep;
    if (stage == Stage::Killed)
      return isLate;
    // What a program left running may still write, unless the program itself went wrong.
    if (stage == Stage::Running && isLate)
      stop(Cause::Timeout, "", timeout / 1000);
    else if (isLate || (process->hasEnded && (limit || record().hasFault || process->ending.signal[0])))
      enter(Stage::Killed);
    return false;
  }

  void stop(Cause cause, const char *text, uint64_t number) {
    if (limit)
      return;
    limit.emplace().reset(cause, text, number);
    if (stage == Stage::Running)
      enter(process->hasEnded ? Stage::Killed : Stage::Interrupted);
  }

  void enter(Stage next) {
    stage = next;
    nextStep = system::now() + grace;
    if (stage == Stage::Killed)
      process->kill();
    else
      process->interrupt();
  }

  /// The program could write to it, so nothing in it is trusted.
  protocol::Record record() const {
    protocol::Record record{};
    process->record.copy(reinterpret_cast<char *>(&record), sizeof record);
    Fault &fault = record.fault;
    fault.text.back() = fault.reason.back() = '\0';
    fault.noteCount = std::min(fault.noteCount, fault.notes.size());
    fault.trace.depth = std::min(fault.trace.depth, fault.trace.addresses.size());
    for (auto &[text, trace] : fault.notes) {
      text.back() = '\0';
      trace.depth = std::min(trace.depth, trace.addresses.size());
    }
    return record;
  }

  Expected<int> outcome() {
    const auto [hasFault, fault] = record();
    if (hasFault && !(limit && fault.cause == Cause::Timeout))
      return describe(fault, *this);
    if (limit) {
      limit->trace = fault.trace;
      return describe(*limit, *this);
    }
    const StringRef signal = process->ending.signal.data();
    if (signal.empty())
      return process->ending.exitCode;
    // The program has replaced the runner's handler, or the signal came from outside.
    const char *kind = StringSwitch<const char *>(signal)
                           .Cases({"SIGSEGV", "SIGBUS"}, "memory")
                           .Case("SIGFPE", "arithmetic")
                           .Default("trap");
    return failure(LLVMNativeErrorTrap, "the program was ended by the signal " + signal,
                   {{"kind", kind}, {"signal", signal.str()}});
  }

  const size_t maxBuffer;
  std::string unsent;
  bool isLost = false;
  StringMap<uint64_t> symbols;

  int64_t timeout = 0;
  Stage stage = Stage::Running;
  int64_t nextStep = never;
  /// The limit that the program has passed.
  std::optional<Fault> limit;
};

LLVMErrorRef withRunner(LLVMNativeJITSessionRef handle, function_ref<Error(RunnerProcess &)> use) {
  Session &session = *handle->session;
  return wrap(session.isIsolated ? use(static_cast<RunnerProcess &>(*session.executor))
                                 : misuse("the session has no process of its own"));
}

} // namespace

LLVMErrorRef LLVMNativeJITIsolateSession(LLVMNativeJITSessionRef handle, const char *const *words, size_t wordCount,
                                         const char *const *environment, size_t entryCount, const char *folder,
                                         const char *input, size_t inputLength, size_t maxBuffer) {
  if (wordCount == 0)
    return wrap(misuse("the program needs a name"));
  const std::string path = system::runnerPath();
  std::string problem;
  std::unique_ptr<system::Process> process = system::Process::start({path,
                                                                     {words, words + wordCount},
                                                                     {environment, environment + entryCount},
                                                                     folder,
                                                                     {input, inputLength},
                                                                     sizeof(protocol::Record),
                                                                     patience},
                                                                    problem);
  if (!process)
    return wrap(misuse("the system refuses to start " + path + ": " + problem));
  handle->session->executor = std::make_shared<RunnerProcess>(std::move(process), maxBuffer);
  handle->session->isIsolated = true;
  return nullptr;
}

LLVMErrorRef LLVMNativeJITPrefetchSymbols(LLVMNativeJITSessionRef handle, const char *const *names, size_t count) {
  return withRunner(handle, [&](RunnerProcess &runner) { return runner.prefetch({names, count}); });
}

LLVMBool LLVMNativeJITIsRuntimeName(const char *name) { return system::findInRuntime(name) != nullptr; }

LLVMErrorRef LLVMNativeJITConnectRunner(LLVMNativeJITSessionRef handle, int *processId) {
  return withRunner(handle, [&](RunnerProcess &runner) -> Error {
    if (runner.process->channel().receive(&runner.greeting, sizeof runner.greeting)) {
      *processId = static_cast<int>(runner.greeting.processId);
      return Error::success();
    }
    handle->session->isIsolated = false;
    handle->session->executor = {std::shared_ptr<void>(), &thisProcess()};
    return misuse("the system does not let llvm-native-runner run, or start the program's process");
  });
}

LLVMErrorRef LLVMNativeJITStartProgram(LLVMNativeJITSessionRef handle, const uint64_t *plan, size_t planLength,
                                       unsigned resultMask, const char *const *names, size_t nameCount,
                                       const uint64_t *addresses, size_t addressCount) {
  return withRunner(handle, [&](RunnerProcess &runner) -> Error {
    if (nameCount != addressCount)
      return misuse("each name needs one address");
    std::string overrides = bytesOf(ArrayRef(addresses, addressCount)).str();
    for (StringRef name : ArrayRef(names, nameCount))
      overrides.append(name).push_back('\0');
    runner.tell(Order::Interpose, {addressCount}, overrides);
    runner.start({plan, planLength}, resultMask, handle->timeout);
    return Error::success();
  });
}

LLVMErrorRef LLVMNativeJITAwaitProgram(LLVMNativeJITSessionRef handle, double milliseconds, int *exitCode, void **asker,
                                       int *number) {
  return withRunner(handle, [&](RunnerProcess &runner) {
    constexpr double longest = 1e12;
    protocol::Question question{};
    const auto patience = static_cast<int64_t>(std::min(milliseconds, longest) * system::millisecond);
    Error error = runner.await(system::now() + patience, question).moveInto(*exitCode);
    *asker = reinterpret_cast<void *>(question.asker);
    *number = static_cast<int>(question.number);
    return error;
  });
}

LLVMErrorRef LLVMNativeJITAnswerProgram(LLVMNativeJITSessionRef handle, void *answer) {
  return withRunner(handle, [&](RunnerProcess &runner) {
    runner.tell(Order::Answer, {reinterpret_cast<uintptr_t>(answer)});
    runner.send(); // If the program is gone, waiting for it tells why.
    return Error::success();
  });
}

const char *LLVMNativeJITGetProgramOutput(LLVMNativeJITSessionRef handle, int descriptor, size_t *length) {
  StringRef text;
  LLVMConsumeError(withRunner(handle, [&](RunnerProcess &runner) {
    text = runner.process->output[descriptor != 1];
    return Error::success();
  }));
  return lendString(text, length);
}
