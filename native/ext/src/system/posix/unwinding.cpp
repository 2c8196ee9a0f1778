// Tracing a stack that is no longer in use, with libgcc's unwinder or with LLVM's, which macOS has.
#include "system/posix/posix.h"

#include <unwind.h>

#if defined(__APPLE__) || (defined(_LIBCPP_VERSION) && __has_include(<__libunwind_config.h>))
#define HAS_LLVM_UNWINDER
#include <libunwind.h>
#endif

// On x64, `Registers::others` also has r11, by which the rules find a frame while its pages are being probed.

// NOLINTBEGIN(bugprone-reserved-identifier): the unwinder's
#ifndef HAS_LLVM_UNWINDER
extern "C" {
void llvm_native_call_as_if(const ext::system::Registers *, void (*)(void *), void *);
void __register_frame(void *);
void __deregister_frame(void *);
const void *_Unwind_Find_FDE(void *pc, void *bases);
}
#endif
// NOLINTEND(bugprone-reserved-identifier)

namespace ext::system {
namespace {

bool hasUnwindRules(uintptr_t address);

/// The stubs through which linked code calls a library have no unwind rules, and no frame. Timers often land in them.
/// musl has no rules at all, so a trace gets out of only those of its functions that have no frame, such as `strlen`.
Registers leaveStub(Registers registers) {
  if (hasUnwindRules(registers.pc))
    return registers;
  const auto code = readAt<uint32_t>(registers.pc);
  const bool isInMusl = host == Name::Musl && isInCLibrary(reinterpret_cast<void *>(registers.pc));
#if defined(__x86_64__)
  if ((code & 0xFFFF) == 0x25FF || // jmp *offset(%rip)
      (isInMusl && hasUnwindRules(readAt<uintptr_t>(registers.sp) - 1))) {
    registers.pc = readAt<uintptr_t>(registers.sp) - 1;
    registers.sp += sizeof(uintptr_t);
  }
#else
  if (isInMusl || (code & 0x9F00001F) == 0x90000010 || (code & 0xFFC003FF) == 0xF9400210 ||
      code == 0xD61F0200) // adrp, ldr, br x16
    registers.pc = registers.others.back() - 4;
#endif
  return registers;
}

} // namespace

#ifdef HAS_LLVM_UNWINDER

// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" void __register_frame(const void *);
extern "C" void __deregister_frame(const void *);
// NOLINTEND(bugprone-reserved-identifier)

namespace {

/// Those of `Registers::others`, as DWARF numbers them.
#if defined(__x86_64__)
constexpr std::array preservedRegisters{6, 3, 12, 13, 14, 15, 11};
#else
constexpr std::array preservedRegisters{19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30};
#endif

struct Cursor {
  explicit Cursor(uintptr_t pc) {
    unw_getcontext(&context);
    unw_init_local(&state, &context);
    // The unwinder applies the rules of the instructions that start before this address.
    unw_set_reg(&state, UNW_REG_IP, pc + 1);
  }

  /// 0 if the unwinder does not know the function.
  uintptr_t functionStart() {
    unw_proc_info_t info;
    return unw_get_proc_info(&state, &info) == UNW_ESUCCESS ? info.start_ip : 0;
  }

