// Faults, as exceptions. A vectored handler sees them before the system looks for frames, which generated code lacks.
#include "system/windows/win32.h"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <optional>

namespace ext::system {
namespace {

using Kind = Interruption::Kind;

/// What the handler has left of a thread's own stack after an overflow.
constexpr ULONG handlerRoom = 128 << 10;

/// The status that `abort` exits with.
constexpr UINT abortStatus = 0xC0000409;

DWORD threadKey;
void (*previousAbortHandler)(int);

CONTEXT &machineOf(void *context) { return *static_cast<CONTEXT *>(context); }

std::optional<Kind> kindOf(DWORD code) {
  switch (code) {
  case EXCEPTION_ACCESS_VIOLATION:
  case EXCEPTION_IN_PAGE_ERROR:
  case EXCEPTION_DATATYPE_MISALIGNMENT:
  case EXCEPTION_STACK_OVERFLOW:
    return Kind::Memory;
  case EXCEPTION_INT_DIVIDE_BY_ZERO:
  case EXCEPTION_INT_OVERFLOW:
  case EXCEPTION_FLT_DENORMAL_OPERAND:
  case EXCEPTION_FLT_DIVIDE_BY_ZERO:
  case EXCEPTION_FLT_INEXACT_RESULT:
  case EXCEPTION_FLT_INVALID_OPERATION:
  case EXCEPTION_FLT_OVERFLOW:
  case EXCEPTION_FLT_STACK_CHECK:
  case EXCEPTION_FLT_UNDERFLOW:
  case STATUS_FLOAT_MULTIPLE_FAULTS:
  case STATUS_FLOAT_MULTIPLE_TRAPS:
    return Kind::Arithmetic;
  case EXCEPTION_ILLEGAL_INSTRUCTION:
  case EXCEPTION_PRIV_INSTRUCTION:
  case EXCEPTION_BREAKPOINT:
  case EXCEPTION_SINGLE_STEP:
    return Kind::Trap;
  default:
    return std::nullopt;
  }
}

bool handleOwn(Kind kind, uintptr_t address, CONTEXT &context) {
  PreparedThread *thread = preparedThread;
  if (thread)
    thread->isHandlingFault = true;
  const bool isHandled = interruptionHandler && interruptionHandler({kind, address, &context});
  if (thread)
    thread->isHandlingFault = false;
  return isHandled;
}

LONG CALLBACK onException(EXCEPTION_POINTERS *exception) {
  const EXCEPTION_RECORD &record = *exception->ExceptionRecord;
  CONTEXT &context = *exception->ContextRecord;
  const std::optional<Kind> kind = kindOf(record.ExceptionCode);
  // An address that the processor refuses outright is given as -1 here, and as 0 elsewhere.
  uintptr_t address = record.NumberParameters >= 2 && record.ExceptionInformation[1] != UINTPTR_MAX
                          ? record.ExceptionInformation[1]
                          : 0;
  const DWORD lastError = GetLastError();
  if (record.ExceptionCode == EXCEPTION_STACK_OVERFLOW && (!noteOverflow() || !address))
    address = context.Rsp - sizeof(uintptr_t);
  const bool isHandled = (record.ExceptionCode == EXCEPTION_ACCESS_VIOLATION && commitSparseMemory(address)) ||
                         (kind && !isProbing && handleOwn(*kind, address, context));
  SetLastError(lastError);
  return isHandled ? EXCEPTION_CONTINUE_EXECUTION : EXCEPTION_CONTINUE_SEARCH;
}

/// `abort` raises no exception. It calls this, which it removes first, and then ends the process.
void onAbort(int signal) {
  std::signal(SIGABRT, onAbort);
  CONTEXT context;
  RtlCaptureContext(&context);
  if (handleOwn(Kind::Abort, 0, context) && context.Rip == reinterpret_cast<uintptr_t>(llvm_native_resume_abandoned))
    abandonCall({context.Rbp});
  if (previousAbortHandler != SIG_DFL && previousAbortHandler != SIG_IGN && previousAbortHandler != SIG_ERR)
    previousAbortHandler(signal);
}

void WINAPI endThread(void *pointer) {
  auto *thread = static_cast<PreparedThread *>(pointer);
  preparedThread = nullptr;
  if (PreparedThread *expected = thread;
      firstPreparedThread.compare_exchange_strong(expected, nullptr) && isMainProgram())
    return; // The process is ending, and an interruption may still be on its way.
  if (!thread->hasWatchdog)
    return delete thread;
  // The watchdog frees it. Waiting for that here could deadlock, as a thread ends under the loader's lock.
  HANDLE timer = nullptr;
  DuplicateHandle(GetCurrentProcess(), thread->timer, GetCurrentProcess(), &timer, 0, FALSE, DUPLICATE_SAME_ACCESS);
  thread->hasEnded = true;
  const LARGE_INTEGER atOnce{.QuadPart = -1};
  SetWaitableTimer(Handle(timer), &atOnce, 0, nullptr, nullptr, FALSE);
}

/// Where the functions of ntdll that wait start. Each is a stub around one system call.
std::array<uintptr_t, 7> waitingCalls;

} // namespace

Registers Interruption::registers() const {
  const CONTEXT &machine = machineOf(context);
  Registers registers{machine.Rip, machine.Rsp};
  for (size_t i = 0; i < preservedRegisters.size(); ++i)
    registers.others[i] = machine.*preservedRegisters[i];
  return registers;
}

bool Interruption::wasBlocked() const {
  constexpr uintptr_t stubSize = 32;
  return std::ranges::any_of(waitingCalls,
                             [&](uintptr_t call) { return call && machineOf(context).Rip - call < stubSize; });
}

bool Interruption::isFailureOfCLibrary() const {
  return kind == Kind::Memory && isInCLibrary(at(machineOf(context).Rip));
}

bool Interruption::isDamagedReturn() const {
  return machineOf(context).Rip == reinterpret_cast<uintptr_t>(llvm_native_damaged_return);
}

uintptr_t *Interruption::linkRegister() const { return nullptr; }

void Interruption::returnToCaller() const {
  CONTEXT &machine = machineOf(context);
  machine.Rip = readAt<DWORD64>(machine.Rsp) - 1;
  machine.Rsp += sizeof(DWORD64);
}

void Interruption::abandonCall(const Continuation &from) const {
  // The stack pointer stays, as the system may refuse one outside the stack that the thread's record describes.
  constexpr DWORD trapAndAlignmentFlags = 0x40100;
  CONTEXT &machine = machineOf(context);
  machine.EFlags &= ~trapAndAlignmentFlags;
  machine.Rip = reinterpret_cast<uintptr_t>(llvm_native_resume_abandoned);
  machine.Rbp = from.sp;
}

void catchExceptions() {
  [[maybe_unused]] static const void *const installed = [] {
    // The handlers outlive the worker that loaded this binary.
    HMODULE self = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                       static_cast<LPCWSTR>(at(ownBase())), &self);
    return AddVectoredExceptionHandler(TRUE, onException);
  }();
}

