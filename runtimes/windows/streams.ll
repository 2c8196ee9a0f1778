; In Windows's headers the standard streams are macros. IR has no headers, so here they are variables, as on Linux.
@stdin = global ptr null
@stdout = global ptr null
@stderr = global ptr null
@constructor = internal constant ptr @open, section ".CRT$XCA0" ; Before those of any priority.

declare dllimport ptr @__acrt_iob_func(i32)

define internal void @open() uwtable {
  %in = call ptr @__acrt_iob_func(i32 0)
  store ptr %in, ptr @stdin
  %out = call ptr @__acrt_iob_func(i32 1)
  store ptr %out, ptr @stdout
  %err = call ptr @__acrt_iob_func(i32 2)
  store ptr %err, ptr @stderr
  ret void
}
