// What a program links against: the system's own runtime. The few functions here only watch it.
#include "jit/runtime/support.h"
#include "jit/sanitize/runtime/runtime.h"
#include "runner.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <mutex>

using namespace ext;
using namespace ext::jit;

namespace {

void *(*locateCopy)(ThreadLocalControl *);
std::mutex controlsMutex;
std::vector<ThreadLocalControl *> *controls;

void *locateThreadLocal(ThreadLocalControl *control) {
  if (!control->align)
    return locateNativeThreadLocal(*control);
  if (runner::checks && !std::atomic_ref(control->state).load(std::memory_order_relaxed)) {
    const std::scoped_lock lock(controlsMutex);
    controls->push_back(control);
  }
  return locateCopy(control);
}

template <class Result> struct ThreadStart {
  static Result run(void *payload) {
    const ThreadStart start = *std::unique_ptr<ThreadStart>(static_cast<ThreadStart *>(payload));
    runner::watchThread(0);
    return start.routine(start.argument);
  }

  Result (*routine)(void *);
  void *argument;
};

int startThread(void *thread, const void *attributes, system::ThreadRoutine routine, void *argument) {
  auto *start = new ThreadStart<void *>{routine, argument};
  const int error = system::startThread(thread, attributes, start->run, start);
  if (error)
    delete start;
  return error;
}

[[maybe_unused]] int startC11Thread(void *thread, int (*routine)(void *), void *argument) {
  auto *start = new ThreadStart<int>{routine, argument};
  const int error = runtimeFunction<decltype(startC11Thread)>("thrd_create")(thread, start->run, start);
  if (error)
    delete start;
  return error;
}

int (*originalClose)(int);

/// To a program that closes every descriptor, the one that lazy compilation needs is not open.
int closeDescriptor(int descriptor) { return originalClose(runner::isChannel(descriptor) ? -1 : descriptor); }

void failAssertion(const char *expression, const char *file, unsigned line, const char *function) {
  const auto text = describeAssertion(expression, file, line);
  runner::announceAbort(text.data());
  if (auto *original = runtimeFunction<decltype(failAssertion)>("__assert_fail"))
    original(expression, file, line, function);
  std::abort();
}

void abortProgram() {
  runner::announceAbort("abort was called");
  std::abort();
}

void (*usualTerminate)();
void (*flushCxx)(void *);
std::array<void *, 2> cxxStreams;

void terminate() {
  const auto text = describeException();
  runner::announceAbort(text.data());
  usualTerminate();
}

/// Runs once a name was found outside the C library, which may be the first of the C++ runtime.
void watchCxxRuntime(std::string_view name) {
  if (usualTerminate || !(name.starts_with("_Z") || name.starts_with("__cxa_") || name.starts_with("__gxx_")))
    return;
  auto *setTerminate = runtimeFunction<void (*(void (*)()))()>("_ZSt13set_terminatePFvvE");
  if (!setTerminate)
    return;
  usualTerminate = setTerminate(terminate);
  flushCxx = runtimeFunction<void(void *)>("_ZNSo5flushEv");
  cxxStreams = {system::findInRuntime("_ZSt4cout"), system::findInRuntime("_ZSt4clog")};
  sanitizer::start(runner::checks);
}

} // namespace

void *runner::findSymbol(const char *name) {
  static const NamedFunction own[] = {
      {"abort", abortProgram},
      {"__assert_fail", failAssertion},
      {"atexit", +[](void (*handler)()) { return std::atexit(handler); }},
#ifndef __APPLE__ // There, the library has it if the system does.
      {"at_quick_exit", +[](void (*handler)()) { return std::at_quick_exit(handler); }},
#endif
      {system::forkHandlerAdder,
       +[](void (*before)(), void (*inParent)(), void (*inChild)()) {
         return system::addForkHandlers(before, inParent, inChild, nullptr);
       }},
      {system::threadStarter, system::asThreadStarter<startThread>},
#ifdef __linux__
      {"thrd_create", startC11Thread},
#endif
      {"close", closeDescriptor},
      {"__emutls_get_address", locateThreadLocal},
      {"__llvm_native.ask", ask},
  };
  if (!controls) {
    controls = new std::vector<ThreadLocalControl *>;
    originalClose = runtimeFunction<int(int)>("close");
    locateCopy = runtimeFunction<void *(ThreadLocalControl *)>("__emutls_get_address");
  }
  for (void *address : {checks ? sanitizer::findSymbol(name, checks) : nullptr, findIn(own, system::plainName(name)),
                        findSupportFunction(name)})
    if (address)
      return address;
  void *address = system::findInRuntime(name);
  if (address && !system::isInCLibrary(address))
    watchCxxRuntime(name);
  return address ? address : findNativeThreadLocal(nullptr, name);
}

void runner::interpose(std::span<const uint64_t> addresses, std::string_view names) {
  using Entry = std::pair<std::string_view, uintptr_t>;
  std::vector<Entry> entries;
  for (uint64_t address : addresses) {
    entries.emplace_back(names.data(), address);
    names.remove_prefix(entries.back().first.size() + 1);
  }
  entries.emplace_back(system::threadStarter, reinterpret_cast<uintptr_t>(system::asThreadStarter<startThread>));
  // By length first, most names are told apart without reading them.
  static constexpr auto key = [](const Entry &entry) { return std::pair(entry.first.size(), entry.first); };
  std::ranges::stable_sort(entries, {}, key);
  auto visit = [](void *payload, const system::Reference &reference) {
    const auto &entries = *static_cast<std::vector<Entry> *>(payload);
    const auto found = std::ranges::lower_bound(entries, key({reference.name, 0}), {}, key);
    if (found != entries.end() && found->first == reference.name)
      system::redirect(reference, found->second);
  };
  system::forEachReference(nullptr, visit, &entries);
}

void runner::listThreadLocals(std::vector<Range> &ranges) {
  const std::scoped_lock lock(controlsMutex);
  for (ThreadLocalControl *control : controls ? *controls : std::vector<ThreadLocalControl *>()) {
    const auto start = reinterpret_cast<uintptr_t>(locateCopy(control));
    ranges.push_back({start, start + control->size});
  }
}

void runner::flushCxxStreams() {
  // Until a stream is constructed, it has no table of virtual functions.
  for (void *stream : cxxStreams)
    if (stream && *static_cast<void **>(stream))
      flushCxx(stream);
}
