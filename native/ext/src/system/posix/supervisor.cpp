#include "system/posix/posix.h"
#include "system/posix/supervision.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <tuple>
#include <utility>

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace ext::system {
namespace {

#ifdef __linux__
constexpr int anyKindOfChild = __WALL;
#else
constexpr int anyKindOfChild = 0;
#endif

const char *nameOfSignal(int number) {
#define NAMED(signal)                                                                                                  \
  {                                                                                                                    \
    signal, #signal                                                                                                    \
  }
  constexpr std::pair<int, const char *> names[] = {
      NAMED(SIGHUP),    NAMED(SIGINT),  NAMED(SIGQUIT),   NAMED(SIGILL),  NAMED(SIGTRAP),
      NAMED(SIGABRT),   NAMED(SIGBUS),  NAMED(SIGFPE),    NAMED(SIGKILL), NAMED(SIGUSR1),
      NAMED(SIGSEGV),   NAMED(SIGUSR2), NAMED(SIGPIPE),   NAMED(SIGALRM), NAMED(SIGTERM),
      NAMED(SIGXCPU),   NAMED(SIGXFSZ), NAMED(SIGVTALRM), NAMED(SIGPROF), NAMED(SIGSYS),
#ifdef __linux__
      NAMED(SIGSTKFLT), NAMED(SIGPOLL), NAMED(SIGPWR),
#endif
  };
#undef NAMED
  const auto *found = std::ranges::find(names, number, &std::pair<int, const char *>::first);
  return found == std::end(names) ? nullptr : found->second;
}

/// A descriptor that can be read once a child has ended, or -1.
int watchChildren() {
  static std::array<int, 2> ends;
  if (!openPipe(ends))
    return -1;
  fcntl(ends[1], F_SETFL, O_NONBLOCK);
  struct sigaction action{};
  action.sa_handler = [](int) {
    const int savedErrno = errno;
    std::ignore = write(ends[1], "", 1);
    errno = savedErrno;
  };
  action.sa_flags = SA_RESTART;
  sigaction(SIGCHLD, &action, nullptr);
  sigaddset(&action.sa_mask, SIGCHLD);
  sigprocmask(SIG_UNBLOCK, &action.sa_mask, nullptr);
  return ends[0];
}

class Supervisor {
public:
  Supervisor(pid_t program, std::string_view record) : program(program), record(record) {}

  [[noreturn]] void run() {
    std::array<pollfd, 2> watched{{{controlDescriptor, POLLIN}, {watchChildren(), POLLIN}}};
    // Where orphans go to another process, only the starter can tell that the last of them is done.
    while (reap(WNOHANG) || !isLinux) {
      constexpr int withoutPipe = 10;
      if (poll(watched.data(), watched.size(), watched[1].fd < 0 ? withoutPipe : -1) <= 0)
        continue;
      if (std::array<char, 64> bytes; watched[1].revents)
        std::ignore = read(watched[1].fd, bytes.data(), bytes.size());
      if (!watched[0].revents)
        continue;
      if (char order = 0; read(controlDescriptor, &order, 1) != 1 || order == killOrder)
        killAll();
      else if (!hasEnded)
        interruptCopy(program);
    }
    _exit(EXIT_SUCCESS);
  }

private:
  /// Collects all the children that have ended, once one has. Returns false if there are no others.
  bool reap(int flags) {
    for (int status = 0;; flags = WNOHANG) {
      const pid_t ended = waitpid(-1, &status, flags | anyKindOfChild);
      if (ended <= 0)
        return ended == 0;
      if (ended == program)
        report(status);
    }
  }

  void report(int status) {
    hasEnded = true;
    Ending ending{WEXITSTATUS(status)};
    if (const char *name = WIFSIGNALED(status) ? nameOfSignal(WTERMSIG(status)) : nullptr)
      std::snprintf(ending.signal.data(), ending.signal.size(), "%s", name);
    else if (WIFSIGNALED(status))
      std::snprintf(ending.signal.data(), ending.signal.size(), "SIG%d", WTERMSIG(status));
    std::string message(reinterpret_cast<const char *>(&ending), sizeof ending);
    Channel{controlDescriptor}.send(message.append(record));
  }

  [[noreturn]] void killAll() {
    kill(-program, SIGKILL);
    bool hasChildren = true;
    if (!hasEnded)
      kill(program, SIGKILL);
    while (!hasEnded && hasChildren)
      hasChildren = reap(0);
    if constexpr (isLinux)
      while (hasChildren && killChildren())
        hasChildren = reap(0);
    _exit(EXIT_SUCCESS);
  }

  const pid_t program;
  const std::string_view record;
  bool hasEnded = false;
};

} // namespace

void closeFrom(int first) {
#ifdef __GLIBC__
  closefrom(first);
#else
  // The limit on descriptors may be a billion, so only a system that lists none has them all tried.
  DIR *list = opendir(isLinux ? "/proc/self/fd" : "/dev/fd");
  int last = list ? 0 : getdtablesize();
  while (const dirent *entry = list ? readdir(list) : nullptr)
    last = std::max(last, std::atoi(entry->d_name));
  if (list)
    closedir(list);
  for (int descriptor = first; descriptor <= last; ++descriptor)
    close(descriptor);
#endif
}

Supervised superviseProgram(size_t recordSize) {
  closeFrom(controlDescriptor + 1);
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
  void *record = mmap(nullptr, recordSize, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  sigset_t signals;
  sigfillset(&signals);
  sigprocmask(SIG_SETMASK, &signals, nullptr);
  sigemptyset(&signals);

  const pid_t supervisor = getpid();
  const pid_t program = record == MAP_FAILED ? -1 : fork();
  if (program < 0)
    _exit(EXIT_FAILURE);
  setpgid(program, program); // Both do this, as either may run first.
  if (program == 0) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != supervisor)
      _exit(EXIT_FAILURE);
    close(controlDescriptor);
    sigprocmask(SIG_SETMASK, &signals, nullptr);
    return {{channelDescriptor}, record};
  }
  for (int descriptor = 0; descriptor < controlDescriptor; ++descriptor)
    close(descriptor);
  Supervisor(program, {static_cast<const char *>(record), recordSize}).run();
}

void hideChannel(Channel &channel, bool isKept) {
  // Programs close up to 1024 descriptors that they did not open. A higher number makes the kernel's table large.
  constexpr rlim_t outOfTheWay = 1025;
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  channel.handle =
      isKept ? fcntl(channelDescriptor, F_DUPFD_CLOEXEC, static_cast<int>(std::min(outOfTheWay, limit.rlim_cur - 1)))
             : -1;
  close(channelDescriptor);
}

int processId() { return getpid(); }

bool Channel::send(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t sent = ::send(static_cast<int>(handle), bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR)
      return false;
    bytes.remove_prefix(std::max<ssize_t>(sent, 0));
  }
  return true;
}

bool Channel::receive(void *bytes, size_t size) const {
  for (size_t done = 0; done < size;) {
    const ssize_t got = recv(static_cast<int>(handle), static_cast<char *>(bytes) + done, size - done, 0);
    if (got == 0 || (got < 0 && errno != EINTR))
      return false;
    done += std::max<ssize_t>(got, 0);
  }
  return true;
}

} // namespace ext::system
