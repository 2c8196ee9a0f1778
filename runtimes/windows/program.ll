; Starts a console program on Windows's Universal C Runtime.
declare dllimport void @_set_app_type(i32)
declare dllimport i32 @_configure_narrow_argv(i32)
declare dllimport i32 @_initialize_narrow_environment()
declare dllimport ptr @_get_initial_narrow_environment()
declare dllimport ptr @__p___argc()
declare dllimport ptr @__p___argv()
declare dllimport i32 @_crt_atexit(ptr)
declare void @exit(i32)
declare hidden void @__llvm_native_initialize()
declare hidden void @__llvm_native_finalize()
declare i32 @main(i32, ptr, ptr)

define void @mainCRTStartup() uwtable {
  call void @_set_app_type(i32 1)
  call i32 @_configure_narrow_argv(i32 1)
  call i32 @_initialize_narrow_environment()
  call i32 @_crt_atexit(ptr @__llvm_native_finalize)
  call void @__llvm_native_initialize()
  %argc.at = call ptr @__p___argc()
  %argc = load i32, ptr %argc.at
  %argv.at = call ptr @__p___argv()
  %argv = load ptr, ptr %argv.at
  %environment = call ptr @_get_initial_narrow_environment()
  %status = call i32 @main(i32 %argc, ptr %argv, ptr %environment)
  call void @exit(i32 %status)
  unreachable
}
