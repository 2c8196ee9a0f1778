// What JIT code links against: the system's libraries, with stand-ins for the functions that would act on the whole
// process.
#include "jit/faults.h"
#include "jit/image.h"
#include "support/errors.h"

#include <llvm/Demangle/Demangle.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>
#include <pthread.h>
#include <typeinfo>
#include <unistd.h>

using namespace llvm;
using namespace ext::jit;
using Cause = Fault::Cause;

namespace {

/// Only these are searched, as the host program exports thousands of names that would hide a missing symbol.
void *findInSystemLibraries(const char *name) {
  static const auto *libraries = [] {
    auto *handles = new std::vector<void *>; // Never freed: other threads may outlive the static destructors.
    for (const char *file : {"libc.so.6", "libm.so.6", "libgcc_s.so.1", "libstdc++.so.6"})
      handles->push_back(dlopen(file, RTLD_LAZY));
    return handles;
  }();
  for (void *library : *libraries)
    if (void *address = library ? dlsym(library, name) : nullptr)
      return address;
  if (!StringRef(name).starts_with("__atomic_"))
    return nullptr;
  static void *atomics = dlopen("libatomic.so.1", RTLD_LAZY);
  return atomics ? dlsym(atomics, name) : nullptr;
}

template <class Signature> Signature *systemFunction(const char *name) {
  return reinterpret_cast<Signature *>(findInSystem(name));
}

/// Overflows the stack now if less than `size` is left, and not in code that holds a lock or runs unguarded.
template <size_t size> [[gnu::noinline]] void needStack() {
  [[maybe_unused]] volatile char room[size];
  for (size_t offset = size; offset > 0; offset -= 4096)
    room[offset - 4096] = 0;
}

[[noreturn]] void trap(const char *reason, Cause cause = Cause::Trap) {
  leaveCall(cause, reason);
  std::abort();
}

template <Cause cause, const char *name, auto original> void exitCall(int status) {
  leaveCall(cause, name, status);
  original(status);
}

void failAssertion(const char *expression, const char *file, unsigned line, const char *) {
  std::array<char, 1024> reason;
  std::snprintf(reason.data(), reason.size(), "the assertion `%s` (%s:%u) failed", expression, file, line);
  trap(reason.data());
}

/// The landing pad of a thunk calls this.
void refuseException(void *exception) {
  std::array<char, 1024> reason{"an uncaught C++ exception"};
  systemFunction<void *(void *)>("__cxa_begin_catch")(exception);
  if (const auto *type = systemFunction<std::type_info *()>("__cxa_current_exception_type")())
    std::snprintf(reason.data(), reason.size(), "an uncaught C++ exception of type %s",
                  StringRef(demangle(std::string("_ZTS") + type->name())).split(" for ").second.str().c_str());
  systemFunction<void()>("__cxa_end_catch")();
  trap(reason.data());
}

void runCallback(Image *const *handle, void *frame, size_t size) {
  const Image &image = **handle;
  if (std::this_thread::get_id() != image.thread || !image.callback) {
    std::memset(frame, 0, size);
    if (std::shared_ptr<Session> session = image.session.lock())
      session->report(ext::misuse("the callback @" + image.callbackName +
                                  " was called on another thread, where JS cannot run, and returned zero"));
    return;
  }
  needStack<32 * 1024>();
  if (!image.callback(image.callbackPayload.get(), frame, size)) {
    leaveCall(Cause::Callback, "a callback was called after its JIT was collected as garbage");
    std::memset(frame, 0, size);
  }
  checkDeadline();
}

/// The first of the addresses that lies in JIT code tells which image asks.
std::shared_ptr<Image> imageOf(std::initializer_list<const void *> addresses) {
  for (const void *address : addresses)
    if (std::shared_ptr<Image> image = imageAt(reinterpret_cast<uintptr_t>(address)))
      return image;
  return nullptr;
}

int addExitHandler(const std::shared_ptr<Image> &image, void (*function)(void *), void *argument) {
  std::shared_ptr<Session> session = image ? image->session.lock() : nullptr;
  if (!session || !function)
    return -1;
  std::scoped_lock lock(session->mutex);
  session->exitHandlers.push_back({function, argument, image.get()});
  return 0;
}

int atExit(void (*function)(void *)) {
  return addExitHandler(imageOf({reinterpret_cast<void *>(function), __builtin_return_address(0)}), function, nullptr);
}

int atExitWithArgument(void (*function)(void *), void *argument, void *handle) {
  return addExitHandler(imageOf({handle, reinterpret_cast<void *>(function), __builtin_return_address(0)}), function,
                        argument);
}

/// The session's own thread outlives the code, so its thread-locals end with the code.
int atThreadExit(void (*function)(void *), void *argument, void *handle) {
  std::shared_ptr<Image> image = imageOf({handle, reinterpret_cast<void *>(function)});
  if (image && image->thread == std::this_thread::get_id())
    return addExitHandler(image, function, argument);
  return systemFunction<int(void (*)(void *), void *, void *)>("__cxa_thread_atexit_impl")(function, argument, handle);
}

/// A thread that JIT code started. It keeps the code in memory, and a fault ends it alone.
class JitThread {
public:
  JitThread(std::shared_ptr<Session> owner, void *(*routine)(void *), void *argument)
      : session(std::move(owner)), routine(routine), value(argument) {
    std::scoped_lock lock(session->mutex);
    ++session->threads;
  }

