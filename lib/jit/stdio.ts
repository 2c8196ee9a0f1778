// Standard streams for one run of a program. The process's own are never touched, so runs on other threads are apart.
// Functions that take a FILE * need only the three variables. Those that imply a stream or name a descriptor are here.

/** Stands in for a variadic function by its v-form, which gets `leading` first. */
function variadic(name: string, params: string, callee: string, leading: string, stream: string): string {
  return `
define i32 @${name}(${params}, ...) {
  %list = alloca [32 x i8], align 8
  call void @llvm.va_start.p0(ptr %list)
  %stream = load ptr, ptr @${stream}
  %result = call i32 @system.${callee}(ptr %stream, ${leading}, ptr %list)
  ret i32 %result
}`;
}

function onStream(name: string, params: string, stream: string, call: string): string {
  return `
define i32 @${name}(${params}) {
  %stream = load ptr, ptr @${stream}
  %result = call i32 @system.${call}
  ret i32 %result
}`;
}

/** Runs `ours`, which has `%stream`, for the descriptors 0 to 2, and the system's function for any other. */
function onDescriptor(result: string, name: string, params: string, ours: string): string {
  return `
declare ${result} @system.${name}(i32${params})
define ${result} @${name}(i32 %descriptor${params}) {
  %isStandard = icmp ult i32 %descriptor, 3
  br i1 %isStandard, label %ours, label %system
ours:
  %place = getelementptr ptr, ptr @streams, i32 %descriptor
  %stream = load ptr, ptr %place
  ${ours}
system:
  %theirs = call ${result} @system.${name}(i32 %descriptor${params})
  ret ${result} %theirs
}`;
}

const transfer = (name: string) =>
  `%count = call i64 @system.${name}(ptr %bytes, i64 1, i64 %size, ptr %stream)\n  ret i64 %count`;

const FORMAT = 'ptr %format';
const SCANNERS = ['', '__isoc99_', '__isoc23_'];

const cStreams = () => `
@stdin = global ptr null
@stdout = global ptr null
@stderr = global ptr null
@streams = private global [3 x ptr] zeroinitializer
@written = private global { ptr, i64, ptr, i64 } zeroinitializer
@reading = private constant [2 x i8] c"r\\00"
@explained = private constant [8 x i8] c"%s: %m\\0A\\00"
@unexplained = private constant [4 x i8] c"%m\\0A\\00"

declare ptr @system.fmemopen(ptr, i64, ptr)
declare ptr @system.open_memstream(ptr, ptr)
declare i32 @system.fflush(ptr)
declare i32 @system.fclose(ptr)
declare i32 @system.fileno(ptr)
declare void @system.free(ptr)
declare i64 @system.fread(ptr, i64, i64, ptr)
declare i64 @system.fwrite(ptr, i64, i64, ptr)
declare i32 @system.fgetc(ptr)
declare i32 @system.fputc(i32, ptr)
declare i32 @system.fputs(ptr, ptr)
declare i32 @system.fprintf(ptr, ptr, ...)
declare i32 @system.vfprintf(ptr, ptr, ptr)
declare i32 @system.__vfprintf_chk(ptr, i32, ptr, ptr)
${SCANNERS.map((prefix) => `declare extern_weak i32 @system.${prefix}vfscanf(ptr, ptr, ptr)`).join('\n')}

define void @__llvm_native.openStreams(ptr %input, i64 %size) {
  %in = call ptr @system.fmemopen(ptr %input, i64 %size, ptr @reading)
  %out = call ptr @system.open_memstream(ptr @written, ptr getelementptr (i64, ptr @written, i32 1))
  %err = call ptr @system.open_memstream(ptr getelementptr (i64, ptr @written, i32 2), ptr getelementptr (i64, ptr @written, i32 3))
  store ptr %in, ptr @stdin
  store ptr %out, ptr @stdout
  store ptr %err, ptr @stderr
  store ptr %in, ptr @streams
  store ptr %out, ptr getelementptr (ptr, ptr @streams, i32 1)
  store ptr %err, ptr getelementptr (ptr, ptr @streams, i32 2)
  ret void
}

define private void @eachStream(ptr %action) {
  %all = load [3 x ptr], ptr @streams
  ${[0, 1, 2].map((i) => `%s${i} = extractvalue [3 x ptr] %all, ${i}\n  call i32 %action(ptr %s${i})`).join('\n  ')}
  ret void
}

define { ptr, i64, ptr, i64 } @__llvm_native.readStreams() {
  call void @eachStream(ptr @system.fflush)
  %written = load { ptr, i64, ptr, i64 }, ptr @written
  ret { ptr, i64, ptr, i64 } %written
}

define void @__llvm_native.closeStreams() {
  call void @eachStream(ptr @system.fclose)
  %out = load ptr, ptr @written
  %err = load ptr, ptr getelementptr (i64, ptr @written, i32 2)
  call void @system.free(ptr %out)
  call void @system.free(ptr %err)
  ret void
}

define private i32 @descriptorOf(ptr %stream) {
  %all = load [3 x ptr], ptr @streams
  %d0 = add i32 0, -1
  ${[0, 1, 2]
    .map(
      (i) => `%s${i} = extractvalue [3 x ptr] %all, ${i}
  %is${i} = icmp eq ptr %s${i}, %stream
  %d${i + 1} = select i1 %is${i}, i32 ${i}, i32 %d${i}`,
    )
    .join('\n  ')}
  ret i32 %d3
}

${[
  ['fileno', '%descriptor'],
  ['fclose', '0'],
]
  .map(
    ([name, result]) => `
