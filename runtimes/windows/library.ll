; Windows calls this when a DLL is loaded (1) and unloaded (0), and when a thread starts or ends.
declare hidden void @__llvm_native_initialize()
declare hidden void @__llvm_native_finalize()
declare i32 @DllMain(ptr, i32, ptr)

define i32 @DllMainCRTStartup(ptr %library, i32 %reason, ptr %reserved) uwtable {
  %isLoading = icmp eq i32 %reason, 1
  br i1 %isLoading, label %load, label %notify
load:
  call void @__llvm_native_initialize()
  br label %notify
notify:
  %result = call i32 @DllMain(ptr %library, i32 %reason, ptr %reserved)
  %isUnloading = icmp eq i32 %reason, 0
  br i1 %isUnloading, label %unload, label %done
unload:
  call void @__llvm_native_finalize()
  br label %done
done:
  ret i32 %result
}