  unw_context_t context;
  unw_cursor_t state;
};

bool hasUnwindRules(uintptr_t address) { return Cursor(address).functionStart() != 0; }

/// This unwinder takes the entries of a section one by one, and not the headers that they share.
void forEachFrameEntry(uintptr_t section, void (*visit)(const void *)) {
  for (uintptr_t entry = section; const auto length = readAt<uint32_t>(entry); entry += sizeof length + length)
    if (readAt<uint32_t>(entry + sizeof length) != 0)
      visit(reinterpret_cast<void *>(entry));
}

} // namespace

void walkStack(const Registers &registers, bool (*visit)(void *, uintptr_t), void *payload) {
  const Registers start = leaveStub(registers);
  Cursor cursor(start.pc);
  unw_set_reg(&cursor.state, UNW_REG_SP, start.sp);
  for (size_t i = 0; i < preservedRegisters.size(); ++i)
    unw_set_reg(&cursor.state, preservedRegisters[i], start.others[i]);
  for (unw_word_t next = start.pc + 1; next > 1;) {
    const uintptr_t function = cursor.functionStart();
    if (function == reinterpret_cast<uintptr_t>(callOnStack) || !visit(payload, next - 1) || !function)
      return;
    // A step to a function that it does not know counts as the end, but still gives the address.
    const unw_word_t last = next;
    const int result = unw_step(&cursor.state);
    unw_get_reg(&cursor.state, UNW_REG_IP, &next);
    if (result < 0 || (result == 0 && next == last))
      return;
  }
}

void registerFrames(uintptr_t section) { forEachFrameEntry(section, __register_frame); }

void deregisterFrames(uintptr_t section) { forEachFrameEntry(section, __deregister_frame); }

#else

// llvm_native_call_as_if(registers, function, payload) calls a function under unwind rules which say that its caller
// is the code that had those registers.
asm(R"(
  .pushsection .text
  .p2align 4
  .globl llvm_native_call_as_if
  .hidden llvm_native_call_as_if
  .type llvm_native_call_as_if, %function
llvm_native_call_as_if:
  .cfi_startproc
  .cfi_signal_frame
)"
#if defined(__x86_64__)
    R"(
  push %rbx
  mov %rdi, %rbx
  .cfi_def_cfa rbx, 0
  .set offset, 0
  .irp register, rip, rsp, rbp, rbx, r12, r13, r14, r15, r11
  .cfi_offset \register, offset
  .set offset, offset + 8
  .endr
  mov %rdx, %rdi
  call *%rsi
  pop %rbx
)"
#else
    R"(
  .cfi_return_column 96
  stp x19, x30, [sp, -16]!
  mov x19, x0
  .cfi_def_cfa x19, 0
  .cfi_offset 96, 0
  .cfi_offset 31, 8
  .irp number, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30
  .cfi_offset \number, 16 + 8 * (\number - 19)
  .endr
  mov x0, x2
  blr x1
  ldp x19, x30, [sp], 16
)"
#endif
    R"(
  ret
  .cfi_endproc
  .popsection
)");

namespace {

bool hasUnwindRules(uintptr_t address) {
  std::array<void *, 3> bases;
  return _Unwind_Find_FDE(reinterpret_cast<void *>(address), bases.data());
}

} // namespace

void walkStack(const Registers &registers, bool (*visit)(void *, uintptr_t), void *payload) {
  struct Walk {
    bool (*visit)(void *, uintptr_t);
    void *payload;
    bool hasStarted = false;
  } walk{visit, payload};
  static constexpr auto step = [](_Unwind_Context *frame, void *pointer) {
    Walk &walk = *static_cast<Walk *>(pointer);
    int isExact = 0;
    const uintptr_t address = _Unwind_GetIPInfo(frame, &isExact);
    walk.hasStarted |= isExact != 0; // The frames before are this function's own.
    if (!walk.hasStarted)
      return _URC_NO_REASON;
    const bool isLast = !address || _Unwind_GetRegionStart(frame) == reinterpret_cast<uintptr_t>(callOnStack);
    return !isLast && walk.visit(walk.payload, isExact ? address : address - 1) ? _URC_NO_REASON : _URC_END_OF_STACK;
  };
  const Registers start = leaveStub(registers);
  llvm_native_call_as_if(&start, [](void *walk) { _Unwind_Backtrace(step, walk); }, &walk);
}

void registerFrames(uintptr_t section) { __register_frame(reinterpret_cast<void *>(section)); }

void deregisterFrames(uintptr_t section) { __deregister_frame(reinterpret_cast<void *>(section)); }

#endif

void indexFrames() { hasUnwindRules(reinterpret_cast<uintptr_t>(indexFrames)); }

} // namespace ext::system
