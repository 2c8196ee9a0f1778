; The linker puts _tls_used in the file's header, and Windows then gives each thread a copy of the section .tls.
@_tls_index = global i32 0
@first = internal global i8 0, section ".tls"
@last = internal global i8 0, section ".tls$ZZZ"
@callbacks = internal constant ptr null, section ".CRT$XLZ"
@_tls_used = constant { ptr, ptr, ptr, ptr, i32, i32 } { ptr @first, ptr @last, ptr @_tls_index, ptr @callbacks, i32 0, i32 0 }
