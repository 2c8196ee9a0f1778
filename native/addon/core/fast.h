// Gives a binding a second entry point, for the library's hot paths:
//
//   BIND_FAST(LLVMTypeOf, Type(Value));
//
// Node-API takes longer to hand over a few arguments than LLVM takes to build an instruction. A fast entry takes none,
// and reads them from the frame. It handles only success: if an argument fails a check of its marshaller, or the C
// function gives an error, it returns undefined. JS then makes the ordinary call, which throws the error. So the C
// function must change nothing when it fails, and can have no marks but `readOnly`, `keeps` and `caches`.
#pragma once

#include "core/binding.h"
#include "core/frame.h"
#include "marshal/subclasses.h"

namespace addon {

/// One fast call. It accepts what `Call` does, or less.
class FastCall {
public:
  FastCall(napi_env env, Frame &frame) : env(env), frame(frame) {}

  /// Null unless the id can be used.
  void *resolve(double slot, Family family) {
    const Id id = toId(slot);
    const Page *page = frame.realm.ids.pageOf(id);
    void *pointer = page && page->family == family ? page->slots[id % Page::size].get() : nullptr;
    if (!pointer || family == Family::Resource)
      return pointer;
    const bool isUsable = enter(page->context) && (family != Family::Metadata ||
                                                   context->confirmMetadata(id, static_cast<LLVMMetadataRef>(pointer)));
    return isUsable ? pointer : nullptr;
  }

  void *resolve(double slot, const ResourceKind &kind) {
    const auto *resource = static_cast<Resource *>(resolve(slot, Family::Resource));
    return resource && resource->kind == &kind && enter(*resource) ? resource->pointer : nullptr;
  }

  /// Whether the id, of whatever kind, can be used.
  bool resolveAny(double slot) {
    const Page *page = frame.realm.ids.pageOf(toId(slot));
    void *pointer = page ? resolve(slot, page->family) : nullptr;
    return pointer && (page->family != Family::Resource || enter(*static_cast<Resource *>(pointer)));
  }

  napi_value makeNumber(int64_t number) const {
    napi_value value = nullptr;
    if (number == static_cast<int32_t>(number))
      napi_create_int32(env, static_cast<int32_t>(number), &value);
    else
      napi_create_int64(env, number, &value);
    return value;
  }

  napi_value makeNull() const {
    napi_value value = nullptr;
    napi_get_null(env, &value);
    return value;
  }

  napi_env env;
  Frame &frame;
  ContextIds *context = nullptr;

private:
  static Id toId(double slot) { return slot > 0 && slot < 0x1p53 ? static_cast<int64_t>(slot) : 0; }

  static bool isAvailable(const Resource &resource) { return !resource.pendingDisposal && !resource.busyWith; }

  bool enter(const Resource &resource) {
    return isAvailable(resource) && !resource.isCurrent && resource.context && enter(resource.context);
  }