define i32 @${name}(ptr %stream) {
  %descriptor = call i32 @descriptorOf(ptr %stream)
  %isOther = icmp slt i32 %descriptor, 0
  br i1 %isOther, label %system, label %ours
ours:
  ret i32 ${result}
system:
  %theirs = call i32 @system.${name}(ptr %stream)
  ret i32 %theirs
}`,
  )
  .join('')}

define i32 @puts(ptr %text) {
  %stream = load ptr, ptr @stdout
  call i32 @system.fputs(ptr %text, ptr %stream)
  %result = call i32 @system.fputc(i32 10, ptr %stream)
  ret i32 %result
}

define void @perror(ptr %text) {
  %isNull = icmp eq ptr %text, null
  %safe = select i1 %isNull, ptr getelementptr (i8, ptr @reading, i32 1), ptr %text
  %first = load i8, ptr %safe
  %isEmpty = icmp eq i8 %first, 0
  %format = select i1 %isEmpty, ptr @unexplained, ptr @explained
  %stream = load ptr, ptr @stderr
  call i32 (ptr, ptr, ...) @system.fprintf(ptr %stream, ptr %format, ptr %safe)
  ret void
}

define i32 @dprintf(i32 %descriptor, ptr %format, ...) {
  %list = alloca [32 x i8], align 8
  call void @llvm.va_start.p0(ptr %list)
  %result = call i32 @vdprintf(i32 %descriptor, ptr %format, ptr %list)
  ret i32 %result
}
${[
  variadic('printf', FORMAT, 'vfprintf', FORMAT, 'stdout'),
  variadic('__printf_chk', `i32 %flag, ${FORMAT}`, '__vfprintf_chk', `i32 %flag, ${FORMAT}`, 'stdout'),
  onStream('vprintf', `${FORMAT}, ptr %list`, 'stdout', `vfprintf(ptr %stream, ${FORMAT}, ptr %list)`),
  onStream('__vprintf_chk', `i32 %flag, ${FORMAT}, ptr %list`, 'stdout', `vfprintf(ptr %stream, ${FORMAT}, ptr %list)`),
  ...SCANNERS.flatMap((prefix) => [
    variadic(`${prefix}scanf`, FORMAT, `${prefix}vfscanf`, FORMAT, 'stdin'),
    onStream(`${prefix}vscanf`, `${FORMAT}, ptr %list`, 'stdin', `${prefix}vfscanf(ptr %stream, ${FORMAT}, ptr %list)`),
  ]),
  ...['', '_unlocked'].flatMap((suffix) => [
    onStream(`putchar${suffix}`, 'i32 %letter', 'stdout', 'fputc(i32 %letter, ptr %stream)'),
    onStream(`getchar${suffix}`, '', 'stdin', 'fgetc(ptr %stream)'),
  ]),
  onDescriptor('i64', 'write', ', ptr %bytes, i64 %size', transfer('fwrite')),
  onDescriptor('i64', 'read', ', ptr %bytes, i64 %size', transfer('fread')),
  onDescriptor(
    'i32',
    'vdprintf',
    `, ${FORMAT}, ptr %list`,
    `%count = call i32 @system.vfprintf(ptr %stream, ${FORMAT}, ptr %list)\n  ret i32 %count`,
  ),
  onDescriptor('ptr', 'fdopen', ', ptr %mode', 'ret ptr %stream'),
  onDescriptor('i32', 'isatty', '', 'ret i32 0'),
  onDescriptor('i32', 'close', '', 'ret i32 0'),
].join('')}`;

const CXX_STREAMS = { _ZSt3cin: 'stdin', _ZSt4cout: 'stdout', _ZSt4cerr: 'stderr', _ZSt4clog: 'stderr' };

// libstdc++'s constructors of stdio_sync_filebuf<char>, istream and ostream.
const NEW_BUFFER = '@system._ZN9__gnu_cxx18stdio_sync_filebufIcSt11char_traitsIcEEC1EP8_IO_FILE';
const newStream = (isInput: boolean) =>
  `@system._ZNS${isInput ? 'i' : 'o'}C1EPSt15basic_streambufIcSt11char_traitsIcEE`;

/** The C streams, and over them `std::cout` and its kin, which `__llvm_native.openCxxStreams` constructs. */
export function streamsSource(): string {
  const streams = Object.entries(CXX_STREAMS);
  const storage = (name: string) => `
@${name} = global [512 x i8] zeroinitializer, align 16
@${name}.buffer = private global [128 x i8] zeroinitializer, align 16`;
  const construction = ([name, file]: [string, string]) => `
  %${name} = load ptr, ptr @${file}
  call void ${NEW_BUFFER}(ptr @${name}.buffer, ptr %${name})
  call void ${newStream(file === 'stdin')}(ptr @${name}, ptr @${name}.buffer)`;
  return `${cStreams()}
${streams.map(([name]) => storage(name)).join('')}
${[NEW_BUFFER, newStream(true), newStream(false)].map((name) => `declare void ${name}(ptr, ptr)`).join('\n')}
define void @__llvm_native.openCxxStreams() {${streams.map(construction).join('')}
  ret void
}`;
}
