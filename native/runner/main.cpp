// Carries out the library's orders, and then is the program: `main` here calls the program's, and exits as it does.
#include "jit/runtime/support.h"
#include "jit/sanitize/runtime/runtime.h"
#include "llvm-native-c/JITCompile.h"
#include "runner.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <mutex>

using namespace ext;
using namespace ext::jit;
using protocol::Order;

namespace {

/// Never freed, as the program's last code runs after the static destructors.
struct Loaded {
  system::Channel channel;
  std::vector<Range> all;
  std::vector<Range> variables;
  std::vector<uint64_t> plan;
  std::array<std::span<const uint64_t>, 2> destructors;
} *loaded;

[[noreturn]] void giveUp(const char *text) { raiseFault(Fault::Cause::Trap, text); }

void receive(void *bytes, size_t size) {
  if (!loaded->channel.receive(bytes, size))
    giveUp("the program has closed the descriptor that lazy compilation needs; run it without lazy");
}

void answer(std::span<const uint64_t> numbers) {
  loaded->channel.send({reinterpret_cast<const char *>(numbers.data()), numbers.size_bytes()});
}

void write(size_t size) {
  std::array<uint64_t, 3> numbers;
  receive(numbers.data(), sizeof numbers);
  const auto [start, end, protection] = numbers;
  const uintptr_t page = system::pageSize();
  auto protect = [&, start = start, end = end](unsigned flags) {
    if (!system::protectMemory(start & -page, ((end + page - 1) & -page) - (start & -page), flags))
      giveUp("the system refuses to map the code");
  };
  constexpr unsigned readWrite = system::Readable | system::Writable;
  protect(readWrite);
  receive(reinterpret_cast<void *>(start), size - sizeof numbers);
  if (protection != readWrite)
    protect(protection);
  loaded->all.push_back({start, end});
  if (protection & system::Writable)
    loaded->variables.push_back({start, end});
  if (protection & system::Executable)
    runner::addCode({start, end});
}

void startChecks(unsigned checks) {
  if (const char *problem = sanitizer::start(runner::checks = checks))
    giveUp(problem);
  if (checks & LLVMNativeJITCheckMemory)
    system::raiseStackLimit(checkedStackSize);
}

/// Carries out orders up to Run or Answer, and returns the numbers of that.
std::vector<uint64_t> serve() {
  for (;;) {
    protocol::Header header{};
    receive(&header, sizeof header);
    if (header.order == Order::Write) {
      write(header.size);
      continue;
    }
    std::vector<uint64_t> numbers(header.size / sizeof(uint64_t) + 1);
    receive(numbers.data(), header.size);
    const std::string_view text(reinterpret_cast<const char *>(numbers.data()), header.size);
    switch (header.order) {
    case Order::Reserve:
      answer({{system::reserveMemory(numbers[0])}});
      break;
    case Order::StartChecks:
      startChecks(numbers[0]);
      break;
    case Order::Find: {
      std::vector<uint64_t> addresses;
      for (size_t at = 0; at < text.size(); at = text.find('\0', at) + 1)
        addresses.push_back(reinterpret_cast<uintptr_t>(runner::findSymbol(&text[at])));
      answer(addresses);
      break;
    }
    case Order::AddFrames:
      system::registerFrames(numbers[0]);
      break;
    case Order::Interpose:
      runner::interpose({&numbers[1], numbers[0]}, text.substr((1 + numbers[0]) * sizeof(uint64_t)));
      break;
    default:
      system::indexFrames(); // After a fault, the allocator may not work.
      return numbers;
    }
  }
}

std::span<const uint64_t> takePart(const uint64_t *&next) {
  const uint64_t *first = next;
  while (*next)
    ++next;
  return {first, next++};
}

void runDestructors(size_t part) {
  if (loaded)
    for (uint64_t address : loaded->destructors[part])
      reinterpret_cast<void (*)()>(address)();
}

void runUsualDestructors() { runDestructors(0); }

void runLastDestructors() {
  runDestructors(1);
  if (!(runner::checks & LLVMNativeJITCheckForLeaks) || !runner::isFirstProcess())
    return;
  runner::listThreadLocals(loaded->variables);
  if (Fault leak{}; sanitizer::findLeaks(loaded->all, loaded->variables, leak)) {
    std::fflush(nullptr);
    runner::endWith(leak);
  }
}

#ifdef __linux__
// As in an executable, the exit handlers that a destructor adds run between these two.
[[gnu::destructor]] void atUsualEnd() { runUsualDestructors(); }
[[gnu::destructor(101)]] void atLastEnd() { runLastDestructors(); }
#else
// Elsewhere, destructors are exit handlers themselves.
[[maybe_unused]] const bool hasEnds = std::atexit(runLastDestructors) == 0 && std::atexit(runUsualDestructors) == 0;
#endif

} // namespace

bool runner::isChannel(int descriptor) { return descriptor == loaded->channel.handle; }

void *runner::ask(void *asker, int number) {
  if (!isFirstProcess())
    giveUp("a forked process has called a function that is not compiled yet; run the program without lazy");
  struct Exchange {
    protocol::Question question;
    uint64_t answer;
  } exchange{{reinterpret_cast<uintptr_t>(asker), number}};
  auto run = [](void *payload) {
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    auto &[question, answer] = *static_cast<Exchange *>(payload);
    loaded->channel.send({reinterpret_cast<const char *>(&question), sizeof question});
    answer = serve()[0];
  };
  const int savedErrno = errno;
  system::withoutSignals(run, &exchange);
  errno = savedErrno;
  return reinterpret_cast<void *>(exchange.answer);
}

int main(int count, char **words, char **environment) {
  const auto [channel, record] = system::superviseProgram(sizeof(protocol::Record));
  if constexpr (!system::isLinux)
    system::serveIfHelper(words[0], channel);
  loaded = new Loaded{channel};
  runner::watchForFaults(*static_cast<protocol::Record *>(record));
  runner::watchThread(0);
  const protocol::Greeting greeting{system::processId(), system::reserveMemory(protocol::firstReservation)};
  channel.send({reinterpret_cast<const char *>(&greeting), sizeof greeting});
  loaded->plan = serve();
  runner::watchThread(system::stackLimit());
  const uint64_t *next = loaded->plan.data();
  const uint64_t resultMask = *next++;
  system::hideChannel(loaded->channel, *next++);

  using Function = int (*)(int, char **, char **);
  const auto programMain = reinterpret_cast<Function>(takePart(next)[0]);
  for (auto resolvers = takePart(next); !resolvers.empty(); resolvers = resolvers.subspan(2))
    *reinterpret_cast<void **>(resolvers[1]) =
        reinterpret_cast<void *(*)(uint64_t)>(resolvers[0])(system::processorCapabilities());
  const auto constructors = takePart(next);
  loaded->destructors = {takePart(next), takePart(next)};
  errno = 0;
  for (uint64_t address : constructors)
    reinterpret_cast<Function>(address)(count, words, environment);
  return static_cast<int>(programMain(count, words, system::environment()) & resultMask);
}
