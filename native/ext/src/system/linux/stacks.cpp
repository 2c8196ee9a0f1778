#include "system/system.h"

#include <algorithm>
#include <cstring>

#include <sys/auxv.h>
#include <sys/resource.h>
#include <unwind.h>

// llvm_native_call_as_if(registers, function, payload) calls a function under unwind rules which say that its caller
// is the code that had those registers. The system's unwinder can then trace a stack that is no longer in use.
#if defined(__x86_64__)
asm(R"(
  .pushsection .text
  .macro function name
  .globl \name
  .hidden \name
  .type \name, @function
\name:
  .cfi_startproc
  .endm

  .p2align 4
  function llvm_native_call_on_stack
  .irp register, rbp, rbx, r12, r13, r14, r15
  push %\register
  .cfi_adjust_cfa_offset 8
  .cfi_rel_offset \register, 0
  .endr
  push %rax
  mov %rsp, (%rdi)
  mov %rsp, %rbx
  .cfi_def_cfa rbx, 64
  mov %rsp, %r12
  not %r12
  test %rsi, %rsi
  cmovnz %rsi, %rsp
  mov %rcx, %rdi
  mov %r8, %rsi
  call *%rdx
  not %r12
  cmp %rbx, %r12
  jne llvm_native_damaged_return
  xor %eax, %eax
1:
  lea 8(%rbx), %rsp
  .irp register, r15, r14, r13, r12, rbx, rbp
  pop %\register
  .endr
  ret
  .globl llvm_native_damaged_return
  .hidden llvm_native_damaged_return
llvm_native_damaged_return:
  ud2
  .cfi_endproc

  function llvm_native_abandon_call
  mov (%rdi), %rbx
  mov $1, %eax
  cld
  emms
  jmp 1b
  .cfi_endproc

  function llvm_native_capture_registers
  mov (%rsp), %rax
  dec %rax
  mov %rax, (%rdi)
  lea 8(%rsp), %rax
  .set offset, 8
  .irp register, rax, rbp, rbx, r12, r13, r14, r15
  mov %\register, offset(%rdi)
  .set offset, offset + 8
  .endr
  ret
  .cfi_endproc

  function llvm_native_call_as_if
  .cfi_signal_frame
  push %rbx
  mov %rdi, %rbx
  .cfi_def_cfa rbx, 0
  .set offset, 0
  .irp register, rip, rsp, rbp, rbx, r12, r13, r14, r15
  .cfi_offset \register, offset
  .set offset, offset + 8
  .endr
  mov %rdx, %rdi
  call *%rsi
  pop %rbx
  ret
  .cfi_endproc
  .popsection
)");
#elif defined(__aarch64__)
asm(R"(
  .pushsection .text
  .macro function name
  .globl \name
  .hidden \name
  .type \name, %function
\name:
  .cfi_startproc
  .endm
  .macro pairs operation, base
  \operation x19, x20, [\base, 16]
  \operation x21, x22, [\base, 32]
  \operation x23, x24, [\base, 48]
  \operation x25, x26, [\base, 64]
  \operation x27, x28, [\base, 80]
  \operation x29, x30, [\base, 96]
  .endm
  .macro floats operation
  \operation d8, d9, [sp, 112]
  \operation d10, d11, [sp, 128]
  \operation d12, d13, [sp, 144]
  \operation d14, d15, [sp, 160]
  .endm
  .macro saved first
  .irp number, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30
  .cfi_offset \number, \first + 8 * (\number - 19)
  .endr
  .endm

  .p2align 4
  function llvm_native_call_on_stack
  sub sp, sp, 176
  pairs stp, sp
  floats stp
  mov x19, sp
  .cfi_def_cfa x19, 176
  saved -160
  str x19, [x0]
  mvn x20, x19
  cbz x1, 2f
  mov sp, x1
2:
  mov x0, x3
  mov x1, x4
  blr x2
  mvn x20, x20
  cmp x19, x20
  b.ne llvm_native_damaged_return
  mov w0, 0
1:
  mov sp, x19
  pairs ldp, sp
  floats ldp
  add sp, sp, 176
  ret
  .globl llvm_native_damaged_return
  .hidden llvm_native_damaged_return
llvm_native_damaged_return:
  brk 1
  .cfi_endproc

  function llvm_native_abandon_call
  ldr x19, [x0]
  mov w0, 1
  b 1b
  .cfi_endproc

  function llvm_native_capture_registers
  sub x1, x30, 4
  mov x2, sp
  stp x1, x2, [x0]
  pairs stp, x0
  ret
  .cfi_endproc

  function llvm_native_call_as_if
  .cfi_signal_frame
  .cfi_return_column 96
  stp x19, x30, [sp, -16]!
  mov x19, x0
  .cfi_def_cfa x19, 0
  .cfi_offset 96, 0
  .cfi_offset 31, 8
  saved 16
  mov x0, x2
  blr x1
  ldp x19, x30, [sp], 16
  ret
  .cfi_endproc
  .popsection
)");
#else
#error "Switching stacks needs code for this processor"
#endif

extern "C" {
void llvm_native_call_as_if(const ext::system::Registers *, void (*)(void *), void *);
// NOLINTBEGIN(bugprone-reserved-identifier): libgcc's
void __register_frame(void *);
void __deregister_frame(void *);
const void *_Unwind_Find_FDE(void *pc, void *bases);
// NOLINTEND(bugprone-reserved-identifier)
}

namespace ext::system {

size_t stackLimit() {
  rlimit limit{};
  getrlimit(RLIMIT_STACK, &limit);
  return limit.rlim_cur;
}

void raiseStackLimit(size_t size) {
  rlimit limit{};
  getrlimit(RLIMIT_STACK, &limit);
  limit.rlim_cur = std::clamp<rlim_t>(size, limit.rlim_cur, limit.rlim_max);
  setrlimit(RLIMIT_STACK, &limit);
}

uintptr_t addressAboveStacks() {
  // The program's file name lies at the very top of the main thread's stack.
  constexpr uintptr_t step = uintptr_t{2} << 20;
  return (getauxval(AT_EXECFN) + 2 * step) & -step;
}

/// The stubs through which linked code calls a library have no unwind rules, and no frame. Timers often land in them.
static Registers leaveStub(Registers registers) {
  std::array<void *, 3> bases;
  if (_Unwind_Find_FDE(reinterpret_cast<void *>(registers.pc), bases.data()))
    return registers;
  uint32_t code = 0;
  std::memcpy(&code, reinterpret_cast<const void *>(registers.pc), sizeof code);
#if defined(__x86_64__)
  if ((code & 0xFFFF) == 0x25FF) { // jmp *offset(%rip)
    registers.pc = *reinterpret_cast<const uintptr_t *>(registers.sp) - 1;
    registers.sp += sizeof(uintptr_t);
  }
#else
  if ((code & 0x9F00001F) == 0x90000010 || (code & 0xFFC003FF) == 0xF9400210 || code == 0xD61F0200) // adrp, ldr, br x16
    registers.pc = registers.others.back() - 4;
#endif
  return registers;
}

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

void indexFrames() {
  std::array<void *, 3> bases;
  _Unwind_Find_FDE(reinterpret_cast<void *>(indexFrames), bases.data());
}

} // namespace ext::system
