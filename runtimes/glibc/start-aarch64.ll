; In place of Scrt1.o, for glibc 2.34 and later, which run the constructors themselves.
; __libc_start_main(main, argc, argv, 0, 0, the loader's finaliser, the end of the stack)
module asm "
  .text
  .globl _start
  .type _start, %function
_start:
  .cfi_startproc
  .cfi_undefined x30
  mov x29, #0
  mov x30, #0
  mov x5, x0
  ldr x1, [sp]
  add x2, sp, #8
  mov x6, sp
  mov x3, #0
  mov x4, #0
  adrp x0, :got:main
  ldr x0, [x0, :got_lo12:main]
  bl __libc_start_main
  brk #0
  .cfi_endproc
"
