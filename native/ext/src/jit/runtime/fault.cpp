#include "jit/runtime/fault.h"

using namespace ext;
using namespace ext::jit;
using Kind = system::Interruption::Kind;

namespace {

bool isOverflow(uintptr_t address, uintptr_t sp, Range stack) {
  constexpr uintptr_t belowPointer = 4096;
  constexpr uintptr_t largeFrame = uintptr_t{64} << 10;
  constexpr uintptr_t belowStack = uintptr_t{1} << 20;
  if (address < largeFrame) // A damaged stack pointer.
    return false;
  if (address < stack.start && stack.start - address <= belowStack)
    return true;
  // What lies at the stack pointer would be sound, had the stack not run out. The program may have made that stack.
  return address + belowPointer >= sp && address < sp + largeFrame && (address < stack.end || sp > stack.end);
}

} // namespace

void Fault::reset(Cause newCause, std::string_view newText, uint64_t newNumber) {
  cause = newCause;
  number = newNumber;
  text[newText.copy(text.data(), text.size() - 1)] = reason[0] = '\0';
  trace.depth = noteCount = 0;
}

system::Registers Fault::classify(const system::Interruption &interruption, Range stack) {
  const system::Registers registers = interruption.registers();
  const uintptr_t address = interruption.address;
  if (interruption.isDamagedReturn())
    reset(Cause::Memory, "the code wrote over registers that it had saved on the stack", registers.sp);
  else if (interruption.kind == Kind::Arithmetic)
    reset(Cause::Arithmetic);
  else if (interruption.kind == Kind::Abort)
    reset(Cause::Trap, "the C or C++ runtime aborted");
  else if (interruption.kind == Kind::Trap)
    reset(Cause::Trap, "reached a trap, an unreachable or an illegal instruction");
  else if (address != registers.pc && isOverflow(address, registers.sp, stack))
    reset(Cause::StackOverflow);
  else if (address != registers.pc)
    reset(Cause::Memory, "invalid memory access", address);
  else {
    interruption.returnToCaller();
    reset(Cause::Memory,
          isJitCode(interruption.registers().pc)
              ? "call of an invalid function pointer"
              : "call of an invalid function pointer, or a return after the stack was overwritten",
          address);
  }
  return interruption.registers();
}

void Fault::collectTrace(const system::Registers &registers) {
  trace.depth = 0;
  auto add = [](void *payload, uintptr_t address) {
    Trace &trace = *static_cast<Trace *>(payload);
    trace.addresses[trace.depth++] = address;
    return trace.depth < trace.addresses.size();
  };
  system::walkStack(registers, add, &trace);
}
