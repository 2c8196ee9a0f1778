// The registers of a thread that a signal has stopped.
#include "system/posix/posix.h"

#include <algorithm>
#include <cerrno>

namespace ext::system {
namespace {

mcontext_t &machineOf(void *context) { return static_cast<ucontext_t *>(context)->uc_mcontext; }

} // namespace

#if defined(__x86_64__)

Registers Interruption::registers() const {
  auto get = [&](int index) { return static_cast<uintptr_t>(machineOf(context).gregs[index]); };
  return {get(REG_RIP),
          get(REG_RSP),
          {get(REG_RBP), get(REG_RBX), get(REG_R12), get(REG_R13), get(REG_R14), get(REG_R15), get(REG_R11)}};
}

bool Interruption::wasBlocked() const {
  return machineOf(context).gregs[REG_RAX] == -EINTR && readAt<uint16_t>(registers().pc - 2) == 0x050F;
}

uintptr_t *Interruption::linkRegister() const { return nullptr; }

void Interruption::returnToCaller() const {
  greg_t *all = machineOf(context).gregs;
  all[REG_RIP] = readAt<greg_t>(all[REG_RSP]) - 1;
  all[REG_RSP] += sizeof(greg_t);
}

void Interruption::abandonCall(const Continuation &from) const {
  constexpr greg_t trapAndAlignmentFlags = 0x40100;
  mcontext_t &machine = machineOf(context);
  machine.fpregs->swd = 0; // A pending x87 exception would be raised again.
  machine.gregs[REG_EFL] &= ~trapAndAlignmentFlags;
  machine.gregs[REG_RIP] = reinterpret_cast<greg_t>(system::abandonCall);
  machine.gregs[REG_RSP] = static_cast<greg_t>(from.sp);
  machine.gregs[REG_RDI] = reinterpret_cast<greg_t>(&from);
}

#elif defined(__aarch64__)

Registers Interruption::registers() const {
  const mcontext_t &machine = machineOf(context);
  Registers registers{machine.pc, machine.sp};
  std::copy_n(&machine.regs[19], registers.others.size(), registers.others.begin());
  return registers;
}

bool Interruption::wasBlocked() const {
  return static_cast<int64_t>(machineOf(context).regs[0]) == -EINTR &&
         readAt<uint32_t>(registers().pc - 4) == 0xD4000001;
}

uintptr_t *Interruption::linkRegister() const { return reinterpret_cast<uintptr_t *>(&machineOf(context).regs[30]); }

void Interruption::returnToCaller() const { machineOf(context).pc = *linkRegister() - 4; }

void Interruption::abandonCall(const Continuation &from) const {
  constexpr uint64_t branchType = 0xC00;
  mcontext_t &machine = machineOf(context);
  machine.pstate &= ~branchType;
  machine.pc = reinterpret_cast<uintptr_t>(system::abandonCall);
  machine.sp = from.sp;
  machine.regs[0] = reinterpret_cast<uintptr_t>(&from);
}

#endif

} // namespace ext::system
