// A fork costs as much as dozens of small jobs, so the copy stays for a moment in case more follow.
#include "io/isolate.h"
#include "support/fork.h"
#include "support/guard.h"

#include <llvm/Support/Errno.h>

#include <array>
#include <csignal>
#include <fstream>
#include <mutex>

#include <poll.h>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace llvm;
using namespace ext;

namespace {

constexpr int idleMilliseconds = 500;

struct Request {
  Conversion convert;
  Budget budget;
};

enum class Outcome : char { Converted, Faulted, Endless, Unknown };

bool sendBytes(int socket, const void *bytes, size_t size) {
  for (const auto *next = static_cast<const char *>(bytes); size > 0;) {
    const ssize_t sent = sys::RetryAfterSignal(-1, send, socket, next, size, MSG_NOSIGNAL);
    if (sent <= 0)
      return false;
    next += sent;
    size -= sent;
  }
  return true;
}

bool receiveBytes(int socket, void *bytes, size_t size) {
  for (auto *next = static_cast<char *>(bytes); size > 0;) {
    const ssize_t received = sys::RetryAfterSignal(-1, recv, socket, next, size, 0);
    if (received <= 0)
      return false;
    next += received;
    size -= received;
  }
  return true;
}

template <class Header> bool sendMessage(int socket, Header header, StringRef body) {
  const size_t size = body.size();
  return sendBytes(socket, &header, sizeof header) && sendBytes(socket, &size, sizeof size) &&
         sendBytes(socket, body.data(), size);
}

template <class Header> bool receiveMessage(int socket, Header &header, std::string &body) {
  size_t size = 0;
  if (!receiveBytes(socket, &header, sizeof header) || !receiveBytes(socket, &size, sizeof size))
    return false;
  body.resize(size);
  return receiveBytes(socket, body.data(), size);
}

void impose(Budget budget) {
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(budget.cpuSeconds);
  setitimer(ITIMER_PROF, &timer, nullptr);
  // A lock that another thread held at the fork is never released here, and waiting for it takes no CPU time.
  alarm(budget.cpuSeconds * 20);

  size_t pages = 0;
  rlimit limit{};
  if (!(std::ifstream("/proc/self/statm") >> pages) || getrlimit(RLIMIT_AS, &limit) != 0)
    return;
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_max, pages * sysconf(_SC_PAGESIZE) + budget.bytes);
  setrlimit(RLIMIT_AS, &limit);
}

void hearSignals() {
  sigset_t heard;
  sigemptyset(&heard);
  for (int number : {SIGPROF, SIGALRM, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT})
    sigaddset(&heard, number);
  std::signal(SIGPROF, SIG_DFL);
  std::signal(SIGALRM, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &heard, nullptr);
}

void serve() {
  hearSignals();
  Request request{};
  std::string input;
  pollfd waiting{childChannel, POLLIN, 0};
  rlimit usual{};
  getrlimit(RLIMIT_AS, &usual);
  while (receiveMessage(childChannel, request, input)) {
    impose(request.budget);
    std::string output;
    if (Error fault = runGuarded([&] { output = request.convert(input); })) {
      sendMessage(childChannel, Outcome::Faulted, toString(std::move(fault)));
      break;
    }
    setrlimit(RLIMIT_AS, &usual);
    if (!sendMessage(childChannel, Outcome::Converted, output) || poll(&waiting, 1, idleMilliseconds) <= 0)
      break;
  }
}

/// The parent's side of one copy of the process.
class Child {
public:
  Child() = default;
  Child(const Child &) = delete;
  ~Child() { stop(); }

  bool isRunning() const { return process > 0; }

  Outcome ask(Request request, StringRef input, std::string &output) {
    if (!isRunning() && !start())
      return Outcome::Unknown;
    Outcome outcome = Outcome::Unknown;
    const bool hasAnswered = sendMessage(socket, request, input) && receiveMessage(socket, outcome, output);
    if (hasAnswered && outcome == Outcome::Converted)
      return outcome;
    const int signal = stop();
    if (hasAnswered)
      return outcome;
    output = signal == SIGPROF ? "LLVM does not come to an end with it" : "LLVM crashes on it";
    if (signal == 0 || signal == SIGALRM)
      return Outcome::Unknown;
    return signal == SIGPROF ? Outcome::Endless : Outcome::Faulted;
  }

private:
  bool start() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
      return false;
    process = forkChild(ends[1], serve);
    close(ends[1]);
    socket = ends[0];
    if (!isRunning())
      close(socket);
    return isRunning();
  }

  /// The signal that ended the child, or 0.
  int stop() {
    if (!isRunning())
      return 0;
    shutdown(socket, SHUT_RDWR);
    close(socket);
    int status = 0;
    sys::RetryAfterSignal(-1, waitpid, std::exchange(process, 0), &status, 0);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  }

  pid_t process = 0;
  int socket = -1;
};

/// A child that is one thread's for a while. Each task has a new thread, so the idle ones are shared.
class Loan {
public:
  Loan() {
    const std::scoped_lock lock(idle().mutex);
    child = idle().children.empty() ? std::make_unique<Child>() : idle().children.pop_back_val();
  }
  Loan(const Loan &) = delete;

  ~Loan() {
    const std::scoped_lock lock(idle().mutex);
    if (child->isRunning() && idle().children.size() < maxIdle)
      idle().children.push_back(std::move(child));
  }

  std::unique_ptr<Child> child;

private:
  static constexpr size_t maxIdle = 4;

  struct Idle {
    std::mutex mutex;
    SmallVector<std::unique_ptr<Child>, maxIdle> children;
  };

  static Idle &idle() {
    static auto *idle = new Idle; // Never freed: threads may outlive the statics. A child ends when its socket closes.
    return *idle;
  }
};

} // namespace

Expected<std::string> ext::runIsolated(Conversion convert, StringRef input, Budget budget) {
  const Loan loan;
  Child &child = *loan.child;
  std::string output;
  const bool wasUsed = child.isRunning();
  Outcome outcome = child.ask({convert, budget}, input, output);
  // A child that has been used may have left by now, or have been harmed by an earlier input.
  if (wasUsed && (outcome == Outcome::Unknown || outcome == Outcome::Faulted))
    outcome = child.ask({convert, budget}, input, output);
  if (outcome == Outcome::Faulted || outcome == Outcome::Endless)
    return createStringError(output);
  if (outcome == Outcome::Unknown)
    if (Error fault = runGuarded([&] { output = convert(input); }))
      return fault;
  return output;
}
