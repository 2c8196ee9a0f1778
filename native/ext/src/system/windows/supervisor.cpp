// The program's side. The starter's job watches over it, so only a thread is needed, to take orders.
#include "system/windows/win32.h"

#include <cstdlib>

#include <fcntl.h>
#include <io.h>

namespace ext::system {
namespace {

/// The starter's wish for an interruption, and the start of the last second.
std::array<HANDLE, 2> orders;

DWORD WINAPI takeOrders(void *) {
  while (WaitForMultipleObjects(orders.size(), orders.data(), FALSE, INFINITE) == WAIT_OBJECT_0)
    if (PreparedThread *thread = firstPreparedThread)
      startTimerOf(*thread, now(), 0);
  Sleep(toMilliseconds(second));
  return TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
}

} // namespace

Supervised superviseProgram(size_t) {
  STARTUPINFOW startup;
  GetStartupInfoW(&startup);
  auto take = [&](DWORD STARTUPINFOW::*member) {
    HANDLE handle = ULongToHandle(startup.*member);
    SetHandleInformation(handle, HANDLE_FLAG_INHERIT, 0);
    return handle;
  };
  void *record = MapViewOfFile(Handle(take(recordMember)), FILE_MAP_WRITE, 0, 0, 0);
  orders = {take(interruptMember), CreateEventW(nullptr, FALSE, FALSE, nullptr)};
  constexpr size_t stackSize = size_t{64} << 10;
  if (!record ||
      !Handle(CreateThread(nullptr, stackSize, takeOrders, nullptr, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr)))
    std::_Exit(EXIT_FAILURE);
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
  // A program reads and writes the same bytes as on any other system.
  for (FILE *stream : {stdin, stdout, stderr})
    _setmode(_fileno(stream), _O_BINARY);
  std::setvbuf(stderr, nullptr, _IONBF, 0);
  return {channelOf(take(channelMember)), record};
}

void hideChannel(Channel &channel, bool isKept) {
  if (!isKept)
    CloseHandle(pipeOf(std::exchange(channel, {})));
}

void limitRemainingTime() { SetEvent(orders[1]); }

int processId() { return static_cast<int>(GetCurrentProcessId()); }

} // namespace ext::system
