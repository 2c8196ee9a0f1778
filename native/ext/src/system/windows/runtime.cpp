// The C runtime as a program sees it. Much of that is not in ucrtbase.dll, but in headers and in static libraries.
#include "system/windows/win32.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <ctime>
#include <cwchar>

// The compiler's own functions, from compiler-rt. Only their addresses are used.
// clang-format off
#define COMPILER_FUNCTIONS(X) \
  X(__divti3) X(__udivti3) X(__modti3) X(__umodti3) X(__fixsfti) X(__fixdfti) X(__fixunssfti) X(__fixunsdfti) \
  X(__floattisf) X(__floattidf) X(__floatuntisf) X(__floatuntidf) X(__powisf2) X(__powidf2) \
  X(__mulsc3) X(__muldc3) X(__divsc3) X(__divdc3)
// clang-format on
#define DECLARE(name) void compiler##name() asm(#name);
COMPILER_FUNCTIONS(DECLARE)
#undef DECLARE

// The system's `longjmp` unwinds the frames that it leaves, and cannot read those of generated code. These two only
// restore registers, in the 256 bytes of a jmp_buf.
extern "C" void llvm_native_set_jump();
extern "C" void llvm_native_long_jump();
asm(R"(
  .text
  .macro jump_buffer save
  .set .Lslot, 0
  .irp register, rbx, rbp, rsi, rdi, r12, r13, r14, r15, r8, r9
  .if \save
  mov %\register, .Lslot(%rcx)
  .else
  mov .Lslot(%rcx), %\register
  .endif
  .set .Lslot, .Lslot + 8
  .endr
  .irp number, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
  .if \save
  movups %xmm\number, 16 * \number(%rcx)
  .else
  movups 16 * \number(%rcx), %xmm\number
  .endif
  .endr
  .endm

  .globl llvm_native_set_jump
llvm_native_set_jump:
  mov (%rsp), %r8
  lea 8(%rsp), %r9
  jump_buffer 1
  xor %eax, %eax
  ret

  .globl llvm_native_long_jump
llvm_native_long_jump:
  jump_buffer 0
  mov %edx, %eax
  cmp $1, %eax
  adc $0, %eax
  mov %r9, %rsp
  jmp *%r8
)");

namespace ext::system {
namespace {

/// Waits as the system does, but lets a timeout's watchdog wake the thread.
DWORD waitAlertably(DWORD milliseconds, auto wait) {
  const int64_t end = now() + milliseconds * millisecond;
  for (;;)
    if (const DWORD result = wait(milliseconds == INFINITE ? INFINITE : toMilliseconds(end - now()));
        result != WAIT_IO_COMPLETION)
      return result;
}

void sleepAlertably(DWORD milliseconds) {
  waitAlertably(milliseconds, [](DWORD left) { return SleepEx(left, TRUE); });
}

DWORD waitForOne(HANDLE object, DWORD milliseconds) {
  return waitAlertably(milliseconds, [&](DWORD left) { return WaitForSingleObjectEx(object, left, TRUE); });
}

DWORD waitForSeveral(DWORD count, const HANDLE *objects, BOOL all, DWORD milliseconds) {
  return waitAlertably(milliseconds,
                       [&](DWORD left) { return WaitForMultipleObjectsEx(count, objects, all, left, TRUE); });
}

struct Definition {
  template <class T>
  Definition(std::string_view name, T *address) : name(name), address(reinterpret_cast<void *>(address)) {}

  std::string_view name;
  void *address;
};

void *findOwnDefinition(std::string_view name) {
  static std::array streams{stdin, stdout, stderr};
#define NAMED(function) {#function, function},
#define FROM_COMPILER(function) {#function, compiler##function},
  static const Definition definitions[] = {
      // clang-format off
      NAMED(printf) NAMED(fprintf) NAMED(sprintf) NAMED(snprintf)
      NAMED(vprintf) NAMED(vfprintf) NAMED(vsprintf) NAMED(vsnprintf)
      NAMED(scanf) NAMED(fscanf) NAMED(sscanf) NAMED(vscanf) NAMED(vfscanf) NAMED(vsscanf)
      NAMED(wprintf) NAMED(fwprintf) NAMED(wmemcpy) NAMED(wmemmove) NAMED(wmemset) NAMED(wmemcmp)
      COMPILER_FUNCTIONS(FROM_COMPILER)
      // clang-format on
      {"fabsf", +[](float x) { return std::fabs(x); }},
      {"ldexpf", +[](float x, int exponent) { return static_cast<float>(std::ldexp(double{x}, exponent)); }},
      {"frexpf", +[](float x, int *exponent) { return static_cast<float>(std::frexp(double{x}, exponent)); }},
      {"stdin", &streams[0]},
      {"stdout", &streams[1]},
      {"stderr", &streams[2]},
      {"environ", &_environ},
      {"__chkstk", llvm_native_probe_stack},
      {"___chkstk_ms", llvm_native_probe_stack},
      {"setjmp", llvm_native_set_jump},
      {"_setjmp", llvm_native_set_jump},
      {"_setjmpex", llvm_native_set_jump},
      {"longjmp", llvm_native_long_jump},
      {"Sleep", sleepAlertably},
      {"WaitForSingleObject", waitForOne},
      {"WaitForMultipleObjects", waitForSeveral},
  };
#undef NAMED
#undef FROM_COMPILER
  const auto *found = std::ranges::find(definitions, name, &Definition::name);
  return found == std::end(definitions) ? findThreadLocalSupport(name) : found->address;
}

/// The library has these with an underscore before them.
constexpr std::string_view posixNames[] = {"access", "chdir",  "close",  "dup",    "dup2",   "fdopen",
                                           "fileno", "getcwd", "getpid", "hypot",  "hypotf", "isatty",
                                           "lseek",  "open",   "pclose", "popen",  "putenv", "read",
                                           "rmdir",  "strdup", "unlink", "wcsdup", "write"};
/// And these with "64" after them too.
constexpr std::string_view timeNames[] = {"ctime", "difftime", "gmtime", "localtime", "mktime", "time"};

} // namespace

HMODULE cRuntime() {
  static const HMODULE library = LoadLibraryExW(L"ucrtbase.dll", nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  return library;
}

void *findInRuntime(const char *name) {
  if (void *address = findOwnDefinition(name))
    return address;
  const std::string exported = std::ranges::count(posixNames, name)  ? "_" + std::string(name)
                               : std::ranges::count(timeNames, name) ? "_" + std::string(name) + "64"
                                                                     : name;
  for (HMODULE library : {cRuntime(), GetModuleHandleW(L"kernel32.dll")})
    if (const FARPROC address = GetProcAddress(library, exported.c_str()))
      return reinterpret_cast<void *>(address);
  return nullptr;
}

std::string_view plainName(std::string_view name) {
  if (name == "_beginthreadex")
    return threadStarter;
  if (name == "ExitProcess")
    return "_exit";
  return name.starts_with('_') && std::ranges::count(posixNames, name.substr(1)) ? name.substr(1) : name;
}

char **environment() { return _environ; }

} // namespace ext::system
