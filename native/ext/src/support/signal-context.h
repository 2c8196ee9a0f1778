// The registers of the code that a signal interrupted. For guard.posix.cpp alone.
#pragma once

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstring>

namespace ext {

class SignalContext {
public:
  explicit SignalContext(void *context) : machine(static_cast<ucontext_t *>(context)->uc_mcontext) {}

#if defined(__linux__) && defined(__x86_64__)
  uintptr_t pc() const { return machine.gregs[REG_RIP]; }
  uintptr_t sp() const { return machine.gregs[REG_RSP]; }

  /// Undoes a call whose target could not be run.
  void returnToCaller() { set(read<uintptr_t>(sp()) - 1, sp() + 8); }

  bool wasBlocked() const { return machine.gregs[REG_RAX] == -EINTR && read<uint16_t>(pc() - 2) == 0x050F; }

  /// Makes the return from the handler a call of `function`, on a stack that grows down from `top`.
  void divert(void (*function)(), uintptr_t top) {
    constexpr greg_t directionAndAlignmentFlags = 0x40400;
    machine.gregs[REG_EFL] &= ~directionAndAlignmentFlags;
    machine.fpregs->ftw = 0; // An empty x87 stack, as at any call.
    set(reinterpret_cast<uintptr_t>(function), (top & ~uintptr_t{15}) - 8);
  }

private:
  void set(uintptr_t pc, uintptr_t sp) {
    machine.gregs[REG_RIP] = static_cast<greg_t>(pc);
    machine.gregs[REG_RSP] = static_cast<greg_t>(sp);
  }
#elif defined(__linux__) && defined(__aarch64__)
  uintptr_t pc() const { return machine.pc; }
  uintptr_t sp() const { return machine.sp; }

  void returnToCaller() { machine.pc = machine.regs[30] - 4; }

  bool wasBlocked() const {
    return static_cast<int64_t>(machine.regs[0]) == -EINTR && read<uint32_t>(pc() - 4) == 0xD4000001;
  }

  void divert(void (*function)(), uintptr_t top) {
    constexpr uint64_t branchType = 0xC00;
    machine.pstate &= ~branchType;
    machine.pc = reinterpret_cast<uintptr_t>(function);
    machine.sp = top & ~uintptr_t{15};
  }

private:
#else
#error "SignalContext needs the register layout of this platform"
#endif

  template <class T> static T read(uintptr_t address) {
    T value;
    std::memcpy(&value, reinterpret_cast<const void *>(address), sizeof value);
    return value;
  }

  mcontext_t &machine;
};

} // namespace ext
