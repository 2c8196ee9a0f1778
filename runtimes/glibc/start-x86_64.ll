; In place of Scrt1.o, for glibc 2.34 and later, which run the constructors themselves.
; __libc_start_main(main, argc, argv, 0, 0, the loader's finaliser, the end of the stack)
module asm "
  .text
  .globl _start
  .type _start, @function
_start:
  .cfi_startproc
  .cfi_undefined %rip
  xor %ebp, %ebp
  mov %rdx, %r9
  pop %rsi
  mov %rsp, %rdx
  and $-16, %rsp
  push %rax
  push %rsp
  xor %r8d, %r8d
  xor %ecx, %ecx
  mov main@GOTPCREL(%rip), %rdi
  call *__libc_start_main@GOTPCREL(%rip)
  hlt
  .cfi_endproc
"
