#include "jit/calls/guarded-call.h"
#include "jit/calls/stack.h"
#include "jit/in-process/executor.h"
#include "jit/runtime/support.h"
#include "jit/sessions/image.h"
#include "support/errors.h"
#include "support/guard-state.h"

using namespace llvm;
using namespace ext;
using namespace ext::jit;
using system::FloatMode;
using system::Interruption;
using Cause = Fault::Cause;

namespace {

/// Past its deadline, a call is interrupted this often until it is somewhere safe to leave, or the grace runs out.
constexpr int64_t retryInterval = system::second / 10'000;
constexpr int64_t grace = 2 * system::second;

} // namespace

namespace ext::jit {

/// Where a call's frames start. Without a stack, they lie on the thread's own.
struct Place {
  Stack *stack;
  uintptr_t top;
};

} // namespace ext::jit

struct jit::ThreadState {
  GuardedThread &guarded;
  std::unique_ptr<Stack> stack;
  /// Where the next call can start. It has no stack while JIT code is running.
  Place free = {};
  std::unique_ptr<Stack> spare = {};
  /// Reading the mode is slow, so the host is taken to keep the one that it had at first.
  const FloatMode hostMode = FloatMode::current();

  uintptr_t lastTarget = 0;
  std::array<char, 256> lastName = {};

  /// Of the call that is being abandoned.
  Fault fault = {};
  system::Registers registers = {};
  bool wasInLibrary = false;
};

namespace {

thread_local constinit ThreadState *thisThread = nullptr;

struct Call : Guard {
  Range stack() const { return {place.stack ? place.stack->range.start : 0, place.top}; }

  ThreadState &thread;
  Session &session;
  Place place;
  int64_t timeout;
  int64_t deadline;
};

bool interrupt(Guard &guard, const Interruption &interruption) {
  Call &call = static_cast<Call &>(guard);
  ThreadState &thread = call.thread;
  Stack *stack = call.place.stack;
  thread.registers = interruption.registers();
  if (interruption.kind == Interruption::Kind::Timer) {
    // Elsewhere, as in malloc, the code may hold a lock that the process needs.
    const int64_t overdue = system::now() - call.deadline;
    if (!call.timeout || overdue < 0 ||
        !(isJitCode(thread.registers.pc) || interruption.wasBlocked() || overdue > grace))
      return false;
    thread.fault.reset(Cause::Timeout, "", call.timeout / 1000);
  } else if (stack && stack->isReserveOpen()) {
    thread.fault.reset(Cause::StackOverflow);
  } else if (stack && interruption.kind == Interruption::Kind::Memory && stack->openReserve(interruption)) {
    return false;
  } else {
    thread.registers = thread.fault.classify(interruption, call.stack());
  }
  thread.wasInLibrary = !isJitCode(thread.registers.pc);
  thread.guarded.guard = nullptr; // The timer must find nothing more to do.
  return true;
}

void noteFatalError(Guard &guard, const char *reason) {
  ThreadState &thread = static_cast<Call &>(guard).thread;
  thread.fault.reset(Cause::Trap, reason);
  thread.registers = {};
}

Call *runningCall() {
  Guard *guard = thisThread ? thisThread->guarded.guard : nullptr;
  return guard && guard->onInterruption == interrupt ? static_cast<Call *>(guard) : nullptr;
}

[[noreturn]] void abandon(Call &call) {
  call.thread.guarded.guard = nullptr;
  system::captureRegisters(call.thread.registers);
  system::abandonCall(call.exit);
}

void copyName(const Image &image, ThreadState &thread) {
  if (const FunctionRange *function = image.functionAt(thread.lastTarget))
    thread.lastName[std::string_view(function->name).copy(thread.lastName.data(), thread.lastName.size() - 1)] = '\0';
}

bool blameJitCode(const char *problem) {
  if (!thisThread || !thisThread->lastTarget)
    return false;
  if (const Image *image = thisProcess().images.peek(thisThread->lastTarget))
    copyName(*image, *thisThread);
  std::array<char, 1024> message;
  const int length = std::snprintf(
      message.data(), message.size(),
      "llvm-native: %s, so the process must end. The JIT function that was called last is @%s. JIT code may have "
      "freed a block twice, used a freed block, or written outside one. Run it with { sanitize: true } to find "
      "where.\n",
      problem, thisThread->lastName[0] ? thisThread->lastName.data() : "(a library's)");
  system::writeError({message.data(), static_cast<size_t>(length)});
  return true;
}

/// The frames of the abandoned call are still as it left them, so the slow and unsafe work is all done here.
[[gnu::cold]] LLVMErrorRef recover(Call &call) {
  ThreadState &thread = call.thread;
  Fault &fault = thread.fault;
  if (std::exchange(thread.wasInLibrary, false)) {
    abortIfUnrecoverable();
    for (FILE *stream : {stdin, stdout, stderr})
      system::releaseStreamLock(stream);
  }
  Stack *stack = call.place.stack;
  const bool usedReserve = stack && stack->isReserveOpen();
  if (usedReserve)
    stack->removeMarks(thread.registers);
  if (fault.cause != Cause::Callback)
    do
      runWithoutFault([&] { fault.collectTrace(thread.registers); });
    while (fault.trace.depth && thisProcess().registerFramesAt(fault.trace.addresses[fault.trace.depth - 1]));
  if (usedReserve)
    stack->closeReserve();

  if (call.session.checks) {
    constexpr uintptr_t overflow = uintptr_t{256} << 10;
    const uintptr_t size = std::min<uintptr_t>(system::stackLimit(), call.place.top - thread.registers.sp);
    sanitizer::forgetStack({stack ? stack->range.start - overflow : call.place.top - size, call.place.top});
  }
  return wrap(describe(fault, thisProcess()));
}

[[gnu::always_inline]] inline LLVMErrorRef callAt(Place place, ThreadState &thread, Session &session, int64_t timeout,
                                                  LLVMNativeJITThunk thunk, void *target, void *frame) {
  Call call{{interrupt, noteFatalError}, thread, session, place, timeout};
  if (timeout) [[unlikely]] {
    call.deadline = system::now() + timeout;
    if (!system::startTimer(call.deadline, retryInterval))
      return wrap(misuse("the system has no timer left for the timeout"));
  }
  thread.lastTarget = reinterpret_cast<uintptr_t>(target);
  Stack *const freeStack = std::exchange(thread.free.stack, nullptr);
  const uintptr_t freeTop = thread.free.top;
  Guard *const outer = std::exchange(thread.guarded.guard, &call);
  const bool wasAbandoned = system::callOnStack(call.exit, place.top, thunk, target, frame);
  thread.guarded.guard = outer;
  thread.free = {freeStack, freeTop};
  if (FloatMode::current() != thread.hostMode) [[unlikely]]
    thread.hostMode.install();
  if (timeout) [[unlikely]]
    system::stopTimer();
  return wasAbandoned ? recover(call) : nullptr;
}

[[gnu::cold]] LLVMErrorRef callElsewhere(ThreadState &thread, Session &session, int64_t timeout,
                                         LLVMNativeJITThunk thunk, void *target, void *frame) {
  if (session.locatesStack) {
    constexpr uintptr_t distance = uintptr_t{16} << 10;
    const uintptr_t top = (reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - distance) & -16;
    return callAt({nullptr, top}, thread, session, timeout, thunk, target, frame);
  }
  std::unique_ptr<Stack> stack = thread.spare ? std::move(thread.spare) : Stack::create(0);
  if (!stack)
    return wrap(misuse("the system has no memory left for the JIT's stack"));
  LLVMErrorRef error = callAt({stack.get(), stack->range.end}, thread, session, timeout, thunk, target, frame);
  thread.spare = std::move(stack);
  return error;
}

} // namespace

