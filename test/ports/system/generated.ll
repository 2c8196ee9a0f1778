; What generated.cpp runs. A frame stores its own address where the optimiser must not shrink it.
; The test adds @callThunk and @callbackThunk, as lib/jit writes them for the type of @weigh.

@hostVariable = external global i32
@counter = thread_local global i64 100
@pattern = private constant [13 x i8] c"%d %g %s %g\00\00"
@text = private constant [5 x i8] c"text\00"

declare i32 @snprintf(ptr, i64, ptr, ...)
declare i64 @strlen(ptr)
declare void @qsort(ptr, i64, i64, ptr)
declare i32 @_setjmp(ptr) returns_twice
declare void @longjmp(ptr, i32)
declare i32 @useStack()

; Windows passes only four arguments in registers, each by its position.
define double @weigh(i64 %a, double %b, i64 %c, i64 %d, i64 %e, double %f) {
  %c100 = mul i64 %c, 100
  %d1000 = mul i64 %d, 1000
  %e10000 = mul i64 %e, 10000
  %ac = add i64 %a, %c100
  %acd = add i64 %ac, %d1000
  %integers = add i64 %acd, %e10000
  %real = sitofp i64 %integers to double
  %b10 = fmul double %b, 10.0
  %f100000 = fmul double %f, 100000.0
  %reals = fadd double %b10, %f100000
  %sum = fadd double %real, %reals
  ret double %sum
}

define i64 @callsBack(i64 %a) {
  %sum = call double @callbackThunk(i64 %a, double 2.0, i64 3, i64 4, i64 5, double 6.0)
  %result = fptosi double %sum to i64
  ret i64 %result
}

define i64 @outer(ptr %function, i64 %argument) noinline {
  %result = notail call i64 %function(i64 %argument)
  ret i64 %result
}

define i64 @largeFrame(i64 %value) {
  %frame = alloca [100000 x i64]
  store volatile ptr %frame, ptr %frame
  %last = getelementptr i64, ptr %frame, i64 99999
  store volatile i64 %value, ptr %frame
  store volatile i64 %value, ptr %last
  %a = load volatile i64, ptr %frame
  %b = load volatile i64, ptr %last
  %sum = add i64 %a, %b
  ret i64 %sum
}

define i64 @variableFrame(i64 %size) {
  %frame = alloca i8, i64 %size, align 16
  store volatile i64 7, ptr %frame
  %value = load volatile i64, ptr %frame
  ret i64 %value
}

define i64 @format(i64 %value) {
  %buffer = alloca [64 x i8]
  %narrow = trunc i64 %value to i32
  call i32 (ptr, i64, ptr, ...) @snprintf(ptr %buffer, i64 64, ptr @pattern, i32 %narrow, double 2.5, ptr @text, double 1.0e20)
  %length = call i64 @strlen(ptr %buffer)
  ret i64 %length
}

define i64 @wideDivision(i64 %divisor) {
  %wide = sext i64 %divisor to i128
  %quotient = sdiv i128 18446744073709551616, %wide
  %result = trunc i128 %quotient to i64
  ret i64 %result
}

define i64 @remainderOf(i64 %value) {
  %real = sitofp i64 %value to double
  %rest = frem double %real, 5.0
  %result = fptosi double %rest to i64
  ret i64 %result
}

define i64 @readsHost(i64 %addend) {
  %value = load i32, ptr @hostVariable
  %wide = sext i32 %value to i64
  %sum = add i64 %wide, %addend
  ret i64 %sum
}

define void @jumpsBack(ptr %place, i32 %value) noinline {
  call void @longjmp(ptr %place, i32 %value)
  unreachable
}

define i64 @jumps(i64 %value) {
  %place = alloca [512 x i8], align 16
  %passed = call i32 @_setjmp(ptr %place) returns_twice
  %isFirst = icmp eq i32 %passed, 0
  br i1 %isFirst, label %first, label %second
first:
  %narrow = trunc i64 %value to i32
  call void @jumpsBack(ptr %place, i32 %narrow)
  unreachable
second:
  %result = sext i32 %passed to i64
  ret i64 %result
}

define i64 @count(i64 %step) {
  %place = call ptr @llvm.threadlocal.address(ptr @counter)
  %old = load i64, ptr %place
  %new = add i64 %old, %step
  store i64 %new, ptr %place
  ret i64 %new
}

define i64 @load(i64 %address) {
  %pointer = inttoptr i64 %address to ptr
  %value = load volatile i64, ptr %pointer
  ret i64 %value
}

define i64 @traps(i64 %unused) {
  call void @llvm.trap()
  unreachable
}

define i64 @callsAddress(i64 %address) {
  %pointer = inttoptr i64 %address to ptr
  %value = notail call i64 %pointer()
  ret i64 %value
}

define i64 @measures(i64 %address) {
  %pointer = inttoptr i64 %address to ptr
  %length = notail call i64 @strlen(ptr %pointer)
  ret i64 %length
}

define i32 @compare(ptr %a, ptr %b) {
  %pointer = load ptr, ptr %a
  %value = load volatile i32, ptr %pointer
  ret i32 %value
}

; The fault lies beyond a frame of the C library.
define i64 @sorts(i64 %address) {
  %items = alloca [2 x i64]
  %second = getelementptr i64, ptr %items, i64 1
  store i64 %address, ptr %items
  store i64 %address, ptr %second
  call void @qsort(ptr %items, i64 2, i64 8, ptr @compare)
  ret i64 0
}

define i64 @recurses(i64 %depth) noinline {
  %slot = alloca i64
  store volatile i64 %depth, ptr %slot
  %result = notail call i64 @recurses(i64 %depth)
  store volatile i64 %result, ptr %slot
  ret i64 %result
}

; Without probes, this would step over the pages that end the stack.
define i64 @recursesWidely(i64 %depth) noinline {
  %frame = alloca [2000000 x i8]
  store volatile ptr %frame, ptr %frame
  store volatile i64 %depth, ptr %frame
  %result = notail call i64 @recursesWidely(i64 %depth)
  store volatile i64 %result, ptr %frame
  ret i64 %result
}

define i64 @recursesThroughLibrary(i64 %depth) noinline {
  %frame = alloca [1000 x i8]
  store volatile ptr %frame, ptr %frame
  call i32 @useStack()
  %result = notail call i64 @recursesThroughLibrary(i64 %depth)
  store volatile i64 %result, ptr %frame
  ret i64 %result
}

define i64 @spins(i64 %value) {
  %slot = alloca i64
  br label %loop
loop:
  store volatile i64 %value, ptr %slot
  br label %loop
}
