#include "system/posix/posix.h"

#include <algorithm>
#include <cstdlib>

#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/auxv.h>
#include <sys/socket.h>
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

} // namespace

/// Those that left the program's group come to this process as their parents die.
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

bool openPipe(std::array<int, 2> &ends) { return pipe2(ends.data(), O_CLOEXEC) == 0; }

bool openSocketPair(std::array<int, 2> &ends) {
  return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0;
}

const char *systemLoader() {
  Dl_info loader{};
  return dladdr(reinterpret_cast<void *>(getauxval(AT_BASE)), &loader) ? loader.dli_fname : nullptr;
}

} // namespace ext::system
