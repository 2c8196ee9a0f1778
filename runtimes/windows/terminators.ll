; Runs the destructors of objects for -msvc triples, the highest priority first.
@first = internal constant ptr null, section ".CRT$XTA"
@last = internal constant ptr null, section ".CRT$XTZ"

; Calls the functions that lie between two places, without those at either.
define hidden void @__llvm_native_run_backwards(ptr %start, ptr %end) uwtable {
entry:
  br label %next
next:
  %after = phi ptr [%end, %entry], [%at, %test], [%at, %call]
  %at = getelementptr ptr, ptr %after, i64 -1
  %isDone = icmp eq ptr %at, %start
  br i1 %isDone, label %done, label %test
test:
  %function = load volatile ptr, ptr %at
  %isPadding = icmp eq ptr %function, null
  br i1 %isPadding, label %next, label %call
call:
  call void %function()
  br label %next
done:
  ret void
}

define hidden void @__llvm_native_run_terminators() uwtable {
  call void @__llvm_native_run_backwards(ptr @first, ptr @last)
  ret void
}
