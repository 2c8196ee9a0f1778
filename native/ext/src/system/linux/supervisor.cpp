#include "system/linux/signals.h"
#include "system/linux/supervision.h"
#include "system/system.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ext::system {
namespace {

pid_t parentOf(const char *process) {
  std::array<char, 512> text{};
  std::snprintf(text.data(), text.size(), "/proc/%s/stat", process);
  const int file = open(text.data(), O_RDONLY);
  const ssize_t size = read(file, text.data(), text.size() - 1);
  close(file);
  text[std::max<ssize_t>(size, 0)] = '\0';
  const char *afterName = std::strrchr(text.data(), ')');
  return afterName ? std::atoi(afterName + std::strlen(") S")) : 0;
}

/// Those that left the program's group come to this process as their parents die. Returns false if it found none.
bool killChildren() {
  DIR *processes = opendir("/proc");
  bool found = false;
  while (const dirent *entry = processes ? readdir(processes) : nullptr)
    if (const pid_t process = std::atoi(entry->d_name); process > 0 && parentOf(entry->d_name) == getpid())
      found |= kill(process, SIGKILL) == 0;
  if (processes)
    closedir(processes);
  return found;
}

class Supervisor {
public:
  Supervisor(pid_t program, std::string_view record) : program(program), record(record) {}

  [[noreturn]] void run(const sigset_t &childSignal) {
    std::array<pollfd, 2> watched{{{controlDescriptor, POLLIN}, {signalfd(-1, &childSignal, SFD_NONBLOCK), POLLIN}}};
    while (reap(WNOHANG)) {
      constexpr int withoutSignalfd = 10;
      poll(watched.data(), watched.size(), watched[1].fd < 0 ? withoutSignalfd : -1);
      signalfd_siginfo info;
      std::ignore = read(watched[1].fd, &info, sizeof info);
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
      const pid_t ended = waitpid(-1, &status, flags | __WALL);
      if (ended <= 0)
        return ended == 0;
      if (ended == program)
        report(status);
    }
  }

  void report(int status) {
    hasEnded = true;
    Ending ending{WEXITSTATUS(status)};
    if (const char *name = WIFSIGNALED(status) ? sigabbrev_np(WTERMSIG(status)) : nullptr)
      std::snprintf(ending.signal.data(), ending.signal.size(), "SIG%s", name);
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
    while (hasChildren && killChildren())
      hasChildren = reap(0);
    _exit(EXIT_SUCCESS);
  }

  const pid_t program;
  const std::string_view record;
  bool hasEnded = false;
};

} // namespace

Supervised superviseProgram(size_t recordSize) {
  closefrom(controlDescriptor + 1);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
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
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != supervisor)
      _exit(EXIT_FAILURE);
    close(controlDescriptor);
    sigprocmask(SIG_SETMASK, &signals, nullptr);
    return {{channelDescriptor}, record};
  }
  for (int descriptor = 0; descriptor < controlDescriptor; ++descriptor)
    close(descriptor);
  sigaddset(&signals, SIGCHLD);
  Supervisor(program, {static_cast<const char *>(record), recordSize}).run(signals);
}

void hideChannel(Channel &channel, bool isKept) {
  // Programs close up to 1024 descriptors that they did not open. A higher number makes the kernel's table large.
  constexpr rlim_t outOfTheWay = 1025;
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  channel.handle = isKept ? fcntl(channelDescriptor, F_DUPFD_CLOEXEC, std::min(outOfTheWay, limit.rlim_cur - 1)) : -1;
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
