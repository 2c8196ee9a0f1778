// The C runtime has no streams that call functions. So each is a pipe, and a thread moves its bytes.
#include "system/windows/win32.h"

#include <map>
#include <mutex>
#include <thread>

#include <fcntl.h>
#include <io.h>

namespace ext::system {
namespace {

struct Pump {
  void feed() {
    std::array<char, 16384> bytes;
    while (const size_t size = end.read(bytes))
      if (!channelOf(pipe).send({bytes.data(), size}))
        break;
    pipe.reset();
  }

  void collect() {
    Transfer arrival;
    char none = 0;
    do
      arrival.read(pipe, &none, 0);
    while (arrival.finish() >= 0 && drain());
  }

  /// Hands over all that the pipe holds. Returns false once it is broken.
  bool drain() {
    const std::scoped_lock lock(mutex);
    DWORD size = 0;
    if (!PeekNamedPipe(pipe, nullptr, 0, nullptr, &size, nullptr))
      return false;
    if (std::string bytes(size, '\0'); size && channelOf(pipe).receive(bytes.data(), size))
      end.write(bytes);
    return true;
  }

  StreamEnd &end;
  bool isInput;
  Handle pipe = {};
  std::mutex mutex = {};
  std::thread thread = {};
};

struct Pumps {
  std::mutex mutex;
  std::map<FILE *, std::unique_ptr<Pump>> byStream;
};

Pumps &pumps() {
  static auto *all = new Pumps; // Never freed: threads may outlive the statics.
  return *all;
}

} // namespace

FILE *openStream(StreamEnd &end, bool isInput) {
  std::unique_ptr<Pump> pump(new Pump{end, isInput});
  Handle theirs;
  if (!openPipe(isInput ? PIPE_ACCESS_OUTBOUND : PIPE_ACCESS_INBOUND, pump->pipe, theirs))
    return nullptr;
  const int descriptor =
      _open_osfhandle(reinterpret_cast<intptr_t>(HANDLE{theirs}), (isInput ? _O_RDONLY : _O_WRONLY) | _O_NOINHERIT);
  if (descriptor < 0)
    return nullptr;
  theirs.release();
  FILE *stream = _fdopen(descriptor, isInput ? "rb" : "wb");
  if (!stream) {
    _close(descriptor);
    return nullptr;
  }
  pump->thread = std::thread(isInput ? &Pump::feed : &Pump::collect, pump.get());
  const std::scoped_lock lock(pumps().mutex);
  pumps().byStream[stream] = std::move(pump);
  return stream;
}

void awaitStream(FILE *stream) {
  const std::scoped_lock lock(pumps().mutex);
  if (const auto found = pumps().byStream.find(stream); found != pumps().byStream.end() && !found->second->isInput)
    found->second->drain();
}

void discardStream(FILE *stream) {
  std::unique_lock lock(pumps().mutex);
  const std::unique_ptr<Pump> pump = std::move(pumps().byStream.extract(stream).mapped());
  lock.unlock();
  // No function drops a buffer, but this one tells where the stream keeps its place in it.
  char **start = nullptr, **next = nullptr;
  int *room = nullptr;
  auto *locate = importFrom<int(FILE *, char ***, char ***, int **)>(cRuntime(), "_get_stream_buffer_pointers");
  if (!pump->isInput && locate(stream, &start, &next, &room) == 0)
    *next = *start;
  std::fclose(stream);
  pump->thread.join();
  pump->end.close();
}

void flushUnlocked(FILE *stream) { _fflush_nolock(stream); }

void releaseStreamLock(FILE *stream) {
  // No function tells who holds the lock. It has followed the 48 bytes of a stream's state in every version.
  const auto *lock = reinterpret_cast<const volatile CRITICAL_SECTION *>(reinterpret_cast<char *>(stream) + 48);
  while (lock->OwningThread == at(GetCurrentThreadId()))
    _unlock_file(stream);
}

} // namespace ext::system
