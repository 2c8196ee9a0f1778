// Starts a program in a job, which does a supervisor's work: it ends all its processes when it is closed.
#include "system/windows/win32.h"

#include <bit>
#include <cstdlib>

#include <psapi.h>

namespace ext::system {
namespace {

enum End : uint8_t { Input, Output, Errors, Requests, EndCount };

/// By the rules that the C runtime splits it with.
std::wstring commandLineOf(std::span<const std::string> arguments) {
  std::string line;
  for (const std::string &argument : arguments) {
    // The first word has no escapes, and so can have no quotation mark.
    const bool isName = line.empty();
    line += isName ? "\"" : " \"";
    size_t backslashes = 0;
    for (char letter : argument) {
      if (letter == '"' && isName)
        continue;
      line.append(letter == '"' ? backslashes + 1 : 0, '\\').push_back(letter);
      backslashes = letter == '\\' && !isName ? backslashes + 1 : 0;
    }
    line.append(backslashes, '\\').push_back('"');
  }
  return toWide(line);
}

std::wstring environmentBlockOf(std::span<const std::string> entries) {
  std::wstring block;
  for (const std::string &entry : entries)
    block.append(toWide(entry)).push_back(L'\0');
  return block.append(2, L'\0');
}

/// An exception that nothing handles becomes the exit status. It is given as the signal that Linux would have raised.
Ending endingOf(DWORD status) {
  switch (status) {
  case EXCEPTION_ACCESS_VIOLATION:
  case EXCEPTION_STACK_OVERFLOW:
  case EXCEPTION_IN_PAGE_ERROR:
    return {0, {"SIGSEGV"}};
  case EXCEPTION_INT_DIVIDE_BY_ZERO:
  case EXCEPTION_INT_OVERFLOW:
    return {0, {"SIGFPE"}};
  case EXCEPTION_ILLEGAL_INSTRUCTION:
  case EXCEPTION_PRIV_INSTRUCTION:
    return {0, {"SIGILL"}};
  case EXCEPTION_BREAKPOINT:
    return {0, {"SIGTRAP"}};
  case STATUS_CONTROL_C_EXIT:
    return {0, {"SIGKILL"}};
  default:
    constexpr DWORD systemError = 0xC000, cxxException = 0xE06D7363;
    return status >> 16 == systemError || status == cxxException ? Ending{0, {"SIGABRT"}}
                                                                 : Ending{static_cast<int>(status & 0xFF)};
  }
}

class JobProcess final : public Process {
public:
  explicit JobProcess(Launch launch) : launch(std::move(launch)) {}

  ~JobProcess() override {
    kill();
    if (program)
      WaitForSingleObject(program, INFINITE);
  }

  /// Returns the system's code for what it refused, or 0.
  DWORD start() {
    std::array<Handle, EndCount> theirs;
    constexpr std::array<DWORD, EndCount> directions{PIPE_ACCESS_OUTBOUND, PIPE_ACCESS_INBOUND, PIPE_ACCESS_INBOUND,
                                                     PIPE_ACCESS_DUPLEX};
    for (int end = 0; end < EndCount; ++end)
      if (!openPipe(directions[end], ours[end], theirs[end]))
        return GetLastError();
    requests = channelOf(ours[Requests], launch.patience);
    if (launch.input.empty())
      ours[Input].reset();

    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    job.reset(CreateJobObjectW(nullptr, nullptr));
    interruption.reset(CreateEventW(nullptr, FALSE, FALSE, nullptr));
    shared.reset(CreateFileMappingW(INVALID_HANDLE_VALUE, nullptr, PAGE_READWRITE, 0,
                                    static_cast<DWORD>(launch.recordSize + 1), nullptr));
    if (!job || !interruption || !shared ||
        !SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits))
      return GetLastError();
    return spawn(theirs);
  }

  const Channel &channel() const override { return requests; }

  bool exchange(int64_t deadline) override {
    std::array<HANDLE, EndCount + 1> events;
    DWORD count = 0;
    for (int end = 0; end < EndCount; ++end)
      if (ours[end]) {
        begin(end);
        events[count++] = transfers[end].event();
      }
    if (!hasEnded)
      events[count++] = program;
    if (count)
      WaitForMultipleObjects(count, events.data(), FALSE, toMilliseconds(deadline - now()));
    else
      Sleep(toMilliseconds(deadline - now()));

    for (int end : {Input, Output, Errors})
      if (ours[end] && isSet(transfers[end].event()))
        complete(end);
    isDrained = !ours[Output] && !ours[Errors];
    if (!hasEnded && isSet(program))
      hearEnding();
    transfers[Requests].cancel();
    DWORD waiting = 0;
    if (ours[Requests] && !PeekNamedPipe(ours[Requests], nullptr, 0, nullptr, &waiting, nullptr)) {
      ours[Requests].reset();
      requests = {};
    }
    return waiting > 0;
  }

  void interrupt() override { SetEvent(interruption); }

