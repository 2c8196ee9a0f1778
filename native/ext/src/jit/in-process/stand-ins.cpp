// Stand-ins for the functions of the C and C++ runtime that would act on the whole process, or outlast the code.
#include "jit/calls/guarded-call.h"
#include "jit/in-process/executor.h"
#include "jit/runtime/support.h"
#include "support/errors.h"

#include <cstdlib>
#include <cstring>

using namespace llvm;
using namespace ext;
using namespace ext::jit;
using Cause = Fault::Cause;
using Handler = void (*)(void *);

namespace {

[[noreturn]] void trap(const char *text) { raiseFault(Cause::Trap, text); }

void exitCall(int status) {
  leaveCall(Cause::Exit, "exit", status);
  std::exit(status);
}

void exitAtOnce(int status) {
  leaveCall(Cause::QuickExit, "_exit", status);
  std::_Exit(status);
}

void exitQuickly(int status) {
  if (Session *session = runningSession())
    while (const Handler handler = session->takeExitHandler(ExitHandler::QuickExit).function)
      handler(nullptr);
  leaveCall(Cause::QuickExit, "quick_exit", status);
  std::_Exit(status);
}

/// The landing pad of a thunk calls this.
void refuseException(void *exception) {
  runtimeFunction<void *(void *)>("__cxa_begin_catch")(exception);
  const auto text = describeException();
  runtimeFunction<void()>("__cxa_end_catch")();
  trap(text.data());
}

void runCallback(Image *const *handle, void *frame, size_t size) {
  const Image &image = **handle;
  if (std::this_thread::get_id() != image.thread || !image.callback) {
    std::memset(frame, 0, size);
    if (std::shared_ptr<Session> session = image.session.lock())
      session->report(misuse("the callback @" + image.callbackName +
                             " was called on another thread, where JS cannot run, and returned zero"));
    return;
  }
  struct Request {
    const Image &image;
    size_t size;
  } request{image, size};
  auto run = [](void *payload, void *frame) {
    const auto [image, size] = *static_cast<Request *>(payload);
    if (image.callback(image.callbackPayload.get(), frame, size))
      return;
    leaveCall(Cause::Callback, "a callback was called after its JIT was collected as garbage");
    std::memset(frame, 0, size);
  };
  callHost(run, &request, frame);
}

/// The first of the addresses that lies in an image tells which one asks.
template <class... Pointers> std::shared_ptr<Image> imageOf(Pointers... pointers) {
  for (uintptr_t address : {reinterpret_cast<uintptr_t>(pointers)...})
    if (std::shared_ptr<Image> image = thisProcess().images.find(address))
      return image;
  return nullptr;
}

int addExitHandler(const std::shared_ptr<Image> &image, ExitHandler::Kind kind, Handler function, void *argument) {
  std::shared_ptr<Session> session = image ? image->session.lock() : nullptr;
  if (!session || !function)
    return -1;
  const std::scoped_lock lock(session->mutex);
  image->hasExitHandlers = true;
  session->exitHandlers[kind].push_back({function, argument, image.get()});
  return 0;
}

template <ExitHandler::Kind kind> int atExit(Handler function) {
  return addExitHandler(imageOf(function, __builtin_return_address(0)), kind, function, nullptr);
}

int atExitWithArgument(Handler function, void *argument, void *handle) {
  return addExitHandler(imageOf(handle, function, __builtin_return_address(0)), ExitHandler::Exit, function, argument);
}

int atExitWithStatus(void (*function)(int, void *), void *argument) {
  using Closure = std::pair<decltype(function), void *>;
  auto run = [](void *payload) {
    const auto [function, argument] = *std::unique_ptr<Closure>(static_cast<Closure *>(payload));
    function(runningSession()->exitStatus, argument);
  };
  return addExitHandler(imageOf(function, __builtin_return_address(0)), ExitHandler::Exit, run,
                        new Closure(function, argument));
}

/// The session's own thread outlives the code, so its thread-locals end with the code.
int atThreadExit(Handler function, void *argument, void *handle) {
  std::shared_ptr<Image> image = imageOf(handle, function);
  if (image && image->thread == std::this_thread::get_id())
    return addExitHandler(image, ExitHandler::ThreadLocal, function, argument);
  return runtimeFunction<int(Handler, void *, void *)>("__cxa_thread_atexit_impl")(function, argument, handle);
}

int atFork(void (*before)(), void (*inParent)(), void (*inChild)()) {
  std::shared_ptr<Image> image = imageOf(before, inParent, inChild, __builtin_return_address(0));
  if (image)
    image->hasForkHandlers = true;
  return system::addForkHandlers(before, inParent, inChild, image.get());
}

/// The environment would keep a pointer into memory that ends with the code.
int putEnvironment(const char *entry) {
  return runtimeFunction<int(char *)>("putenv")(std::strcpy(new char[std::strlen(entry) + 1], entry));
}

/// A thread that JIT code started. It keeps the code in memory, and a fault ends it alone.
class JitThread {
public:
  JitThread(std::shared_ptr<Session> owner, system::ThreadRoutine routine, void *argument, size_t stackSize)
      : session(std::move(owner)), routine(routine), value(argument), stackSize(stackSize) {
    const std::scoped_lock lock(session->mutex);
    ++session->threads;
  }

