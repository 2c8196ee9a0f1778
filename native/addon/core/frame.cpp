#include "core/frame.h"

#include "core/fast.h"

namespace addon {
namespace {

auto &fastBindings() {
  // Never freed: a worker may outlive the static destructors.
  static auto *bindings = new std::vector<std::pair<const Binding *, napi_callback>>;
  return *bindings;
}

napi_value findContext(napi_env env, napi_callback_info info) {
  void *data = nullptr;
  napi_get_cb_info(env, info, nullptr, nullptr, nullptr, &data);
  FastCall call(env, *static_cast<Frame *>(data));
  return call.resolveAny(call.frame.slots[0]) ? call.makeNumber(static_cast<int64_t>(call.context->resource.id))
                                              : nullptr;
}

Napi::Function makeEntry(Napi::Env env, napi_callback entry, void *data) {
  napi_value function = nullptr;
  if (napi_create_function(env, nullptr, 0, entry, data, &function) != napi_ok)
    throw Napi::Error::New(env);
  return {env, function};
}

} // namespace

void Frame::enlist(const Binding &binding, napi_callback entry) { fastBindings().emplace_back(&binding, entry); }

Napi::Object Frame::open(Realm &realm) {
  Napi::Env env = realm.env;
  constexpr size_t slotCount = rowLength * (rowLength + 1), textLength = rowLength * textRowLength;
  auto memory = Napi::ArrayBuffer::New(env, slotCount * sizeof(double) + textLength);
  auto slots = Napi::Float64Array::New(env, slotCount, memory, 0);
  auto text = Napi::Uint8Array::New(env, textLength, memory, slots.ByteLength());
  auto frame = std::make_shared<Frame>(Frame{realm, slots.Data(), reinterpret_cast<const char *>(text.Data())});
  frame->memory = Napi::Persistent(memory.As<Napi::Object>());
  env.AddCleanupHook([frame] { frame->memory.Reset(); });

  auto entries = Napi::Object::New(env);
  for (const auto &[binding, entry] : fastBindings())
    entries.Set(binding->name, makeEntry(env, entry, &frame->entries.emplace_back(Entry{*frame, *binding})));

  auto exports = Napi::Object::New(env);
  exports.Set("slots", slots);
  exports.Set("rowLength", rowLength);
  exports.Set("text", text);
  exports.Set("textRowLength", textRowLength);
  exports.Set("entries", entries);
  exports.Set("findContext", makeEntry(env, findContext, frame.get()));
  return exports;
}

} // namespace addon
