// A program without bugs that does what a sanitizer finds hard.
#include <algorithm>
#include <coroutine>
#include <csetjmp>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <malloc.h>
#include <map>
#include <memory>
#include <pthread.h>
#include <stdexcept>
#include <string>
#include <ucontext.h>
#include <vector>

[[gnu::noinline]] static long touch(char *bytes, size_t size) {
  long sum = 0;
  for (size_t i = 0; i < size; i++)
    sum += static_cast<volatile char *>(bytes)[i] = i % 7;
  return sum;
}

[[gnu::noinline]] static long descend(int depth, void (*leave)()) {
  char small[5], large[100], varying[depth + 1];
  long sum = touch(small, sizeof small) + touch(large, sizeof large) + touch(varying, sizeof varying);
  depth ? void(sum += descend(depth - 1, leave)) : leave();
  return sum + small[1];
}

[[gnu::noinline]] static long add(int count, ...) {
  va_list arguments;
  va_start(arguments, count);
  long sum = 0;
  while (count--)
    sum += va_arg(arguments, long) + va_arg(arguments, double);
  va_end(arguments);
  return sum;
}

static long reuseStack(int depth) {
  char bytes[999];
  return add(4, 1L, 2.0, 3L, 4.0, 5L, 6.0, 7L, 8.0) + touch(bytes, sizeof bytes) + (depth ? reuseStack(depth - 1) : 0);
}

static void exceptions() {
  try {
    descend(20, [] { throw std::runtime_error(std::string(50, 'x')); });
  } catch (const std::exception &error) {
    printf("%zu %ld\n", strlen(error.what()), reuseStack(9));
  }
  try {
    descend(20, [] { std::stoi("none"); });
  } catch (const std::invalid_argument &) {
    printf("%ld\n", reuseStack(9));
  }
  try {
    static volatile size_t huge = size_t{1} << 60;
    printf("%p\n", operator new(huge));
  } catch (const std::bad_alloc &) {
    puts("no room");
  }
}

static void jumps() {
  static jmp_buf target;
  for (volatile int round = 0; round < 3; round = round + 1)
    if (!setjmp(target))
      descend(10 + round, [] { longjmp(target, 1); });
    else
      printf("%ld\n", reuseStack(9));
}

static void threads() {
  for (int round = 0; round < 2; round++) {
    pthread_t all[4];
    for (pthread_t &thread : all)
      pthread_create(
          &thread, nullptr,
          [](void *given) -> void * {
            static thread_local char own[40];
            free(given);
            std::map<int, std::string> names;
            for (int i = 0; i < 2000; i++)
              names[i % 97] += std::to_string(i);
            return new long(names[5].size() + touch(own, sizeof own) + descend(5, [] {}) + reuseStack(3));
          },
          malloc(9));
    for (pthread_t thread : all) {
      void *result;
      pthread_join(thread, &result);
      printf("%ld\n", *std::unique_ptr<long>(static_cast<long *>(result)));
    }
  }
}

static void contexts() {
  static ucontext_t outer, inner;
  std::vector<char> stack(1 << 16);
  getcontext(&inner);
  inner.uc_stack = {stack.data(), 0, stack.size()};
  makecontext(&inner, [] { descend(5, [] { swapcontext(&inner, &outer); }); }, 0);
  swapcontext(&outer, &inner);
  printf("%ld\n", reuseStack(2));
}

struct Counter {
  struct promise_type {
    long value;
    Counter get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
    std::suspend_never initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    std::suspend_always yield_value(long given) { return value = given, std::suspend_always(); }
    void return_void() {}
    void unhandled_exception() {}
  };
  std::coroutine_handle<promise_type> handle;
};

static Counter count(int limit) {
  char kept[20];
  for (int i = 1; i < limit; i++)
    co_yield touch(kept + i, 20 - i) + kept[19];
}

static void coroutines() {
  const auto handle = count(4).handle;
  for (; !handle.done(); handle.resume())
    printf("%ld\n", handle.promise().value);
  handle.destroy();
}

static void sharing() {
  std::string text = "a\n" + std::string(5000, 'b') + "\nc";
  FILE *input = fmemopen(text.data(), text.size(), "r");
  size_t size = 1;
  char *line = static_cast<char *>(malloc(size));
  while (getline(&line, &size, input) > 0)
    printf("%zu %.3s\n", strlen(line), line);
  fclose(input);
  free(line);

  FILE *output = open_memstream(&line, &size);
  fprintf(output, "%2$s %1$9999d", 1, "first");
  fclose(output);
  line = static_cast<char *>(realloc(line, 20000));
  printf("%zu %ld\n", strlen(line), touch(line, 20000));
  free(line);

  asprintf(&line, "%Lf %s %hhd %.*s", 1.5L, "x", 3, 2, std::unique_ptr<char[]>(new char[2]{'a', 'b'}).get());
  puts(line);
  touch(line, malloc_usable_size(line));
  free(line);

  line = nullptr;
  for (size_t length = 1; length < 50000; length++)
    (line = static_cast<char *>(realloc(line, length)))[length - 1] = length % 3;
  printf("%td\n", std::count(line, line + 49999, 1));
  free(line);

  struct alignas(128) Aligned {
    char bytes[128];
  };
  printf("%zu\n", reinterpret_cast<size_t>(std::make_unique<Aligned[]>(3).get()) % 128);
}

[[gnu::section("entries"), gnu::used]] static int one = 1, two = 2;
extern "C" int __start_entries[], __stop_entries[];

int main() {
  exceptions();
  jumps();
  threads();
  contexts();
  coroutines();
  sharing();
  int sum = 0;
  for (int *entry = __start_entries; entry != __stop_entries; entry++)
    sum += *entry;
  printf("%td %d\n", __stop_entries - __start_entries, sum);
}
