// Copies of this process, for work that no guard can contain.
#include "system/posix/posix.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <tuple>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ext::system {
namespace {

/// Where a child finds the one descriptor that it keeps.
constexpr int childChannel = 3;
constexpr size_t stackSize = size_t{8} << 20;
constexpr int pollMilliseconds = 20;
constexpr rlim_t maxFileSize = INT32_MAX;

/// Repeats a system call that a signal has interrupted.
ssize_t retry(auto call) {
  for (;;)
    if (const ssize_t result = call(); result >= 0 || errno != EINTR)
      return result;
}

/// The parent's files and connections must close when the parent closes them.
void closeAllBut(int channel) {
  dup2(channel, childChannel);
  for (int descriptor = 0; descriptor < childChannel; ++descriptor)
    close(descriptor);
  closeFrom(childChannel + 1);
}

[[noreturn]] void becomeChild(int channel, std::function<void()> &body) {
  closeAllBut(channel);
  const rlimit noCore{};
  setrlimit(RLIMIT_CORE, &noCore);

  // On a thread of its own, neither a C++ exception nor a guard can lead back into the copy of the caller.
  const auto run = [](void *payload) -> void * {
    (*static_cast<std::function<void()> *>(payload))();
    _exit(EXIT_SUCCESS);
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackSize);
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, run, &body) == 0)
    pthread_join(thread, nullptr);
  _exit(EXIT_FAILURE);
}

/// Runs `body` in a child that starts with every signal blocked. Returns its id, or -1 with errno set.
pid_t forkChild(int channel, std::function<void()> body) {
  // The host's signal handlers, run in the child, would report to the parent.
  sigset_t all;
  sigset_t usual;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &usual);
  const pid_t process = fork();
  if (process == 0)
    becomeChild(channel, body);
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  return process;
}

void unblockFatalSignals() {
  sigset_t fatal;
  sigemptyset(&fatal);
  for (int number : {SIGPROF, SIGALRM, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT})
    sigaddset(&fatal, number);
  std::signal(SIGPROF, SIG_DFL);
  std::signal(SIGALRM, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &fatal, nullptr);
}

/// Gives the child what a new program has: default signal handling, standard streams, and no exit handlers.
[[noreturn]] void runAsProgram(const std::function<bool()> &work) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  prctl(PR_SET_DUMPABLE, 0); // A system that pipes core dumps to a program ignores their limit.
  for (int number = 1; number < NSIG; ++number)
    signal(number, number == SIGXFSZ ? SIG_IGN : SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);

  rlimit fileSize{};
  getrlimit(RLIMIT_FSIZE, &fileSize);
  fileSize.rlim_cur = std::min(fileSize.rlim_cur, maxFileSize);
  setrlimit(RLIMIT_FSIZE, &fileSize);

  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  dup2(childChannel, STDOUT_FILENO);
  dup2(childChannel, STDERR_FILENO);
  std::ignore = std::atexit([] { _exit(EXIT_FAILURE); });
  _exit(work() ? EXIT_SUCCESS : EXIT_FAILURE);
}

/// Zero where the system does not tell.
int64_t processorTimeOf(pid_t child) {
  clockid_t clock{};
  timespec time{};
  if (clock_getcpuclockid(child, &clock) == 0)
    clock_gettime(clock, &time);
  return time.tv_sec * second + time.tv_nsec;
}

/// Collects the child's output until it ends. False if it is cancelled, or stalls.
bool collectOutput(pid_t child, int pipe, int64_t stallTimeout, bool (*isCancelled)(), std::string &output) {
  int64_t used = 0;
  int64_t lastRan = now();
  std::array<char, 16384> chunk;
  while (!isCancelled()) {
    pollfd readable{pipe, POLLIN, 0};
    if (poll(&readable, 1, pollMilliseconds) > 0) {
      const ssize_t size = retry([&] { return read(pipe, chunk.data(), chunk.size()); });
      if (size <= 0)
        return true;
      output.append(chunk.data(), size);
    } else if (const int64_t time = processorTimeOf(child); std::exchange(used, time) != time || time == 0) {
      lastRan = now();
    } else if (now() - lastRan > stallTimeout) {
      return false;
    }
  }
  return false;
}

