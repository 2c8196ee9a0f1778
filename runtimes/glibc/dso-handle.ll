; In place of crtbeginS.o: a library that is unloaded first runs what it gave to atexit.
@__dso_handle = hidden global ptr @__dso_handle
@llvm.global_dtors = appending global [1 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 65535, ptr @finalize, ptr null }]

declare void @__cxa_finalize(ptr)

define internal void @finalize() {
  call void @__cxa_finalize(ptr @__dso_handle)
  ret void
}