  ~JitThread() {
    std::scoped_lock lock(session->mutex);
    --session->threads;
  }

  static void *run(void *payload) {
    // As the thread's first thread-local, it outlasts those that the code makes.
    thread_local std::unique_ptr<JitThread> self;
    self.reset(static_cast<JitThread *>(payload));
    auto start = [](void *, void *) { self->value = self->routine(self->value); };
    LLVMErrorRef fault = callGuarded(currentThread(), start, nullptr, nullptr);
    if (!fault)
      return self->value;
    self->session->report(unwrap(fault));
    return nullptr;
  }

private:
  std::shared_ptr<Session> session;
  void *(*routine)(void *);
  void *value;
};

int createThread(pthread_t *thread, const pthread_attr_t *attributes, void *(*routine)(void *), void *argument) {
  std::shared_ptr<Image> image = imageOf({reinterpret_cast<void *>(routine), __builtin_return_address(0)});
  std::shared_ptr<Session> session = image ? image->session.lock() : nullptr;
  if (!session)
    return pthread_create(thread, attributes, routine, argument);
  auto *payload = new JitThread(session, routine, argument);
  const int error = pthread_create(thread, attributes, JitThread::run, payload);
  if (error)
    delete payload;
  return error;
}

/// Runaway recursion that allocates would overflow within the allocator, whose lock would then stay taken.
template <const char *name> void *allocatorCall(void *first, void *second) {
  needStack<4096>();
  static auto *original = systemFunction<void *(void *, void *)>(name);
  return original(first, second);
}

constexpr char exitName[] = "exit", bareExitName[] = "_exit", quickExitName[] = "quick_exit";
constexpr char mallocName[] = "malloc", callocName[] = "calloc", reallocName[] = "realloc", freeName[] = "free";
constexpr char newName[] = "_Znwm", newArrayName[] = "_Znam", deleteName[] = "_ZdlPv", sizedDeleteName[] = "_ZdlPvm";

void *findStandIn(StringRef name) {
  auto entry = [](StringRef name, auto *function) { return std::pair(name, reinterpret_cast<void *>(function)); };
  static const auto *standIns = new StringMap<void *>{
      entry(exitName, exitCall<Cause::Exit, exitName, std::exit>),
      entry(bareExitName, exitCall<Cause::QuickExit, bareExitName, _exit>),
      entry("_Exit", exitCall<Cause::QuickExit, bareExitName, _exit>),
      entry(quickExitName, exitCall<Cause::QuickExit, quickExitName, _exit>),
      entry(
          "abort", +[] { trap("abort was called"); }),
      entry(
          "_ZSt9terminatev", +[] { trap("std::terminate was called"); }),
      entry(
          "__stack_chk_fail", +[] { trap("a buffer on the stack was overrun"); }),
      entry("__assert_fail", failAssertion),
      entry("atexit", atExit),
      entry("__cxa_atexit", atExitWithArgument),
      entry("__cxa_thread_atexit", atThreadExit),
      entry("__emutls_get_address", locateThreadLocal),
      entry("pthread_create", createThread),
      entry(mallocName, allocatorCall<mallocName>),
      entry(callocName, allocatorCall<callocName>),
      entry(reallocName, allocatorCall<reallocName>),
      entry(freeName, allocatorCall<freeName>),
      entry(newName, allocatorCall<newName>),
      entry(newArrayName, allocatorCall<newArrayName>),
      entry(deleteName, allocatorCall<deleteName>),
      entry(sizedDeleteName, allocatorCall<sizedDeleteName>),
      entry("__llvm_native.callback", runCallback),
      entry("__llvm_native.convertFloat", convertFloat),
      entry("__llvm_native.refuseException", refuseException),
      entry(
          "__llvm_native.refuseDivision", +[] { trap("", Cause::Arithmetic); }),
      entry(
          "__llvm_native.refuseUnloaded", +[] { trap("a function was called whose module is unloaded"); }),
  };
  return standIns->contains(name) ? standIns->lookup(name) : findSystemThreadLocal(name);
}

} // namespace

void *ext::jit::findInSystem(const char *name) {
  // The libraries use the program's own definition, if it has one: another `malloc`, or its copy of `stdout`.
  void *original = findInSystemLibraries(name);
  void *inUse = original ? dlsym(RTLD_DEFAULT, name) : nullptr;
  return inUse ? inUse : original;
}

LLVMErrorRef LLVMNativeJITLoadLibrary(LLVMNativeJITSessionRef handle, const char *path) {
  void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (!library)
    return wrap(ext::failure(LLVMNativeErrorLink, Twine("cannot load the library: ") + dlerror()));
  handle->session->libraries.push_back(library);
  return nullptr;
}

void *LLVMNativeJITFindSymbol(LLVMNativeJITSessionRef handle, const char *name) {
  // A search of a library goes on into those that it needs, the system's among them.
  for (void *library : handle->session->libraries)
    if (void *address = dlsym(library, name); address && address != findInSystemLibraries(name))
      return address;
  if (const unsigned checks = handle->session->checks)
    if (void *checked = sanitizer::findSymbol(name, checks))
      return checked;
  void *standIn = findStandIn(name);
  return standIn ? standIn : findInSystem(name);
}
