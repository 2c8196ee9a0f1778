; Runs the constructors, the destructors and the handlers of one program or DLL. Objects for -msvc triples list theirs
; in sections that the linker sorts by name. For -gnu triples, it makes two lists that start with -1 and end with null.
@firstConstructor = internal constant ptr null, section ".CRT$XCA"
@lastConstructor = internal constant ptr null, section ".CRT$XCZ"
@__CTOR_LIST__ = external dso_local global [0 x ptr]
@__DTOR_LIST__ = external dso_local global [0 x ptr]
@handlers = internal global [3 x ptr] zeroinitializer

declare dllimport void @_initterm(ptr, ptr)
declare dllimport i32 @_initialize_onexit_table(ptr)
declare dllimport i32 @_register_onexit_function(ptr, ptr)
declare dllimport i32 @_execute_onexit_table(ptr)
declare hidden void @__llvm_native_run_backwards(ptr, ptr)
declare hidden void @__llvm_native_run_terminators()

define internal ptr @endOf(ptr %list) {
entry:
  br label %search
search:
  %before = phi ptr [%list, %entry], [%at, %search]
  %at = getelementptr ptr, ptr %before, i64 1
  %function = load ptr, ptr %at
  %isEnd = icmp eq ptr %function, null
  br i1 %isEnd, label %done, label %search
done:
  ret ptr %at
}

define hidden void @__llvm_native_initialize() uwtable {
  call i32 @_initialize_onexit_table(ptr @handlers)
  call void @_initterm(ptr @firstConstructor, ptr @lastConstructor)
  %end = call ptr @endOf(ptr @__CTOR_LIST__)
  call void @__llvm_native_run_backwards(ptr @__CTOR_LIST__, ptr %end)
  ret void
}

define hidden void @__llvm_native_finalize() uwtable {
  call i32 @_execute_onexit_table(ptr @handlers)
  %end = call ptr @endOf(ptr @__DTOR_LIST__)
  call void @_initterm(ptr getelementptr (ptr, ptr @__DTOR_LIST__, i64 1), ptr %end)
  call void @__llvm_native_run_terminators()
  ret void
}

define i32 @atexit(ptr %handler) uwtable {
  %result = call i32 @_register_onexit_function(ptr @handlers, ptr %handler)
  ret i32 %result
}

; For a -gnu triple, main calls this to run the constructors. They have run by then.
define void @__main() {
  ret void
}
