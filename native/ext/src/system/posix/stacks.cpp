// Switching stacks.
#include "system/system.h"

#include <algorithm>

#include <sys/resource.h>

// What Mach-O and ELF spell differently. A Mach-O linker would cut a function in two at a label that is not marked.
#ifdef __APPLE__
asm(R"(
  .pushsection __TEXT,__text,regular,pure_instructions
  .macro label name
  .globl _\name
  .private_extern _\name
_\name:
  .endm
  .macro inner_label name
  .alt_entry _\name
  label \name
  .endm
  .macro function name
  label \name
  .cfi_startproc
  .endm
)");
#else
asm(R"(
  .pushsection .text
  .macro inner_label name
  .globl \name
  .hidden \name
\name:
  .endm
  .macro function name
  .type \name, %function
  inner_label \name
  .cfi_startproc
  .endm
)");
#endif

#if defined(__x86_64__)
asm(R"(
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
  jne 3f
  xor %eax, %eax
1:
  lea 8(%rbx), %rsp
  .irp register, r15, r14, r13, r12, rbx, rbp
  pop %\register
  .endr
  ret
  inner_label llvm_native_damaged_return
3:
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
  .popsection
)");
#elif defined(__aarch64__)
asm(R"(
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

  .p2align 4
  function llvm_native_call_on_stack
  sub sp, sp, 176
  pairs stp, sp
  floats stp
  mov x19, sp
  .cfi_def_cfa x19, 176
  .irp number, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30
  .cfi_offset \number, 8 * (\number - 19) - 160
  .endr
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
  b.ne 3f
  mov w0, 0
1:
  mov sp, x19
  pairs ldp, sp
  floats ldp
  add sp, sp, 176
  ret
  inner_label llvm_native_damaged_return
3:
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
  .popsection
)");
#else
#error "Switching stacks needs code for this processor"
#endif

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

} // namespace ext::system
