; For functions with the attribute ssp, where the C library has no support. A string that overflows cannot hold the
; bytes of this guard.
@__stack_chk_guard = hidden global ptr inttoptr (i32 u0xff0a0d00 to ptr)

define hidden void @__stack_chk_fail() noreturn {
  call void @llvm.trap()
  unreachable
}
