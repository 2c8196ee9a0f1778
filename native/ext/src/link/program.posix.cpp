#include "link/program.h"
#include "support/fork.h"
#include "support/monitor.h"

#include <llvm/Support/Errno.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <optional>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

using namespace llvm;
using namespace std::chrono_literals;

namespace {

using Clock = std::chrono::steady_clock;

constexpr int pollMilliseconds = 20;
constexpr rlim_t largestFile = INT32_MAX;

Error systemFailure(const char *action) {
  return createStringError(Twine("cannot ") + action + ": " + sys::StrError());
}

/// Gives the copy what a new program has: default signal handling, standard streams, and no exit handlers.
[[noreturn]] void runChild(function_ref<bool()> work) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  prctl(PR_SET_DUMPABLE, 0); // A system that pipes core dumps to a program ignores their limit.
#endif
  for (int number = 1; number < NSIG; ++number)
    signal(number, number == SIGXFSZ ? SIG_IGN : SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);

  rlimit fileSize{};
  getrlimit(RLIMIT_FSIZE, &fileSize);
  fileSize.rlim_cur = std::min(fileSize.rlim_cur, largestFile);
  setrlimit(RLIMIT_FSIZE, &fileSize);

  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(ext::childChannel, STDOUT_FILENO);
  dup2(ext::childChannel, STDERR_FILENO);
  std::ignore = std::atexit([] { _exit(EXIT_FAILURE); });
  _exit(work() ? EXIT_SUCCESS : EXIT_FAILURE);
}

/// Zero where the system does not tell.
std::chrono::nanoseconds processorTimeOf(pid_t child) {
  clockid_t clock{};
  timespec time{};
  if (clock_getcpuclockid(child, &clock) == 0)
    clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

/// Collects the child's output until it ends. False if it is cancelled, or does not run at all for `patience`.
bool follow(pid_t child, int pipe, Clock::duration patience, std::string &output) {
  std::chrono::nanoseconds used = 0ns;
  Clock::time_point lastRan = Clock::now();
  std::array<char, 16384> chunk;
  while (!ext::Monitor::current().isCancelled()) {
    pollfd readable{pipe, POLLIN, 0};
    if (poll(&readable, 1, pollMilliseconds) > 0) {
      const ssize_t size = sys::RetryAfterSignal(-1, read, pipe, chunk.data(), chunk.size());
      if (size <= 0)
        return true;
      output.append(chunk.data(), size);
    } else if (const auto now = processorTimeOf(child); std::exchange(used, now) != now || now == 0ns) {
      lastRan = Clock::now();
    } else if (Clock::now() - lastRan > patience) {
      return false;
    }
  }
  return false;
}

/// Nothing if the child had to be stopped.
Expected<std::optional<ext::ProgramEnd>> attempt(function_ref<bool()> work, Clock::duration patience) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    return systemFailure("make a pipe");
  const auto [readEnd, writeEnd] = ends;

  const pid_t child = ext::forkChild(writeEnd, [&] { runChild(work); });
  Error error = child < 0 ? systemFailure("start a process") : Error::success();
  close(writeEnd);

  ext::ProgramEnd outcome;
  const bool hasEnded = !error && follow(child, readEnd, patience, outcome.output);
  close(readEnd);
  if (error)
    return error;
  if (!hasEnded)
    kill(child, SIGKILL);
  int status = 0;
  if (sys::RetryAfterSignal(-1, waitpid, child, &status, 0) < 0)
    return systemFailure("learn how the process ended");
  if (!hasEnded)
    return std::nullopt;
  outcome.succeeded = WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SUCCESS;
  if (WIFSIGNALED(status))
    outcome.crash = strsignal(WTERMSIG(status));
  return outcome;
}

} // namespace

Expected<ext::ProgramEnd> ext::runAsProgram(function_ref<bool()> work) {
  // A child that stands still may be waiting for a lock that it inherited, so it is replaced. The patience doubles, as
  // it may only have been waiting for a slow disk.
  constexpr auto longestPatience = 64s;
  for (auto patience = 2s; patience <= longestPatience; patience *= 2) {
    Expected<std::optional<ProgramEnd>> outcome = attempt(work, patience);
    if (!outcome)
      return outcome.takeError();
    if (*outcome)
      return std::move(**outcome);
    if (Error cancelled = Monitor::current().check())
      return cancelled;
  }
  return createStringError("the process stood still for over a minute");
}
