#include "system/portable/portable.h"
#include "system/posix/posix.h"

#include <fcntl.h>
#include <mach/mach.h>
#include <sys/socket.h>
#include <unistd.h>

namespace ext::system {
namespace {

/// Node closes what it does not pass on, so it does no harm that this comes a moment late.
bool keepFromChildren(const std::array<int, 2> &ends) {
  return fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

} // namespace

bool openPipe(std::array<int, 2> &ends) { return pipe(ends.data()) == 0 && keepFromChildren(ends); }

bool openSocketPair(std::array<int, 2> &ends) {
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0)
    return false;
  const int yes = 1;
  const int bufferSize = 256 << 10; // The default is 8 KiB.
  for (int end : ends) {
    setsockopt(end, SOL_SOCKET, SO_NOSIGPIPE, &yes, sizeof yes);
    setsockopt(end, SOL_SOCKET, SO_SNDBUF, &bufferSize, sizeof bufferSize);
    setsockopt(end, SOL_SOCKET, SO_RCVBUF, &bufferSize, sizeof bufferSize);
  }
  return keepFromChildren(ends);
}

std::vector<std::string> copyEnvironment() {
  std::vector<std::string> entries;
  for (char **entry = environment(); *entry; ++entry)
    entries.emplace_back(*entry);
  return entries;
}

Usage measureUsage() {
  task_vm_info_data_t memory{};
  mach_msg_type_number_t count = TASK_VM_INFO_COUNT;
  task_info(mach_task_self(), TASK_VM_INFO, reinterpret_cast<task_info_t>(&memory), &count);
  return {static_cast<int64_t>(clock_gettime_nsec_np(CLOCK_PROCESS_CPUTIME_ID)), memory.phys_footprint};
}

} // namespace ext::system