void handleInterruptions(InterruptionHandler handler) {
  threadKey = FlsAlloc(endThread);
  std::ranges::transform(std::array{"NtDelayExecution", "NtWaitForSingleObject", "NtWaitForMultipleObjects",
                                    "NtSignalAndWaitForSingleObject", "NtWaitForAlertByThreadId", "NtReadFile",
                                    "NtWriteFile"},
                         waitingCalls.begin(),
                         [](const char *name) { return reinterpret_cast<uintptr_t>(importFromKernel<void()>(name)); });
  isInCLibrary(nullptr); // The handler must not be the first to ask.
  interruptionHandler = handler;
  catchExceptions();
  previousAbortHandler = std::signal(SIGABRT, onAbort);
}

void reclaimInterruptions() {
  // Nothing can remove a vectored handler but its owner.
  if (auto *current = interruptionHandler ? std::signal(SIGABRT, onAbort) : onAbort; current != onAbort)
    previousAbortHandler = current;
}

void prepareThread(void *data) {
  auto *thread = new PreparedThread{data, OpenThread(THREAD_ALL_ACCESS, FALSE, GetCurrentThreadId())};
  FlsSetValue(threadKey, preparedThread = thread);
  PreparedThread *none = nullptr;
  firstPreparedThread.compare_exchange_strong(none, thread);
  ULONG room = handlerRoom;
  SetThreadStackGuarantee(&room);
  // With a handler, a function of the C runtime fails on a bad argument. Without one, it ends the process.
  importFrom<void(void (*)())>(cRuntime(), "_set_thread_local_invalid_parameter_handler")([] {});
}

void *threadData() { return preparedThread ? preparedThread->data : nullptr; }

/// No handler of a signal interrupts a thread here.
void withoutSignals(void (*function)(void *), void *payload) { function(payload); }

void abortProcess() {
  TerminateProcess(GetCurrentProcess(), abortStatus);
  __builtin_trap();
}

} // namespace ext::system
