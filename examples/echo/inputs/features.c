/* C that makes clang use much of the IR. */
#include <stdarg.h>
#include <stdatomic.h>

typedef float Floats __attribute__((vector_size(16)));
typedef int Ints __attribute__((vector_size(16)));
struct Node {
  struct Node *next;
  unsigned small : 3, large : 29;
  long double weight;
  char name[5];
};
struct __attribute__((packed)) Packed {
  char tag;
  long value;
};
union Either {
  double real;
  __int128 wide;
};

_Thread_local int perThread = 3;
static _Thread_local long hidden __attribute__((tls_model("initial-exec")));
_Atomic int counter;
struct Node nodes[3] = {{&nodes[1], 1, 2, 0.1L, "a\0b"}, {nodes + 2}};
const char *const words[] = {"one", "tw\xc3\xb6", (const char *)nodes + 7};
union Either either = {.wide = (__int128)1 << 100};
long distance __attribute__((section("mine"), aligned(64), used)) = (long)&counter;
extern int maybe(void) __attribute__((weak));
_Float16 small = 1.5;
extern void consume(const void *, ...);
__asm__(".globl marker\nmarker:");

__attribute__((constructor(200))) static void start(void) { hidden = perThread; }
int target(int x) { return x / 3 + (maybe ? maybe() : (int)hidden); }
int other(int) __attribute__((alias("target")));
static void *choose(void) { return (void *)target; }
int chosen(int) __attribute__((ifunc("choose")));

int atomics(int expected) {
  atomic_fetch_add_explicit(&counter, 2, memory_order_relaxed);
  atomic_thread_fence(memory_order_acquire);
  atomic_signal_fence(memory_order_seq_cst);
  atomic_store_explicit(&counter, 1, memory_order_release);
  return atomic_compare_exchange_weak(&counter, &expected, 5) + counter;
}

Floats vectors(Floats a, Ints b) {
  a[1] = (float)b[2];
  return __builtin_shufflevector(-a, a * a, 0, 5, -1, 2) + __builtin_convertvector(b >> 1, Floats);
}

double variadic(int count, ...) {
  va_list list;
  va_start(list, count);
  double total = 0;
  while (count--)
    total += va_arg(list, double);
  va_end(list);
  return total;
}

struct Node byValue(struct Node node, struct Packed packed, volatile int *flag) {
  int room[*flag];
  consume(room, packed.value, node.weight);
  node.large += node.small;
  return node;
}

void scale(float *restrict out, const float *restrict in, unsigned long count) {
  for (unsigned long i = 0; i < count; i++)
    out[i] = in[i] * 2 + (float)i;
}

int interpret(const unsigned char *code) {
  static void *const steps[] = {&&add, &&halt};
  int total = 0;
add:
  switch (*code) {
  case 4:
  case 9:
    total += target(total);
    break;
  case 200:
    __builtin_trap();
  default:
    consume(code);
  }
  goto *steps[*code++ & 1];
halt:
  __asm__ goto("" : : "r"(total) : "memory" : add);
  return total;
}

_Complex double complexProduct(_Complex double a, _Complex double b) { return a * b; }
__attribute__((noinline)) int forward(int x) { __attribute__((musttail)) return target(x + 1); }

double strict(double x) {
#pragma STDC FENV_ACCESS ON
  return x * x + 1;
}