HelperResult systemError(const char *action, int cause) {
  return {HelperResult::Status::SystemError, std::string("cannot ") + action + ": " + std::strerror(cause)};
}

/// The pages of this process's address space, or 0 if the system does not tell.
size_t countMappedPages() {
  std::array<char, 32> text{};
  const int file = open("/proc/self/statm", O_RDONLY);
  std::ignore = read(file, text.data(), text.size() - 1);
  close(file);
  return std::strtoull(text.data(), nullptr, 10);
}

} // namespace

bool HelperServer::start(void (*serve)(const Channel &)) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    return false;
  const pid_t child = forkChild(ends[1], [serve] {
    unblockFatalSignals();
    serve({childChannel});
  });
  process = std::max(child, 0);
  close(ends[1]);
  channel.handle = ends[0];
  if (!isRunning())
    close(ends[0]);
  return isRunning();
}

HelperServer::End HelperServer::stop() {
  if (!isRunning())
    return End::Unknown;
  shutdown(static_cast<int>(channel.handle), SHUT_RDWR);
  close(static_cast<int>(channel.handle));
  const auto child = static_cast<pid_t>(std::exchange(process, 0));
  int status = 0;
  retry([&] { return waitpid(child, &status, 0); });
  if (!WIFSIGNALED(status) || WTERMSIG(status) == SIGALRM)
    return End::Unknown;
  return WTERMSIG(status) == SIGPROF ? End::OutOfTime : End::Crashed;
}

void HelperServer::runLimited(uint64_t cpuSeconds, uint64_t bytes, const std::function<void()> &work) {
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(cpuSeconds);
  setitimer(ITIMER_PROF, &timer, nullptr);
  // Waiting for a lock that was inherited takes no CPU time.
  alarm(cpuSeconds * 20);

  rlimit usual{};
  const size_t pages = countMappedPages();
  const bool canLimit = pages > 0 && getrlimit(RLIMIT_AS, &usual) == 0;
  const rlimit limit{std::min<rlim_t>(usual.rlim_max, pages * pageSize() + bytes), usual.rlim_max};
  if (canLimit)
    setrlimit(RLIMIT_AS, &limit);
  work();
  if (canLimit)
    setrlimit(RLIMIT_AS, &usual);
}

bool HelperServer::awaitRequest(int64_t timeout) {
  pollfd waiting{childChannel, POLLIN, 0};
  return poll(&waiting, 1, static_cast<int>(timeout / millisecond)) > 0;
}

HelperResult runInHelper(HelperWork work, std::span<const std::string> words, int64_t stallTimeout,
                         bool (*isCancelled)()) {
  using enum HelperResult::Status;
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    return systemError("make a pipe", errno);
  const auto [readEnd, writeEnd] = ends;
  const pid_t child = forkChild(writeEnd, [&] { runAsProgram([&] { return work(words); }); });
  const int cause = errno;
  close(writeEnd);

  std::string output;
  const bool hasEnded = child > 0 && collectOutput(child, readEnd, stallTimeout, isCancelled, output);
  close(readEnd);
  if (child < 0)
    return systemError("start a process", cause);
  if (!hasEnded)
    kill(child, SIGKILL);
  int status = 0;
  if (retry([&] { return waitpid(child, &status, 0); }) < 0)
    return systemError("learn how the process ended", errno);
  if (!hasEnded)
    return {Killed};
  if (WIFSIGNALED(status))
    return {Crashed, strsignal(WTERMSIG(status)), std::move(output)};
  return {WEXITSTATUS(status) == EXIT_SUCCESS ? Succeeded : Failed, {}, std::move(output)};
}

} // namespace ext::system
