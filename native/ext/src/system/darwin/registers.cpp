// The registers of a thread that a signal has stopped.
#include "system/posix/posix.h"

#include <algorithm>
#include <cerrno>

#include <sys/ucontext.h>

namespace ext::system {
namespace {

auto &machineOf(void *context) { return *static_cast<ucontext_t *>(context)->uc_mcontext; }

/// The calls on which locks are built return their error negated.
bool isInterrupted(uint64_t result) { return static_cast<int>(result) == EINTR || static_cast<int>(result) == -EINTR; }

} // namespace

#if defined(__x86_64__)

Registers Interruption::registers() const {
  const auto &all = machineOf(context).__ss;
  return {all.__rip, all.__rsp, {all.__rbp, all.__rbx, all.__r12, all.__r13, all.__r14, all.__r15, all.__r11}};
}

bool Interruption::wasBlocked() const {
  return isInterrupted(machineOf(context).__ss.__rax) && readAt<uint16_t>(registers().pc - 2) == 0x050F;
}

uintptr_t *Interruption::linkRegister() const { return nullptr; }

void Interruption::returnToCaller() const {
  auto &all = machineOf(context).__ss;
  all.__rip = readAt<uint64_t>(all.__rsp) - 1;
  all.__rsp += sizeof(uint64_t);
}

void Interruption::abandonCall(const Continuation &from) const {
  constexpr uint64_t trapAndAlignmentFlags = 0x40100;
  auto &machine = machineOf(context);
  machine.__fs.__fpu_fsw = {}; // A pending x87 exception would be raised again.
  machine.__ss.__rflags &= ~trapAndAlignmentFlags;
  machine.__ss.__rip = reinterpret_cast<uintptr_t>(system::abandonCall);
  machine.__ss.__rsp = from.sp;
  machine.__ss.__rdi = reinterpret_cast<uintptr_t>(&from);
}

#elif defined(__aarch64__)

Registers Interruption::registers() const {
  const auto &all = machineOf(context).__ss;
  Registers registers{all.__pc, all.__sp};
  std::copy_n(&all.__x[19], 10, registers.others.begin());
  registers.others[10] = all.__fp;
  registers.others[11] = all.__lr;
  return registers;
}

bool Interruption::wasBlocked() const {
  return isInterrupted(machineOf(context).__ss.__x[0]) && readAt<uint32_t>(registers().pc - 4) == 0xD4001001; // svc
}

uintptr_t *Interruption::linkRegister() const { return reinterpret_cast<uintptr_t *>(&machineOf(context).__ss.__lr); }

void Interruption::returnToCaller() const { machineOf(context).__ss.__pc = *linkRegister() - 4; }

void Interruption::abandonCall(const Continuation &from) const {
  auto &all = machineOf(context).__ss;
  all.__pc = reinterpret_cast<uintptr_t>(system::abandonCall);
  all.__sp = from.sp;
  all.__x[0] = reinterpret_cast<uintptr_t>(&from);
}

#endif

} // namespace ext::system
