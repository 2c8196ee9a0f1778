// Windows has no stack for handlers, so a fault is handled on the stack that it happened on. That has room after an
// overflow only if the thread's record describes the stack, and a guard page ends it. So both are switched with it, as
// they are for a fiber.
#include "system/windows/win32.h"

#include <malloc.h>

asm(R"(
  .text
  .macro label name
  .globl \name
\name:
  .endm
  .macro vectors save
  .irp number, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
  .if \save
  movaps %xmm\number, 16 * (\number - 6)(%rsp)
  .seh_savexmm %xmm\number, 16 * (\number - 6)
  .else
  movaps 16 * (\number - 6)(%rsp), %xmm\number
  .endif
  .endr
  .endm

  .p2align 4
  label llvm_native_switch_stack
  .seh_proc llvm_native_switch_stack
  .irp register, rbp, rbx, rsi, rdi, r12, r13, r14, r15
  push %\register
  .seh_pushreg %\register
  .endr
  sub $168, %rsp
  .seh_stackalloc 168
  mov %rsp, %rbp
  .seh_setframe %rbp, 0
  vectors 1
  .seh_endprologue
  mov %rsp, (%rcx)
  mov %rsp, %r12
  not %r12
  test %rdx, %rdx
  cmovnz %rdx, %rsp
  sub $32, %rsp
  mov %r9, %rcx
  mov 272(%rbp), %rdx
  call *%r8
  not %r12
  cmp %rbp, %r12
  jne llvm_native_damaged_return
  xor %eax, %eax
1:
  mov %rbp, %rsp
  vectors 0
  add $168, %rsp
  .irp register, r15, r14, r13, r12, rdi, rsi, rbx, rbp
  pop %\register
  .endr
  ret
  label llvm_native_damaged_return
  ud2
  .seh_endproc

  label llvm_native_abandon_call
  mov (%rcx), %rbp
  label llvm_native_resume_abandoned
  mov $1, %eax
  cld
  fnclex
  emms
  jmp 1b

  label llvm_native_capture_registers
  mov (%rsp), %rax
  dec %rax
  mov %rax, (%rcx)
  lea 8(%rsp), %rax
  .set .Lplace, 8
  .irp register, rax, rbp, rbx, r12, r13, r14, r15, rsi, rdi
  mov %\register, .Lplace(%rcx)
  .set .Lplace, .Lplace + 8
  .endr
  ret

  # __chkstk: touches each page of a frame of rax bytes, from the top. It may change only r10 and r11.
  label llvm_native_probe_stack
  lea 8(%rsp), %r10
  mov %rax, %r11
2:
  cmp $4096, %r11
  jbe 3f
  sub $4096, %r10
  sub $4096, %r11
  test %al, (%r10)
  jmp 2b
3:
  sub %r11, %r10
  test %al, (%r10)
  ret
)");

namespace ext::system {
namespace {

constexpr size_t page = 4096;
constexpr size_t stackGap = size_t{1} << 20;
/// What lies below a created stack: its reserve, and then the handler's room.
constexpr size_t overflowRoom = stackReserve + (size_t{128} << 10);

/// The members of the thread's record, its TEB, that describe the stack.
struct Bounds {
  template <class T> static T &member(size_t offset) {
    return *reinterpret_cast<T *>(reinterpret_cast<char *>(NtCurrentTeb()) + offset);
  }

  static Bounds current() {
    return {member<uintptr_t>(0x8), member<uintptr_t>(0x10), member<uintptr_t>(0x1478), member<ULONG>(0x1748)};
  }

  void install() const {
    member<uintptr_t>(0x8) = base;
    member<uintptr_t>(0x10) = limit;
    member<uintptr_t>(0x1478) = bottom;
    member<ULONG>(0x1748) = guarantee;
  }

