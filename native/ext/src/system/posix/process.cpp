// Starts a supervised program, and moves its input and output.
#include "system/posix/posix.h"
#include "system/posix/supervision.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <utility>

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ext::system {
namespace {

class Descriptor {
public:
  Descriptor() = default;
  Descriptor(const Descriptor &) = delete;
  ~Descriptor() { reset(); }

  operator int() const { return number; }

  void reset(int other = -1) {
    if (const int old = std::exchange(number, other); old >= 0)
      close(old);
  }

private:
  int number = -1;
};

/// In the order of the child's descriptors.
enum End { Input, Output, Errors, Requests, Control, EndCount };
static_assert(Requests == channelDescriptor && Control == controlDescriptor);

std::vector<char *> pointersTo(std::vector<std::string> &texts) {
  std::vector<char *> pointers;
  for (std::string &text : texts)
    pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

class SpawnedProcess final : public Process {
public:
  explicit SpawnedProcess(Launch launch) : launch(std::move(launch)) {}

  ~SpawnedProcess() override {
    if (supervisor <= 0)
      return;
    kill();
    while (waitpid(supervisor, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  /// Returns an errno, or 0.
  int start() {
    std::array<Descriptor, EndCount> theirs;
    for (int end = 0; end < EndCount; ++end) {
      std::array<int, 2> pair{};
      if (!(end < Requests ? openPipe(pair) : openSocketPair(pair)))
        return errno;
      ours[end].reset(pair[end == Input]);
      theirs[end].reset(pair[end != Input]);
      // A low number could be overwritten in the child before its turn comes.
      if (theirs[end] < EndCount)
        theirs[end].reset(fcntl(theirs[end], F_DUPFD_CLOEXEC, EndCount));
    }
    requests = {ours[Requests], launch.patience};
    const timeval patience{.tv_sec = static_cast<time_t>(launch.patience / second)};
    for (int option : {SO_RCVTIMEO, SO_SNDTIMEO})
      setsockopt(ours[Requests], SOL_SOCKET, option, &patience, sizeof patience);
    if (launch.input.empty()) {
      ours[Input].reset();
    } else {
      fcntl(ours[Input], F_SETFL, O_NONBLOCK);
      inputReader.reset(fcntl(theirs[Input], F_DUPFD_CLOEXEC, 0));
    }

    const int error = spawn(theirs);
    if (error != EACCES)
      return error;
    // Some package managers drop the permission to execute, which the system's loader does not ask for.
    const char *loader = nullptr;
    if constexpr (isLinux)
      loader = systemLoader();
    if (!loader || access(launch.path.c_str(), R_OK) != 0)
      return error;
    const std::string name = std::exchange(launch.arguments[0], launch.path);
    launch.path = loader;
    launch.arguments.insert(launch.arguments.begin(), {launch.path, "--argv0", name});
    return spawn(theirs);
  }

  const Channel &channel() const override { return requests; }

  bool exchange(int64_t deadline) override {
    std::array<pollfd, EndCount> watched{};
    for (int end = 0; end < EndCount; ++end)
      watched[end] = {ours[end], static_cast<short>(end == Input ? POLLOUT : POLLIN)};
    const int64_t left = std::clamp<int64_t>(deadline - now(), 0, INT32_MAX * millisecond);
    if (poll(watched.data(), watched.size(), static_cast<int>((left + millisecond - 1) / millisecond)) <= 0)
      return false;
    if (watched[Input].revents)
      feed();
    for (int end : {Output, Errors})
      if (watched[end].revents)
        collect(ours[end], output[end - Output]);
    isDrained = ours[Output] < 0 && ours[Errors] < 0;
    if (watched[Control].revents)
      hearEnding();
    if (char first = 0; watched[Requests].revents && recv(ours[Requests], &first, 1, MSG_PEEK | MSG_DONTWAIT) != 1) {
      ours[Requests].reset();
      requests = {};
    }
    return watched[Requests].revents && ours[Requests] >= 0;
  }

  void interrupt() override { order(interruptOrder); }

  void kill() override {
    order(killOrder);
    if (!hasEnded)
      ::kill(supervisor, SIGCONT); // The program may have stopped it.
  }

private:
  int spawn(const std::array<Descriptor, EndCount> &theirs) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int end = 0; end < EndCount; ++end)
      posix_spawn_file_actions_adddup2(&actions, theirs[end], end);
    if (!launch.folder.empty())
      posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());
    // Node ignores SIGPIPE, and a signal for Node's group must not end the supervisor before it has cleaned up.
    sigset_t ignored;
    sigfillset(&ignored);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &ignored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSID);
    const int error = posix_spawn(&supervisor, launch.path.c_str(), &actions, &attributes,
                                  pointersTo(launch.arguments).data(), pointersTo(launch.environment).data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
  }

  void order(char what) const { Channel{ours[Control]}.send({&what, 1}); }

  void feed() {
    const ssize_t written = write(ours[Input], launch.input.data() + fed, launch.input.size() - fed);
    fed += std::max<ssize_t>(written, 0);
    if (fed == launch.input.size())
      ours[Input].reset();
  }

  static void collect(Descriptor &pipe, std::string &text) {
    std::array<char, 1 << 16> bytes;
    if (const ssize_t size = read(pipe, bytes.data(), bytes.size()); size > 0)
      text.append(bytes.data(), size);
    else if (size == 0 || errno != EINTR)
      pipe.reset();
  }

  void hearEnding() {
    const Channel control{ours[Control]};
    if (hasEnded)
      return ours[Control].reset();
    hasEnded = true;
    record.resize(launch.recordSize);
    if (!control.receive(&ending, sizeof ending) || !control.receive(record.data(), record.size()))
      ending = {0, {"SIGKILL"}}; // The supervisor was killed, and the program with it.
  }

  Launch launch;
  pid_t supervisor = 0;
  std::array<Descriptor, EndCount> ours;
  Channel requests;
  /// Without a reader, a write would raise SIGPIPE in this process.
  Descriptor inputReader;
  size_t fed = 0;
};

} // namespace

std::unique_ptr<Process> Process::start(Launch launch, std::string &problem) {
  auto process = std::make_unique<SpawnedProcess>(std::move(launch));
  const int error = process->start();
  if (!error)
    return process;
  problem = std::strerror(error);
  return nullptr;
}

std::string ownPath() {
  Dl_info info{};
  dladdr(reinterpret_cast<void *>(ownPath), &info);
  return info.dli_fname ? info.dli_fname : "";
}

std::string runnerPath() {
  const std::string path = ownPath();
  return path.substr(0, path.rfind('/') + 1) + "llvm-native-runner";
}

} // namespace ext::system
