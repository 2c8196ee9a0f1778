// The functions of standard C that Microsoft's headers define, and that its DLL therefore lacks.

/**
 * A loop over the wide characters at `%text`. `body` has `%at`, and goes on to `%next` or returns.
 * @type {(signature: string, body: string, end: string) => string}
 */
const forEachCharacter = (signature, body, end) => `define ${signature} {
  entry:
    br label %test
  test:
    %i = phi i64 [0, %entry], [%following, %next]
    %isEnd = icmp eq i64 %i, %count
    br i1 %isEnd, label %end, label %body
  body:
    %at = getelementptr i16, ptr %text, i64 %i
    ${body}
  next:
    %following = add i64 %i, 1
    br label %test
  end:
    ret ${end}
  }`;

const WIDE_MEMORY = [
  ...['cpy', 'move'].map(
    (name) => `define ptr @wmem${name}(ptr %to, ptr %from, i64 %count) uwtable {
      %size = shl i64 %count, 1
      call void @llvm.memmove(ptr %to, ptr %from, i64 %size, i1 false)
      ret ptr %to
    }`,
  ),
  forEachCharacter(
    'ptr @wmemset(ptr %text, i16 %value, i64 %count)',
    'store i16 %value, ptr %at\nbr label %next',
    'ptr %text',
  ),
  forEachCharacter(
    'ptr @wmemchr(ptr %text, i16 %wanted, i64 %count)',
    `%character = load i16, ptr %at
    %isFound = icmp eq i16 %character, %wanted
    br i1 %isFound, label %found, label %next
  found:
    ret ptr %at`,
    'ptr null',
  ),
  forEachCharacter(
    'i32 @wmemcmp(ptr %text, ptr %other, i64 %count)',
    `%other.at = getelementptr i16, ptr %other, i64 %i
    %a = load i16, ptr %at
    %b = load i16, ptr %other.at
    %isSame = icmp eq i16 %a, %b
    br i1 %isSame, label %next, label %differs
  differs:
    %order = call i32 @llvm.ucmp(i16 %a, i16 %b)
    ret i32 %order`,
    'i32 0',
  ),
];

/** For each bit of `fenv.h`'s exceptions, a division that raises it. */
const DIVISIONS = [
  ['2.0', '3.0'],
  ['1.0e-300', '1.0e300'],
  ['1.0e300', '1.0e-300'],
  ['1.0', '0.0'],
  ['0.0', '0.0'],
].map(
  ([dividend, divisor], bit) => `
    %bit${bit} = and i32 %exceptions, ${1 << bit}
    %isSet${bit} = icmp ne i32 %bit${bit}, 0
    %dividend${bit} = select i1 %isSet${bit}, double ${dividend}, double 1.0
    %divisor${bit} = select i1 %isSet${bit}, double ${divisor}, double 1.0
    store volatile double %divisor${bit}, ptr %slot
    %unknown${bit} = load volatile double, ptr %slot
    %quotient${bit} = fdiv double %dividend${bit}, %unknown${bit}
    store volatile double %quotient${bit}, ptr %slot`,
);

export const INLINE_FUNCTIONS = [
  ...WIDE_MEMORY,
  `define i32 @feraiseexcept(i32 %exceptions) uwtable {
    %slot = alloca double
    ${DIVISIONS.join('')}
    ret i32 0
  }`,
  `declare i32 @fetestexcept(i32)
  declare i32 @fesetenv(ptr)
  declare i32 @feraiseexcept(i32)
  define i32 @feupdateenv(ptr %environment) uwtable {
    %raised = call i32 @fetestexcept(i32 31)
    %status = call i32 @fesetenv(ptr %environment)
    call i32 @feraiseexcept(i32 %raised)
    ret i32 %status
  }`,
  // A stream on Windows has no orientation.
  'define i32 @fwide(ptr %stream, i32 %mode) {\nret i32 %mode\n}',
  `@initial = internal constant i32 0
  define i32 @mbsinit(ptr %state) {
    %isNull = icmp eq ptr %state, null
    %at = select i1 %isNull, ptr @initial, ptr %state
    %pending = load i32, ptr %at
    %isInitial = icmp eq i32 %pending, 0
    %result = zext i1 %isInitial to i32
    ret i32 %result
  }`,
  'define float @fabsf(float %x) {\n%result = call float @llvm.fabs(float %x)\nret float %result\n}',
];