  uintptr_t base;
  /// The guard page lies below it.
  uintptr_t limit;
  uintptr_t bottom;
  /// A guard page within this many bytes of the bottom raises an overflow. Any other only moves down.
  ULONG guarantee;
};

struct KnownStack {
  /// 0 for the thread's own.
  uintptr_t start;
  /// Those of the current stack are in the thread's record.
  Bounds bounds;
  KnownStack *next;
  bool needsGuard;
  bool isReserveOpen;
};

/// The head of the thread's list.
thread_local constinit KnownStack ownStack = {};
thread_local constinit KnownStack *createdStackInUse = nullptr;

KnownStack &currentStack() { return createdStackInUse ? *createdStackInUse : ownStack; }

KnownStack &stackAt(uintptr_t address) {
  for (KnownStack *stack = ownStack.next; stack; stack = stack->next)
    if (stack->bounds.bottom <= address && address <= stack->bounds.base)
      return *stack;
  return ownStack;
}

bool placeGuard(KnownStack &stack, uintptr_t limit) {
  DWORD before = 0;
  stack.needsGuard = false;
  stack.bounds.limit = limit;
  if (&stack == &currentStack())
    stack.bounds.install();
  return protectMemory(stack.bounds.bottom + page, overflowRoom - page, Readable | Writable) &&
         VirtualProtect(at(limit - page), page, PAGE_READWRITE | PAGE_GUARD, &before);
}

void describeToSystem(KnownStack &next) {
  currentStack().bounds = Bounds::current();
  createdStackInUse = next.start ? &next : nullptr;
  next.bounds.install();
}

} // namespace

bool callOnStack(Continuation &from, uintptr_t top, void (*function)(void *, void *), void *a, void *b) {
  KnownStack &caller = currentStack();
  KnownStack &callee = top ? stackAt(top) : caller;
  describeToSystem(callee);
  const bool wasAbandoned = llvm_native_switch_stack(from, top, function, a, b);
  describeToSystem(caller);
  if (!callee.needsGuard || callee.isReserveOpen) [[likely]]
    return wasAbandoned;
  if (callee.start)
    placeGuard(callee, callee.start);
  else if (!caller.start)
    callee.needsGuard = !_resetstkoflw();
  return wasAbandoned;
}

bool noteOverflow() {
  currentStack().needsGuard = true;
  return createdStackInUse;
}

uintptr_t createStack(size_t size) {
  void *mapping = VirtualAlloc(nullptr, stackGap + size + stackGap, MEM_RESERVE | MEM_TOP_DOWN, PAGE_NOACCESS);
  if (!mapping)
    return 0;
  const uintptr_t start = reinterpret_cast<uintptr_t>(mapping) + stackGap;
  ownStack.next =
      new KnownStack{start, {start + size, start, start - overflowRoom, overflowRoom - page}, ownStack.next};
  if (protectMemory(start, size, Readable | Writable) && placeGuard(*ownStack.next, start))
    return start;
  destroyStack(start, size);
  return 0;
}

void destroyStack(uintptr_t start, size_t size) {
  for (KnownStack **link = &ownStack.next; *link; link = &(*link)->next)
    if ((*link)->start == start) {
      delete std::exchange(*link, (*link)->next);
      break;
    }
  releaseMemory(start - stackGap, stackGap + size + stackGap);
}

bool openStackReserve(uintptr_t start) {
  KnownStack &stack = stackAt(start);
  return stack.isReserveOpen = placeGuard(stack, start - stackReserve);
}

void closeStackReserve(uintptr_t start) {
  KnownStack &stack = stackAt(start);
  stack.isReserveOpen = false;
  placeGuard(stack, start);
}

size_t stackLimit() {
  const auto program = reinterpret_cast<uintptr_t>(GetModuleHandleW(nullptr));
  return readAt<IMAGE_NT_HEADERS>(program + readAt<IMAGE_DOS_HEADER>(program).e_lfanew)
      .OptionalHeader.SizeOfStackReserve;
}

/// A program's file fixes its limit, so the runner is linked with the most that it asks for.
void raiseStackLimit(size_t) {}

} // namespace ext::system