  ~JitThread() {
    const std::scoped_lock lock(session->mutex);
    --session->threads;
  }

  static void *run(void *payload) {
    // As the thread's first thread-local, it outlasts those that the code makes.
    thread_local std::unique_ptr<JitThread> self;
    self.reset(static_cast<JitThread *>(payload));
    auto start = [](void *, void *) { self->value = self->routine(self->value); };
    LLVMErrorRef fault = callGuarded(currentThread(self->stackSize), *self->session, 0, start,
                                     reinterpret_cast<void *>(self->routine), nullptr);
    if (!fault)
      return self->value;
    self->session->report(unwrap(fault));
    return nullptr;
  }

private:
  std::shared_ptr<Session> session;
  system::ThreadRoutine routine;
  void *value;
  size_t stackSize;
};

int createThread(void *thread, const void *attributes, system::ThreadRoutine routine, void *argument) {
  std::shared_ptr<Image> image = imageOf(routine, __builtin_return_address(0));
  std::shared_ptr<Session> session = image ? image->session.lock() : nullptr;
  if (!session)
    return system::startThread(thread, attributes, routine, argument);
  auto *payload = new JitThread(session, routine, argument,
                                std::max(system::threadStackSize(attributes), session->checks ? checkedStackSize : 0));
  const int error = system::startThread(thread, attributes, JitThread::run, payload);
  if (error)
    delete payload;
  return error;
}

} // namespace

void *jit::findStandIn(std::string_view name) {
  static const NamedFunction standIns[] = {
      {"exit", exitCall},
      {"_exit", exitAtOnce},
      {"_Exit", exitAtOnce},
      {"quick_exit", exitQuickly},
      {"abort", +[] { trap("abort was called"); }},
      {"_ZSt9terminatev", +[] { trap("std::terminate was called"); }},
      {"__assert_fail", +[](const char *expression, const char *file,
                            unsigned line) { trap(describeAssertion(expression, file, line).data()); }},
      {"atexit", atExit<ExitHandler::Exit>},
      {"at_quick_exit", atExit<ExitHandler::QuickExit>},
      {"on_exit", atExitWithStatus},
      {"__cxa_atexit", atExitWithArgument},
      {"__cxa_thread_atexit", atThreadExit},
      {"__emutls_get_address", locateThreadLocal},
      {"putenv", putEnvironment},
      {system::forkHandlerAdder, atFork},
      {system::threadStarter, system::asThreadStarter<createThread>},
      {"__llvm_native.callback", runCallback},
      {"__llvm_native.refuseException", refuseException},
  };
  void *standIn = findIn(standIns, name);
  return standIn ? standIn : findSupportFunction(name);
}