  bool enter(ContextIds *other) {
    if (context)
      return other == context;
    context = other;
    return isAvailable(other->resource);
  }
};

/// A marshaller's part in a fast call. `read` is false for an argument that the marshaller would refuse. `toSlot` is
/// given no null pointer.
template <class X> struct Fast;

template <Family family, auto idOf> struct FastObject {
  template <class C> static bool read(FastCall &call, double slot, C &handle) {
    handle = static_cast<C>(call.resolve(slot, family));
    return handle;
  }
  template <class C> static int64_t toSlot(FastCall &call, C handle) {
    return static_cast<int64_t>((call.context->*idOf)(handle));
  }
  static int64_t toSlot(FastCall &call, LLVMBasicBlockRef block) { return toSlot(call, LLVMBasicBlockAsValue(block)); }
};

template <> struct Fast<Type> : FastObject<Family::Type, &ContextIds::idOfType> {};
template <> struct Fast<Value> : FastObject<Family::Value, &ContextIds::idOfValue> {};
template <> struct Fast<New> : FastObject<Family::Value, &ContextIds::idOfNewValue> {};
template <> struct Fast<Metadata> : FastObject<Family::Metadata, &ContextIds::idOfMetadata> {};

template <> struct Fast<Block> : Fast<Value> {
  static bool read(FastCall &call, double slot, LLVMBasicBlockRef &block) {
    LLVMValueRef value = nullptr;
    if (!Fast<Value>::read(call, slot, value) || !LLVMValueIsBasicBlock(value))
      return false;
    block = LLVMValueAsBasicBlock(value);
    return true;
  }
};

template <class Base, auto isInstance, Name description>
struct Fast<Subclass<Base, isInstance, description>> : Fast<Base> {
  template <class C> static bool read(FastCall &call, double slot, C &handle) {
    return Fast<Base>::read(call, slot, handle) && isInstance(handle);
  }
};

template <class Base, auto holds, Name complaint>
struct Fast<Where<Base, holds, complaint>> : Fast<Subclass<Base, holds, complaint>> {};

template <class X>
  requires requires { X::kind; }
struct Fast<X> {
  static bool read(FastCall &call, double slot, typename X::Ref &handle) {
    handle = static_cast<typename X::Ref>(call.resolve(slot, X::kind));
    return handle;
  }
};

template <> struct Fast<Int> {
  /// Numbers that 32 signed bits do not hold are left to the ordinary call.
  template <class C> static bool read(FastCall &, double slot, C &integer) {
    if (!(slot >= (std::is_signed_v<C> ? INT32_MIN : 0) && slot <= INT32_MAX))
      return false;
    integer = static_cast<C>(static_cast<int32_t>(slot));
    return static_cast<int32_t>(integer) == slot;
  }
  static int64_t toSlot(FastCall &, int64_t integer) { return integer; }
};

template <> struct Fast<Int64> {
  template <class C> static bool read(FastCall &call, double slot, C &integer) {
    return Fast<Int>::read(call, slot, integer);
  }
};

template <> struct Fast<Bool> : Fast<Int> {};

template <class X> struct Fast<Optional<X>> : Fast<X> {
  template <class C> static bool read(FastCall &call, double slot, C &handle) {
    handle = nullptr;
    return slot == Frame::absent || Fast<X>::read(call, slot, handle);
  }
};

/// The C arguments of one marshaller, which is at `position` among the JS arguments.
template <class X, class C> struct FastArgument {
  bool read(FastCall &call, size_t position) { return Fast<X>::read(call, call.frame.slots[position], value); }
  C data() const { return value; }
  C value = {};
};

template <class C> struct FastArgument<String, C> {
  bool read(FastCall &call, size_t position) {
    text = call.frame.text + position * Frame::textRowLength;
    return Fast<Int>::read(call, call.frame.slots[position], length) && length < Frame::textRowLength;
  }
  C data() const { return text; }
  size_t size() const { return length; }
  const char *text = nullptr;
  size_t length = 0;
};

template <class C> struct FastArgument<CString, C> : FastArgument<String, C> {};

template <class X, class C> struct FastArgument<Array<X>, C> {
  bool read(FastCall &call, size_t position) {
    if (!Fast<Int>::read(call, call.frame.slots[position], length) || length > items.size())
      return false;
    const double *row = call.frame.slots + (position + 1) * Frame::rowLength;
    for (size_t i = 0; i < length; ++i)
      if (!Fast<X>::read(call, row[i], items[i]))
        return false;
    return true;
  }
  C data() { return length ? items.data() : nullptr; }
  size_t size() const { return length; }
  std::array<std::remove_const_t<std::remove_pointer_t<C>>, Frame::rowLength> items;
  size_t length = 0;
};

template <class X, class C> struct FastArgument<Optional<X>, C> : FastArgument<X, C> {
  bool read(FastCall &call, size_t position) {
    return call.frame.slots[position] == Frame::absent || FastArgument<X, C>::read(call, position);
  }
};

template <class X, class C> napi_value fastResult(FastCall &call, C value) {
  if constexpr (std::is_pointer_v<C>)
    if (!value)
      return call.makeNull();
  return call.makeNumber(Fast<X>::toSlot(call, value));
}

template <class X, class C> struct FastArgument<Out<X>, C> {
  bool read(FastCall &, size_t) { return true; }
  C data() { return &value; }
  napi_value result(FastCall &call) { return fastResult<X>(call, value); }
  double slot(FastCall &call) { return value ? static_cast<double>(Fast<X>::toSlot(call, value)) : Frame::absent; }
  std::remove_pointer_t<C> value = {};
};

/// Does what the binding's marks ask for, around the C function.
class FastEffects {
public:
  FastEffects(Realm &realm, ContextIds &context, const Binding &binding) : realm(realm), binding(binding) {
    if (binding.usesCache)
      LLVMNativeUseCache(context.cache(), realm.resources.revisions());
  }
  FastEffects(const FastEffects &) = delete;

