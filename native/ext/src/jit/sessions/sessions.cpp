// The lifetime of sessions and images.
#include "jit/calls/guarded-call.h"
#include "jit/in-process/executor.h"
#include "llvm-native-c/JITLinking.h"
#include "support/errors.h"
#include "support/results.h"

#include <llvm/ADT/SmallPtrSet.h>
#include <llvm/ADT/StringExtras.h>

#include <cmath>

using namespace llvm;
using namespace ext::jit;

namespace {

void takeNextHandler(Session &session, function_ref<bool(const Image *)> belongs, void **function, void **argument) {
  ExitHandler handler = session.takeExitHandler(ExitHandler::ThreadLocal, belongs);
  if (!handler.function)
    handler = session.takeExitHandler(ExitHandler::Exit, belongs);
  *function = reinterpret_cast<void *>(handler.function);
  *argument = handler.argument;
}

} // namespace

Session::~Session() { consumeError(unwrap(reported.load())); }

void Session::report(Error error) {
  LLVMErrorRef none = nullptr;
  LLVMErrorRef wrapped = wrap(std::move(error));
  if (!reported.compare_exchange_strong(none, wrapped))
    consumeError(unwrap(wrapped));
}

ExitHandler Session::takeExitHandler(ExitHandler::Kind kind, function_ref<bool(const Image *)> belongs) {
  const std::scoped_lock lock(mutex);
  std::vector<ExitHandler> &handlers = exitHandlers[kind];
  auto latest =
      find_if(reverse(handlers), [&](const ExitHandler &handler) { return !belongs || belongs(handler.image); });
  if (latest == handlers.rend())
    return {};
  const ExitHandler handler = *latest;
  handlers.erase(std::next(latest).base());
  return handler;
}

Image::~Image() {
  // A handler that was not run, as one for `quick_exit`, must not outlast its code.
  if (const std::shared_ptr<Session> owner = hasExitHandlers ? session.lock() : nullptr)
    for (auto kind : {ExitHandler::ThreadLocal, ExitHandler::Exit, ExitHandler::QuickExit})
      while (owner->takeExitHandler(kind, [&](const Image *image) { return image == this; }).function) {
      }
  executor->images.remove(*this);
  executor->unload(*this);
}

const FunctionRange *Image::functionAt(uintptr_t address) const {
  auto found = find_if(functions, [&](auto &range) { return range.start <= address && address < range.end; });
  return found == functions.end() ? nullptr : &*found;
}

LLVMNativeJITSessionRef LLVMNativeJITCreateSession(double timeout) {
  constexpr double longest = 1e12;
  const int64_t nanoseconds = timeout > 0 ? static_cast<int64_t>(std::ceil(std::min(timeout, longest) * 1e6)) : 0;
  auto session = std::make_shared<Session>();
  session->executor = {std::shared_ptr<void>(), &thisProcess()};
  return new LLVMNativeOpaqueJITSession{std::move(session), nanoseconds, currentThread()};
}

LLVMErrorRef LLVMNativeJITSetSessionChecks(LLVMNativeJITSessionRef handle, unsigned checks) {
  if (Error error = handle->session->executor->startChecks(checks))
    return wrap(std::move(error));
  handle->session->checks = checks;
  return nullptr;
}

void *LLVMNativeJITFindSymbol(LLVMNativeJITSessionRef handle, const char *name) {
  return reinterpret_cast<void *>(handle->session->executor->findSymbol(*handle->session, name));
}

LLVMErrorRef LLVMNativeJITCheckLeaks(LLVMNativeJITImageRef *images, size_t count, const uint64_t *bounds,
                                     size_t boundCount) {
  std::vector<Range> code;
  std::vector<Range> roots;
  for (LLVMNativeJITImageRef handle : ArrayRef(images, count)) {
    append_range(code, handle->image->ranges);
    append_range(roots, handle->image->variables);
    listThreadLocals(*handle->image, roots);
  }
  for (size_t i = 0; i + 1 < boundCount; i += 2)
    roots.push_back({bounds[i], bounds[i + 1]});
  Fault finding{};
  return sanitizer::findLeaks(code, roots, finding) ? wrap(describe(finding, thisProcess())) : nullptr;
}

void LLVMNativeJITDisposeSession(LLVMNativeJITSessionRef handle) { delete handle; }

void LLVMNativeJITDisposeImage(LLVMNativeJITImageRef handle) {
  std::unique_ptr<LLVMNativeOpaqueJITImage> owner(handle);
  std::shared_ptr<Session> session = handle->image->session.lock();
  if (!session)
    return;
  std::vector<std::shared_ptr<Image>> ended; // Freeing an image takes the lock too.
  const std::scoped_lock lock(session->mutex);
  if (session->threads > 0)
    session->retired.push_back(handle->image);
  else
    ended.swap(session->retired);
}

LLVMNativeJITImageRef LLVMNativeJITRetainImageAt(const void *address) {
  std::shared_ptr<Image> image = thisProcess().images.find(reinterpret_cast<uintptr_t>(address));
  return image ? new LLVMNativeOpaqueJITImage{image} : nullptr;
}

void LLVMNativeJITSetImageCallback(LLVMNativeJITImageRef handle, const char *name, LLVMNativeJITCallback callback,
                                   void *payload, LLVMNativeJITPayloadDisposer disposer) {
  Image &image = *handle->image;
  image.callbackName = name;
  image.callback = callback;
  image.callbackPayload.reset(payload, disposer ? disposer : [](void *) {});
}

char *LLVMNativeJITGetImagePerfMap(LLVMNativeJITImageRef handle, size_t *length) {
  std::string lines;
  for (const auto &[start, end, name] : handle->image->functions)
    lines += utohexstr(start, true) + " " + utohexstr(end - start, true) + " " + name.substr(0, name.find('\n')) + "\n";
  return ext::copyString(lines, length);
}

void LLVMNativeJITTakeExitHandler(LLVMNativeJITSessionRef handle, LLVMNativeJITImageRef *images, size_t count,
                                  void **function, void **argument) {
  SmallPtrSet<const Image *, 8> ending;
  for (LLVMNativeJITImageRef image : ArrayRef(images, count))
    ending.insert(image->image.get());
  takeNextHandler(*handle->session, [&](const Image *image) { return ending.contains(image); }, function, argument);
}

void LLVMNativeJITTakeAnyExitHandler(LLVMNativeJITSessionRef handle, void **function, void **argument) {
  takeNextHandler(*handle->session, nullptr, function, argument);
}

LLVMErrorRef LLVMNativeJITCall(LLVMNativeJITSessionRef handle, LLVMNativeJITThunk thunk, void *target, void *frame) {
  Session &session = *handle->session;
  if (session.isIsolated) [[unlikely]]
    return wrap(ext::misuse("the session's code is in another process"));
  if (LLVMErrorRef trap = callGuarded(handle->thread, session, handle->timeout, thunk, target, frame))
    return trap;
  return session.reported.load(std::memory_order_relaxed) ? session.reported.exchange(nullptr) : nullptr;
}
