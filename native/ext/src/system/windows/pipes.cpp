#include "system/windows/win32.h"

#include <algorithm>

namespace ext::system {
namespace {

constexpr DWORD pipeBuffer = 64 << 10;
constexpr size_t longestTransfer = size_t{1} << 30;

/// Calls `start(transfer, done)` until `size` bytes are done.
bool transferAll(const Channel &channel, size_t size, auto start) {
  Transfer transfer;
  for (size_t done = 0; done < size;) {
    if (!pipeOf(channel))
      return false;
    start(transfer, done);
    const bool isInTime = WaitForSingleObject(transfer.event(), channel.patience ? toMilliseconds(channel.patience)
                                                                                 : INFINITE) == WAIT_OBJECT_0;
    const ptrdiff_t count = isInTime ? transfer.finish() : -1;
    if (count < 0)
      return false;
    done += count;
  }
  return true;
}

} // namespace

bool openPipe(DWORD access, Handle &ours, Handle &theirs) {
  // Only a pipe with a name can be overlapped.
  static std::atomic<unsigned> count = 0;
  const std::wstring name = L"\\\\.\\pipe\\llvm-native-" + std::to_wstring(GetCurrentProcessId()) + L"-" +
                            std::to_wstring(now()) + L"-" + std::to_wstring(++count);
  ours.reset(CreateNamedPipeW(name.c_str(), access | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                              PIPE_REJECT_REMOTE_CLIENTS, 1, pipeBuffer, pipeBuffer, 0, nullptr));
  const DWORD rights = (access & PIPE_ACCESS_INBOUND ? GENERIC_WRITE : FILE_WRITE_ATTRIBUTES) |
                       (access & PIPE_ACCESS_OUTBOUND ? GENERIC_READ : FILE_READ_ATTRIBUTES);
  if (ours)
    theirs.reset(CreateFileW(name.c_str(), rights, 0, nullptr, OPEN_EXISTING,
                             access == PIPE_ACCESS_DUPLEX ? FILE_FLAG_OVERLAPPED : 0, nullptr));
  return theirs;
}

void Transfer::begin(HANDLE newPipe) {
  pipe = newPipe;
  state = {};
  state.hEvent = done;
}

void Transfer::check(BOOL hasSucceeded) {
  hasFailed = !hasSucceeded && GetLastError() != ERROR_IO_PENDING;
  if (hasFailed)
    SetEvent(done);
}

void Transfer::read(HANDLE from, void *bytes, size_t size) {
  begin(from);
  check(ReadFile(pipe, bytes, static_cast<DWORD>(std::min(size, longestTransfer)), nullptr, &state));
}

void Transfer::write(HANDLE to, const void *bytes, size_t size) {
  begin(to);
  check(WriteFile(pipe, bytes, static_cast<DWORD>(std::min(size, longestTransfer)), nullptr, &state));
}

ptrdiff_t Transfer::finish() {
  DWORD count = 0;
  const bool hasSucceeded = !hasFailed && GetOverlappedResult(pipe, &state, &count, TRUE);
  pipe = nullptr;
  return hasSucceeded ? static_cast<ptrdiff_t>(count) : -1;
}

void Transfer::cancel() {
  if (!pipe)
    return;
  CancelIoEx(pipe, &state);
  finish();
}

bool Channel::send(std::string_view bytes) const {
  return transferAll(*this, bytes.size(), [&](Transfer &transfer, size_t done) {
    transfer.write(pipeOf(*this), bytes.data() + done, bytes.size() - done);
  });
}

bool Channel::receive(void *bytes, size_t size) const {
  return transferAll(*this, size, [&](Transfer &transfer, size_t done) {
    transfer.read(pipeOf(*this), static_cast<char *>(bytes) + done, size - done);
  });
}

} // namespace ext::system
