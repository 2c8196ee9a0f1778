// Calls between JS and JIT code. Values cross in a frame, a buffer that both sides know: see lib/jit/calls/frame.ts.
#include "core/binding.h"
#include "core/callback.h"
#include "marshal/jit.h"

#include <llvm-native-c/JITChecks.h>

#include <forward_list>

namespace addon {
namespace {

/// What the calls of one frame need only when they fail.
struct Caller {
  Realm &realm;
  const Binding &binding;
};

/// Addresses fit a double, which JS stores fastest.
struct Frame {
  double session;
  double thunk;
  double target;
  Caller *caller;

  char *values() { return reinterpret_cast<char *>(this + 1); }
};

template <class T> T asAddress(double number) { return reinterpret_cast<T>(static_cast<int64_t>(number)); }

char *bytesOf(Call &call, napi_value value) { return Bytes::Argument<char *>(call, value).data(); }
Frame &frameOf(Call &call, napi_value value) { return *reinterpret_cast<Frame *>(bytesOf(call, value)); }

/// The exception of a callback comes before the error that says that it failed.
[[gnu::cold]] void fail(const Caller &caller, LLVMErrorRef error) {
  bool isThrowing = false;
  napi_is_exception_pending(caller.realm.env, &isThrowing);
  try {
    throw Failure::from(error, Trap);
  } catch (...) {
    if (!isThrowing)
      Call(caller.realm, caller.binding).throwInJs();
  }
}

napi_value callThunk(Frame &frame) {
  if (LLVMErrorRef error = LLVMNativeJITCall(asAddress<LLVMNativeJITSessionRef>(frame.session),
                                             asAddress<LLVMNativeJITThunk>(frame.thunk),
                                             asAddress<void *>(frame.target), frame.values()))
    fail(*frame.caller, error);
  return nullptr;
}

/// `invoke()`
napi_value invoke(napi_env env, napi_callback_info info) {
  void *frame = nullptr;
  napi_get_cb_info(env, info, nullptr, nullptr, nullptr, &frame);
  return callThunk(*static_cast<Frame *>(frame));
}

/// Marks the buffers of `viewMemory`, which may be a part of a larger object.
constexpr napi_type_tag borrowedMemory{0x6c6c766d2d6e6174, 0x766965774d656d6f};

using Loan = std::unique_ptr<LLVMNativeOpaqueJITLoan, decltype(&LLVMNativeJITEndLoan)>;

/// Lends a view's whole buffer, as the code may hold another view of it. A SharedArrayBuffer is not lent.
Loan lendBuffer(napi_env env, napi_value view) {
  napi_value buffer = nullptr;
  if (napi_get_typedarray_info(env, view, nullptr, nullptr, nullptr, &buffer, nullptr) != napi_ok)
    napi_get_dataview_info(env, view, nullptr, nullptr, &buffer, nullptr);
  void *start = nullptr;
  size_t size = 0;
  bool isBorrowed = false;
  const bool isOwn = buffer && napi_get_arraybuffer_info(env, buffer, &start, &size) == napi_ok && size > 0 &&
                     napi_check_object_type_tag(env, buffer, &borrowedMemory, &isBorrowed) == napi_ok && !isBorrowed;
  return {isOwn ? LLVMNativeJITBeginLoan(start, size, true) : nullptr, LLVMNativeJITEndLoan};
}

/// `invokeLending(value, offset, ...)` first stores the address of each view in the frame. A string's offset is
/// inverted, and 0 skips a value. `invokeChecked` also tells the sanitizer where each ends.
template <bool isChecked> napi_value invokeLending(napi_env env, napi_callback_info info) {
  std::array<napi_value, 4> few;
  size_t count = few.size();
  void *data = nullptr;
  napi_get_cb_info(env, info, &count, few.data(), nullptr, &data);
  std::vector<napi_value> many(count > few.size() ? count : 0);
  if (!many.empty())
    napi_get_cb_info(env, info, &count, many.data(), nullptr, nullptr);
  const napi_value *arguments = many.empty() ? few.data() : many.data();

  Frame &frame = *static_cast<Frame *>(data);
  std::forward_list<Text> strings;
  std::forward_list<Loan> loans;
  for (size_t i = 0; i + 1 < count; i += 2) {
    int32_t offset = 0;
    napi_get_value_int32(env, arguments[i + 1], &offset);
    if (offset == 0)
      continue;
    void *address = nullptr;
    if (offset < 0) {
      Call call(frame.caller->realm, frame.caller->binding);
      address = strings.emplace_front(call, arguments[i]).data();
      if (isChecked)
        loans.emplace_front(LLVMNativeJITBeginLoan(address, strings.front().size() + 1, false), LLVMNativeJITEndLoan);
    } else {
      napi_get_buffer_info(env, arguments[i], &address, nullptr);
      if (isChecked)
        loans.push_front(lendBuffer(env, arguments[i]));
    }
    std::memcpy(static_cast<char *>(data) + (offset < 0 ? ~offset : offset), &address, sizeof address);
  }
  return callThunk(frame);
}

/// `openFrame(frame)` gives `[invoke, invokeLending, invokeChecked]`.
napi_value openFrame(Call &call) {
  Frame &frame = frameOf(call, call.next());
  frame.caller = new Caller{call.realm, call.binding};
  napi_add_env_cleanup_hook(call.env, [](void *data) { delete static_cast<Caller *>(data); }, frame.caller);
  std::array<napi_value, 3> functions{};
  constexpr std::array invokers{invoke, invokeLending<false>, invokeLending<true>};
  for (size_t i = 0; i < invokers.size(); ++i)
    call.check(napi_create_function(call.env, "invoke", NAPI_AUTO_LENGTH, invokers[i], &frame, &functions[i]));
  return makeTuple(call, functions.data(), functions.size());
}

struct Receiver {
  std::shared_ptr<Callback> callback;
  char *values;
};

/// memcpy's wide and masked accesses stall on the narrow ones before and after them, for a tenth of a callback's time.
void copyWords(void *to, const void *from, size_t size) {
  for (size_t i = 0; i < size / sizeof(uint32_t); ++i)
    static_cast<volatile uint32_t *>(to)[i] = static_cast<const uint32_t *>(from)[i];
}

LLVMBool receive(void *payload, void *values, size_t size) {
  const Receiver &receiver = *static_cast<Receiver *>(payload);
  copyWords(receiver.values, values, size);
  const bool returned = receiver.callback->signal();
  copyWords(values, receiver.values, size);
  return returned;
}

/// `setImageCallback(image, name, frame, function)`. The caller keeps the function alive.
napi_value setImageCallback(Call &call) {
  LLVMNativeJITImageRef image = JITImage::fromJs(call, call.next());
  const Text name(call, call.next());
  char *values = frameOf(call, call.next()).values();
  auto *receiver = new Receiver{Callback::from(call, call.next(), Callback::Hold::Weak), values};
  LLVMNativeJITSetImageCallback(image, name.data(), receive, receiver,
                                [](void *payload) { delete static_cast<Receiver *>(payload); });
  return nullptr;
}

/// `addressOfSession(session)`, for the frame. The caller sees to it that the session outlasts each call.
napi_value addressOfSession(Call &call) { return Address::toJs(call, JITSession::fromJs(call, call.next())); }

/// `addressOfBytes(bytes)`
napi_value addressOfBytes(Call &call) { return Address::toJs(call, bytesOf(call, call.next())); }

/// `viewMemory(address, size)`. A write to read-only memory would end the process, so that is copied.
napi_value viewMemory(Call &call) {
  auto *start = Address::fromJs<char *>(call, call.next());
  const auto size = Int::fromJs<size_t>(call, call.next());
  LLVMBool isWritable = 0;
  Error<Usage>::check(call, LLVMNativeProbeMemory(start, size, &isWritable));
  if (!isWritable || size == 0)
    return Bytes::toJs(call, start, size);
  auto release = [](napi_env, void *, void *image) {
    if (image)
      LLVMNativeJITDisposeImage(static_cast<LLVMNativeJITImageRef>(image));
  };
  napi_value view = nullptr;
  call.check(napi_create_external_buffer(call.env, size, start, release, LLVMNativeJITRetainImageAt(start), &view));
  napi_value buffer = nullptr;
  call.check(napi_get_typedarray_info(call.env, view, nullptr, nullptr, nullptr, &buffer, nullptr));
  call.check(napi_type_tag_object(call.env, buffer, &borrowedMemory));
  return view;
}

/// `attachBodies(bodies, session)` makes the bodies end with the session.
napi_value attachBodies(Call &call) {
  Resource &dependent = call.resolve(call.next(), JITBodies::kind);
  Resources::depend(dependent, call.resolve(call.next(), JITSession::kind));
  return nullptr;
}

} // namespace

BINDINGS {
  RUNTIME(openFrame, 1);
  RUNTIME(setImageCallback, 4);
  RUNTIME(addressOfSession, 1);
  RUNTIME(addressOfBytes, 1);
  RUNTIME(viewMemory, 2);
  RUNTIME(attachBodies, 2);

  INTERNAL(LLVMNativeJITBeginLoan, "A call lends the buffers that it is passed.");
  INTERNAL(LLVMNativeJITEndLoan, "A call lends the buffers that it is passed.");
}

} // namespace addon
