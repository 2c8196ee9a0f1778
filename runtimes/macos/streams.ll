; In Apple's headers the standard streams are macros. IR has no headers, so here they are variables, as on Linux. They
; point into libSystem's array of the three FILEs, so they need no constructor.
@__sF = external global [3 x [152 x i8]]
@stdin = hidden global ptr @__sF
@stdout = hidden global ptr getelementptr ([152 x i8], ptr @__sF, i64 1)
@stderr = hidden global ptr getelementptr ([152 x i8], ptr @__sF, i64 2)
