// The steps of jit/calls/guarded-call.cpp, with the JIT's own stack and its own record of a fault, but with no session.
#include "checks.h"
#include "jit/calls/stack.h"

#include <mutex>
#include <utility>

using namespace checks;
using system::Interruption;

namespace {

struct Call {
  jit::Stack *stack;
  uintptr_t top;
  int64_t deadline;
  bool stopsAnywhere;
  system::Continuation exit = {};
  system::Registers registers = {};
  jit::Fault fault = {};
};

struct GuardedThread {
  Call *volatile call = nullptr;
  std::unique_ptr<jit::Stack> stack = jit::Stack::create(0);
  uintptr_t freeTop = stack->range.end;
};

bool onInterruption(const Interruption &interruption) {
  auto *thread = static_cast<GuardedThread *>(system::threadData());
  Call *call = thread ? thread->call : nullptr;
  const bool isTimer = interruption.kind == Interruption::Kind::Timer;
  if (!call)
    return isTimer;
  call->registers = interruption.registers();
  if (isTimer) {
    if (!call->deadline || system::now() < call->deadline ||
        !(call->stopsAnywhere || jit::isJitCode(call->registers.pc) || interruption.wasBlocked()))
      return true;
    call->fault.reset(Cause::Timeout);
  } else if (call->stack && call->stack->isReserveOpen()) {
    call->fault.reset(Cause::StackOverflow);
  } else if (call->stack && interruption.kind == Interruption::Kind::Memory && call->stack->openReserve(interruption)) {
    return true;
  } else {
    call->registers = call->fault.classify(interruption, {call->stack ? call->stack->range.start : 0, call->top});
  }
  thread->call = nullptr;
  interruption.abandonCall(call->exit);
  return true;
}

GuardedThread &guardedThread() {
  static std::once_flag installed;
  std::call_once(installed, system::handleInterruptions, onInterruption);
  thread_local GuardedThread thread;
  if (!system::threadData())
    system::prepareThread(&thread);
  return thread;
}

void callFunction(void *work, void *) { (*static_cast<const std::function<void()> *>(work))(); }

bool callAt(system::Continuation &exit, uintptr_t top, const std::function<void()> &work) {
  return system::callOnStack(exit, top, callFunction, const_cast<std::function<void()> *>(&work), nullptr);
}

} // namespace

bool ext::jit::isJitCode(uintptr_t address) { return jitCode.contains(address); }

std::optional<jit::Fault> checks::guarded(const std::function<void()> &work, int64_t timeout, On where) {
  GuardedThread &thread = guardedThread();
  jit::Stack *stack = where == On::JitStack ? thread.stack.get() : nullptr;
  Call call{stack, stack ? thread.freeTop : addressOf(&call), timeout ? system::now() + timeout : 0, stopsAnywhere};
  if (timeout)
    EXPECT(system::startTimer(call.deadline, system::second / 10'000));
  Call *const outer = thread.call;
  const uintptr_t freeTop = thread.freeTop;
  thread.call = &call;
  const bool wasAbandoned = callAt(call.exit, stack ? call.top : 0, work);
  thread.call = outer;
  thread.freeTop = freeTop;
  if (timeout)
    system::stopTimer();
  if (!wasAbandoned)
    return std::nullopt;
  if (!stack)
    return call.fault;
  usedReserve = stack->isReserveOpen();
  if (usedReserve)
    stack->removeMarks(call.registers);
  guarded([&] { call.fault.collectTrace(call.registers); }, 0, On::OwnStack);
  if (usedReserve)
    stack->closeReserve();
  return call.fault;
}

void checks::onHostStack(const std::function<void()> &work) {
  GuardedThread &thread = guardedThread();
  system::Continuation back;
  const uintptr_t freeTop = std::exchange(thread.freeTop, (addressOf(&back) - 4096) & -16);
  callAt(back, thread.call->exit.sp, work);
  thread.freeTop = freeTop;
}
