// The lifetime of sessions and images, and the index of images by address.
#include "jit/faults.h"
#include "jit/image.h"
#include "support/errors.h"
#include "support/results.h"

#include <llvm/ADT/StringExtras.h>

#include <cmath>
#include <map>

using namespace llvm;
using namespace ext::jit;

namespace {

struct Index {
  struct Entry {
    uintptr_t start;
    std::weak_ptr<Image> image;
  };

  const Entry *find(uintptr_t address) const {
    auto found = byEnd.upper_bound(address);
    return found != byEnd.end() && found->second.start <= address ? &found->second : nullptr;
  }

  std::mutex mutex;
  std::map<uintptr_t, Entry> byEnd;
};

Index &images() {
  static auto *index = new Index; // Never freed: other threads may outlive the static destructors.
  return *index;
}

} // namespace

Session::~Session() { consumeError(unwrap(reported.load())); }

void Session::report(Error error) {
  LLVMErrorRef none = nullptr;
  LLVMErrorRef wrapped = wrap(std::move(error));
  if (!reported.compare_exchange_strong(none, wrapped))
    consumeError(unwrap(wrapped));
}

Image::~Image() {
  sanitizer::forgetImage({start, end});
  std::scoped_lock lock(images().mutex);
  images().byEnd.erase(end);
}

void ext::jit::enlist(const std::shared_ptr<Image> &image) {
  std::scoped_lock lock(images().mutex);
  images().byEnd[image->end] = {image->start, image};
}

std::shared_ptr<Image> ext::jit::imageAt(uintptr_t address) {
  std::scoped_lock lock(images().mutex);
  const Index::Entry *entry = images().find(address);
  return entry ? entry->image.lock() : nullptr;
}

bool ext::jit::isJitCode(uintptr_t address) {
  std::unique_lock lock(images().mutex, std::try_to_lock);
  return lock && images().find(address);
}

LLVMNativeJITSessionRef LLVMNativeJITCreateSession(double timeout) {
  constexpr double longest = 1e12;
  images(); // A signal handler must not be the first to ask.
  const int64_t nanoseconds = timeout > 0 ? static_cast<int64_t>(std::ceil(std::min(timeout, longest) * 1e6)) : 0;
  return new LLVMNativeOpaqueJITSession{std::make_shared<Session>(), nanoseconds, currentThread()};
}

LLVMErrorRef LLVMNativeJITSetSessionChecks(LLVMNativeJITSessionRef handle, unsigned checks) {
  if (const char *problem = sanitizer::start(checks))
    return wrap(ext::misuse(problem));
  handle->session->checks = checks;
  return nullptr;
}

LLVMErrorRef LLVMNativeJITCheckLeaks(LLVMNativeJITImageRef *images, size_t count, const uint64_t *bounds,
                                     size_t boundCount) {
  std::vector<sanitizer::Range> code;
  std::vector<sanitizer::Range> roots;
  for (LLVMNativeJITImageRef handle : ArrayRef(images, count)) {
    code.push_back({handle->image->start, handle->image->end});
    append_range(roots, handle->image->variables);
    listThreadLocals(*handle->image, roots);
  }
  for (size_t i = 0; i + 1 < boundCount; i += 2)
    roots.push_back({bounds[i], bounds[i + 1]});
  Fault finding{};
  return sanitizer::findLeaks(code, roots, finding) ? wrap(describe(finding)) : nullptr;
}

void LLVMNativeJITDisposeSession(LLVMNativeJITSessionRef handle) { delete handle; }

void LLVMNativeJITDisposeImage(LLVMNativeJITImageRef handle) {
  std::unique_ptr<LLVMNativeOpaqueJITImage> owner(handle);
  std::shared_ptr<Session> session = handle->image->session.lock();
  if (!session)
    return;
  std::scoped_lock lock(session->mutex);
  if (session->threads > 0)
    session->retired.push_back(handle->image);
  else
    session->retired.clear();
}

LLVMNativeJITImageRef LLVMNativeJITRetainImageAt(const void *address) {
  std::shared_ptr<Image> image = imageAt(reinterpret_cast<uintptr_t>(address));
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
  Session &session = *handle->session;
  std::scoped_lock lock(session.mutex);
  auto latest = find_if(reverse(session.exitHandlers), [&](const ExitHandler &handler) {
    return any_of(ArrayRef(images, count), [&](auto *image) { return image->image.get() == handler.image; });
  });
  *function = *argument = nullptr;
  if (latest == session.exitHandlers.rend())
    return;
  *function = reinterpret_cast<void *>(latest->function);
  *argument = latest->argument;
  session.exitHandlers.erase(std::next(latest).base());
}

LLVMErrorRef LLVMNativeJITCall(LLVMNativeJITSessionRef handle, LLVMNativeJITThunk thunk, void *target, void *frame) {
  if (LLVMErrorRef trap = handle->timeout ? callWithTimeout(thunk, target, frame, handle->timeout)
                                          : callGuarded(handle->thread, thunk, target, frame))
    return trap;
  Session &session = *handle->session;
  return session.reported.load(std::memory_order_relaxed) ? session.reported.exchange(nullptr) : nullptr;
}