ThreadState &jit::currentThread(size_t leastStackSize) {
  struct Owner {
    ~Owner() { delete std::exchange(thisThread, nullptr); }
  };
  if (thisThread)
    return *thisThread;
  thread_local const Owner owner;
  thisThread = new ThreadState{guardedThread(), Stack::create(leastStackSize)};
  thisThread->guarded.blameJitCode = blameJitCode;
  if (Stack *stack = thisThread->stack.get())
    thisThread->free = {stack, stack->range.end};
  return *thisThread;
}

void jit::growStack(size_t size) {
  ThreadState &thread = currentThread();
  if (!thread.stack || thread.free.top != thread.stack->range.end || !thread.free.stack ||
      thread.stack->range.end - thread.stack->range.start > size / 2)
    return;
  if (std::unique_ptr<Stack> larger = Stack::create(size)) {
    thread.free = {larger.get(), larger->range.end};
    thread.stack = std::move(larger);
  }
}

LLVMErrorRef jit::callGuarded(ThreadState &thread, Session &session, int64_t timeout, LLVMNativeJITThunk thunk,
                              void *target, void *frame) {
  if (!thread.free.stack || session.locatesStack) [[unlikely]]
    return callElsewhere(thread, session, timeout, thunk, target, frame);
  return callAt(thread.free, thread, session, timeout, thunk, target, frame);
}

Session *jit::runningSession() {
  Call *call = runningCall();
  return call ? &call->session : nullptr;
}

Range jit::currentStack() {
  const Call *call = runningCall();
  return call ? call->stack() : Range{};
}

void jit::callHost(void (*function)(void *, void *), void *a, void *b) {
  Call *call = runningCall();
  if (!call)
    return function(a, b);
  // Calls that the host makes meanwhile go on below this one, unless little room is left or the stack is another.
  constexpr uintptr_t ownFrames = 1024;
  constexpr uintptr_t leastRoom = uintptr_t{4} << 20;
  const uintptr_t below = (reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - ownFrames) & -16;
  Stack *stack = call->place.stack;
  ThreadState &thread = call->thread;
  const bool hasRoom = stack && Range{stack->range.start + leastRoom, stack->range.end}.contains(below);
  thread.free = {hasRoom ? stack : nullptr, below};

  const FloatMode mode = FloatMode::current();
  if (mode != thread.hostMode) [[unlikely]]
    thread.hostMode.install();
  if (call->timeout) [[unlikely]]
    system::stopTimer();
  system::Continuation back;
  system::callOnStack(back, stack ? call->exit.sp : 0, function, a, b);
  thread.free.stack = nullptr;
  if (mode != thread.hostMode) [[unlikely]]
    mode.install();
  if (!call->timeout) [[likely]]
    return;
  if (system::now() >= call->deadline)
    leaveCall(Cause::Timeout, "", call->timeout / 1000);
  system::startTimer(call->deadline, retryInterval);
}

void jit::leaveCall(Cause cause, const char *text, uint64_t number) {
  if (Call *call = runningCall()) {
    call->thread.fault.reset(cause, text, number);
    abandon(*call);
  }
}

void jit::raiseFault(Cause cause, const char *text) {
  leaveCall(cause, text);
  system::abortProcess();
}

void jit::raiseFinding(const Fault &finding) {
  if (Call *call = runningCall()) {
    call->thread.fault = finding;
    abandon(*call);
  }
  for (std::string_view part : {"llvm-native: ", finding.text.data(), ", on a thread that the JIT does not guard\n"})
    system::writeError(part);
  system::abortProcess();
}

void jit::rememberLastCall(const Image &image) {
  if (thisThread)
    copyName(image, *thisThread);
}
