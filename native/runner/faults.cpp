#include "jit/runtime/support.h"
#include "runner.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <utility>

using namespace ext;
using namespace ext::jit;
using system::Interruption;

namespace {

protocol::Record *record;
int firstProcess;
std::atomic<bool> isEnding = false;

/// Only the main thread adds code, or one that holds the channel.
std::array<Range, 64> code;
std::atomic<size_t> codeCount = 0;

enum class Stage : uint8_t { Running, Tracing, Flushing };

thread_local constinit Stage stage = Stage::Running;
thread_local constinit Range stack = {};
thread_local constinit const char *abortText = nullptr;

/// An executable would lose what it has buffered, but whoever looks for the cause wants it.
[[noreturn]] void finish() {
  if (std::exchange(stage, Stage::Flushing) != Stage::Flushing) {
    system::flushUnlocked(stdout);
    system::flushUnlocked(stderr);
    runner::flushCxxStreams();
  }
  std::_Exit(EXIT_FAILURE);
}

/// The first fault is the one to report. A thread with a later one waits for the end.
void beginEnding() {
  if (isEnding.exchange(true))
    while (isEnding) {
    }
  stage = Stage::Tracing;
  system::limitRemainingTime();
}

[[noreturn]] void traceAndFinish(const system::Registers &registers) {
  record->hasFault = true;
  record->fault.collectTrace(registers);
  finish();
}

/// In the middle of a library function, the output may be half written. So the interruption comes again for a while.
bool canPutOff(const Interruption &interruption) {
  constexpr int64_t interval = system::second / 10'000;
  constexpr int maxTries = 2000;
  thread_local constinit int tries = 0;
  return !isJitCode(interruption.registers().pc) && !interruption.wasBlocked() && ++tries < maxTries &&
         system::threadData() && system::startTimer(system::now() + interval, 0);
}

bool onInterruption(const Interruption &interruption) {
  const bool isTimer = interruption.kind == Interruption::Kind::Timer;
  if (!runner::isFirstProcess())
    return false;
  if (isTimer && (stage != Stage::Running || canPutOff(interruption)))
    return true;
  if (stage != Stage::Running)
    finish();
  beginEnding();
  Fault &fault = record->fault;
  if (isTimer)
    fault.reset(Fault::Cause::Timeout);
  else if (interruption.kind == Interruption::Kind::Abort && abortText)
    fault.reset(Fault::Cause::Trap, abortText);
  else
    traceAndFinish(fault.classify(interruption, stack));
  traceAndFinish(interruption.registers());
}

} // namespace

void runner::watchForFaults(protocol::Record &shared) {
  record = &shared;
  firstProcess = system::processId();
  system::handleInterruptions(onInterruption);
}

void runner::watchThread(size_t size) {
  const auto top = reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) + 4096;
  stack = {size && size < top ? top - size : 0, top};
  if (!system::threadData())
    system::prepareThread(&stack);
}

bool runner::isFirstProcess() { return system::processId() == firstProcess; }

void runner::announceAbort(const char *text) { abortText = text; }

void runner::endWith(const Fault &fault) {
  beginEnding();
  record->fault = fault;
  record->hasFault = true;
  finish();
}

void runner::addCode(Range range) {
  // Images follow each other in the arena, so a few ranges cover them all.
  const uintptr_t page = system::pageSize();
  for (Range &known : std::span(code.data(), codeCount))
    if (known.start <= range.start && range.start <= known.end + page) {
      known.end = std::max(known.end, range.end);
      return;
    }
  if (codeCount < code.size()) {
    code[codeCount] = range;
    ++codeCount;
  }
}

bool jit::isJitCode(uintptr_t address) {
  return std::ranges::any_of(std::span(code.data(), codeCount), [&](Range range) { return range.contains(address); });
}

Range jit::currentStack() { return stack; }

void jit::raiseFinding(const Fault &finding) {
  if (!runner::isFirstProcess()) {
    for (std::string_view part : {finding.text.data(), "\n"})
      system::writeError(part);
    system::abortProcess();
  }
  system::Registers registers;
  system::captureRegisters(registers);
  beginEnding();
  record->fault = finding;
  traceAndFinish(registers);
}

void jit::raiseFault(Fault::Cause cause, const char *text) {
  Fault fault;
  fault.reset(cause, text);
  raiseFinding(fault);
}