  ~FastEffects() {
    if (binding.usesCache)
      LLVMNativeUseCache(nullptr, nullptr);
    if (binding.keptAspects != allAspects)
      realm.resources.advanceEpoch(binding.keptAspects);
  }

private:
  Realm &realm;
  const Binding &binding;
};

template <auto function, class Signature, class CFunction = std::remove_pointer_t<decltype(function)>> class FastThunk;

/// The result is the C function's, or else its last parameter. If that is one of several handles, they go in the slots.
template <auto function, class Result, class... Parameters, class CResult, class... C>
class FastThunk<function, Result(Parameters...), CResult(C...)> {
  static constexpr size_t count = sizeof...(Parameters);
  static constexpr size_t inputCount = (Parameters::jsArity + ... + 0);
  static_assert(count <= Frame::rowLength);

  template <size_t p> using Parameter = std::tuple_element_t<p, std::tuple<Parameters...>>;

  template <size_t... p> static constexpr size_t cArityOf(std::index_sequence<p...>) {
    return (Parameter<p>::cArity + ... + 0);
  }

  template <size_t p>
  struct Held
      : FastArgument<Parameter<p>, std::tuple_element_t<cArityOf(std::make_index_sequence<p>()), std::tuple<C...>>> {
    auto cArguments() {
      if constexpr (Parameter<p>::cArity == 2)
        return std::tuple(this->data(), this->size());
      else
        return std::tuple(this->data());
    }
  };
  template <size_t... p> struct AllHeld : Held<p>... {};

  template <size_t... p> static napi_value run(FastCall &call, const Binding &binding, std::index_sequence<p...>) {
    AllHeld<p...> arguments;
    if (!(static_cast<Held<p> &>(arguments).read(call, p) && ...))
      return nullptr;
    const auto cArguments = std::tuple_cat(static_cast<Held<p> &>(arguments).cArguments()...);
    const FastEffects effects(call.frame.realm, *call.context, binding);
    if constexpr (std::is_void_v<CResult>) {
      std::apply(function, cArguments);
    } else if constexpr (!std::is_same_v<CResult, LLVMErrorRef>) {
      return fastResult<Result>(call, std::apply(function, cArguments));
    } else if (LLVMErrorRef error = std::apply(function, cArguments)) {
      LLVMConsumeError(error);
      return nullptr;
    }
    return results(call, arguments, std::make_index_sequence<count - inputCount>());
  }

  template <size_t... i> static napi_value results(FastCall &call, auto &arguments, std::index_sequence<i...>) {
    if constexpr (sizeof...(i) == 1) {
      return static_cast<Held<inputCount> &>(arguments).result(call);
    } else {
      ((call.frame.slots[i] = static_cast<Held<inputCount + i> &>(arguments).slot(call)), ...);
      return call.makeNull();
    }
  }

public:
  [[gnu::flatten]] static napi_value entry(napi_env env, napi_callback_info info) noexcept {
    void *data = nullptr;
    napi_get_cb_info(env, info, nullptr, nullptr, nullptr, &data);
    const auto &[frame, binding] = *static_cast<Frame::Entry *>(data);
    FastCall call(env, frame);
    return run(call, binding, std::make_index_sequence<count>());
  }
};

template <auto function, class Signature> Binding &bindFast(Registry &registry, const char *name) {
  Binding &binding = bind<Signature>(registry, name, function);
  Frame::enlist(binding, FastThunk<function, Signature>::entry);
  return binding;
}

} // namespace addon

#define BIND_FAST(function, ...) bindFast<function, __VA_ARGS__>(registry, #function)