  void kill() override {
    if (job)
      TerminateJobObject(job, STATUS_CONTROL_C_EXIT);
  }

private:
  static bool isSet(HANDLE event) { return WaitForSingleObject(event, 0) == WAIT_OBJECT_0; }

  DWORD spawn(const std::array<Handle, EndCount> &theirs) {
    std::array<HANDLE, 6> inherited{theirs[Input],    theirs[Output], theirs[Errors],
                                    theirs[Requests], shared,         interruption};
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    std::vector<char> attributes(size);
    STARTUPINFOEXW startup{{.cb = sizeof startup,
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdInput = theirs[Input],
                            .hStdOutput = theirs[Output],
                            .hStdError = theirs[Errors]},
                           reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data())};
    startup.StartupInfo.*channelMember = HandleToULong(theirs[Requests]);
    startup.StartupInfo.*recordMember = HandleToULong(shared);
    startup.StartupInfo.*interruptMember = HandleToULong(interruption);
    if (!InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size) ||
        !UpdateProcThreadAttribute(startup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(),
                                   sizeof inherited, nullptr, nullptr))
      return GetLastError();

    std::wstring commandLine = commandLineOf(launch.arguments);
    std::wstring variables = environmentBlockOf(launch.environment);
    const std::wstring path = toWide(launch.path), folder = toWide(launch.folder);
    // A console of its own would take longer to make than the program takes to start.
    constexpr DWORD flags =
        EXTENDED_STARTUPINFO_PRESENT | CREATE_UNICODE_ENVIRONMENT | CREATE_SUSPENDED | DETACHED_PROCESS;
    PROCESS_INFORMATION started{};
    for (HANDLE handle : inherited)
      SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    DWORD error = CreateProcessW(path.c_str(), commandLine.data(), nullptr, nullptr, TRUE, flags, variables.data(),
                                 folder.empty() ? nullptr : folder.c_str(), &startup.StartupInfo, &started)
                      ? 0
                      : GetLastError();
    for (HANDLE handle : inherited)
      SetHandleInformation(handle, HANDLE_FLAG_INHERIT, 0);
    DeleteProcThreadAttributeList(startup.lpAttributeList);
    if (error)
      return error;
    program.reset(started.hProcess);
    const Handle thread(started.hThread);
    if (!AssignProcessToJobObject(job, program) || ResumeThread(thread) == MAXDWORD) {
      error = GetLastError();
      TerminateProcess(program, EXIT_FAILURE);
    }
    return error;
  }

  void begin(int end) {
    if (transfers[end].isStarted())
      return;
    if (end == Input)
      transfers[end].write(ours[end], launch.input.data() + fed, launch.input.size() - fed);
    else if (end == Requests)
      transfers[end].read(ours[end], buffers.data(), 0);
    else
      transfers[end].read(ours[end], buffers[end - Output].data(), buffers[end - Output].size());
  }

  void complete(int end) {
    const ptrdiff_t size = transfers[end].finish();
    if (size > 0 && end == Input)
      fed += size;
    else if (size > 0)
      output[end - Output].append(buffers[end - Output].data(), size);
    if (size < 0 || (end == Input && fed == launch.input.size()))
      ours[end].reset();
  }

  void hearEnding() {
    hasEnded = true;
    DWORD status = 0;
    GetExitCodeProcess(program, &status);
    ending = endingOf(status);
    record.resize(launch.recordSize);
    if (const void *view = MapViewOfFile(shared, FILE_MAP_READ, 0, 0, 0)) {
      std::memcpy(record.data(), view, record.size());
      UnmapViewOfFile(view);
    }
  }

  Launch launch;
  Handle job, program, shared, interruption;
  std::array<Handle, EndCount> ours;
  std::array<std::array<char, 1 << 16>, 2> buffers;
  /// They end before the pipes and the buffers that they use.
  std::array<Transfer, EndCount> transfers;
  Channel requests;
  size_t fed = 0;
};

} // namespace

std::unique_ptr<Process> Process::start(Launch launch, std::string &problem) {
  auto process = std::make_unique<JobProcess>(std::move(launch));
  const DWORD error = process->start();
  if (!error)
    return process;
  problem = describeError(error);
  return nullptr;
}

std::vector<std::string> copyEnvironment() {
  std::vector<std::string> entries;
  wchar_t *block = GetEnvironmentStringsW();
  for (const wchar_t *entry = block; entry && *entry; entry += std::wstring_view(entry).size() + 1)
    entries.push_back(toNarrow(entry));
  FreeEnvironmentStringsW(block);
  return entries;
}

Usage measureUsage() {
  constexpr int64_t tick = 100;
  FILETIME start, end, kernel{}, user{};
  GetProcessTimes(GetCurrentProcess(), &start, &end, &kernel, &user);
  PROCESS_MEMORY_COUNTERS memory{};
  K32GetProcessMemoryInfo(GetCurrentProcess(), &memory, sizeof memory);
  return {(std::bit_cast<int64_t>(kernel) + std::bit_cast<int64_t>(user)) * tick, memory.PagefileUsage};
}

} // namespace ext::system
