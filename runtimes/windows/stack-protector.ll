; For functions with the attribute ssp. Objects for -msvc and for -gnu triples use different names.
@__security_cookie = global i64 0
@__stack_chk_guard = alias i64, ptr @__security_cookie
@constructor = internal constant ptr @choose, section ".CRT$XCA0"

declare dllimport i32 @rand_s(ptr)

define internal void @choose() uwtable {
  call i32 @rand_s(ptr @__security_cookie)
  call i32 @rand_s(ptr getelementptr (i32, ptr @__security_cookie, i64 1))
  ret void
}

define void @__stack_chk_fail() noreturn {
  call void @llvm.trap()
  unreachable
}

define void @__security_check_cookie(i64 %found) uwtable {
  %cookie = load i64, ptr @__security_cookie
  %isIntact = icmp eq i64 %found, %cookie
  br i1 %isIntact, label %done, label %fail
fail:
  call void @__stack_chk_fail()
  unreachable
done:
  ret void
}
