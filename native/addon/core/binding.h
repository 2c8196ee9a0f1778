// Turns a C function and a signature of marshallers into a JS function:
//
//   BIND(LLVMGetValueName2, String(Value, OutLength));
//
// A marshaller covers `cArity` C parameters and `jsArity` JS arguments. As a parameter it has a class template
// `Argument<C>`, made from the JS value, with `data()` and, for a second C parameter, `size()`. That may have
// `before(call)`, run once all arguments have passed their checks; `succeeded(call)`; and `result(call)`, which adds to
// what JS gets back. As a result it has `toJs(call, value[, length])` or `check(call, status)`.
#pragma once

#include "marshal/containers.h"
#include "marshal/handles.h"
#include "marshal/ownership.h"
#include "marshal/results.h"
#include "marshal/scalars.h"
#include "marshal/strings.h"

namespace addon {

template <class Signature, class CFunction> class Thunk;

template <class Result, class... Parameters, class CResult, class... C>
class Thunk<Result(Parameters...), CResult(C...)> {
  static_assert((Parameters::cArity + ... + 0) == sizeof...(C), "the marshallers must cover the C parameters");

  template <size_t i> using CType = std::tuple_element_t<i, std::tuple<C...>>;
  template <size_t p> using Parameter = std::tuple_element_t<p, std::tuple<Parameters...>>;
  using Indices = std::index_sequence_for<Parameters...>;

  /// The first C parameter that marshaller `p` covers.
  static constexpr size_t startOf(size_t p) {
    constexpr std::array<size_t, sizeof...(Parameters) + 1> arities{Parameters::cArity...};
    size_t start = 0;
    while (p > 0)
      start += arities[--p];
    return start;
  }

  /// The marshaller that covers C parameter `i`.
  static constexpr size_t coverOf(size_t i) {
    size_t p = 0;
    while (startOf(p + 1) <= i)
      ++p;
    return p;
  }

  template <size_t p> struct Held {
    explicit Held(Call &call) : argument(call, Parameter<p>::jsArity ? call.next() : nullptr) {}
    typename Parameter<p>::template Argument<CType<startOf(p) + Parameter<p>::dataIndex>> argument;
  };

  // Base classes are constructed in order, so the arguments are read from left to right.
  template <class> struct AllHeld;
  template <size_t... p> struct AllHeld<std::index_sequence<p...>> : Held<p>... {
    explicit AllHeld([[maybe_unused]] Call &call) : Held<p>(call)... {}
    template <class Visit> void each([[maybe_unused]] Visit visit) { (visit(Held<p>::argument), ...); }
  };
  using Arguments = AllHeld<Indices>;

  template <size_t i> static CType<i> cArgument(Arguments &arguments) {
    constexpr size_t p = coverOf(i);
    auto &argument = static_cast<Held<p> &>(arguments).argument;
    if constexpr (i != startOf(p) + Parameter<p>::dataIndex)
      return argument.size();
    else if constexpr (requires { Parameter<p>::readsEarlier; })
      return [&]<size_t... earlier>(std::index_sequence<earlier...>) {
        return argument.data(cArgument<earlier>(arguments)...);
      }(std::make_index_sequence<i>());
    else
      return argument.data();
  }

  template <size_t... i> static CResult invoke(Call &call, [[maybe_unused]] Arguments &all, std::index_sequence<i...>) {
    return reinterpret_cast<CResult (*)(C...)>(call.binding.function)(cArgument<i>(all)...);
  }

public:
  static constexpr size_t jsArity = (Parameters::jsArity + ... + 0);
  static_assert(jsArity <= Call::maxArguments);

  static napi_value body(Call &call) {
    Arguments arguments(call);
    arguments.each([&](auto &argument) {
      if constexpr (requires { argument.before(call); })
        argument.before(call);
    });

    std::array<napi_value, sizeof...(Parameters) + 1> results;
    size_t count = 0;
    if constexpr (std::is_same_v<Result, Void>) {
      call.perform([&] { invoke(call, arguments, std::index_sequence_for<C...>()); });
    } else {
      CResult result{};
      call.perform([&] { result = invoke(call, arguments, std::index_sequence_for<C...>()); });
      if constexpr (requires { &Result::check; })
        Result::check(call, result);
      else if constexpr (Result::cArity == 2)
        results[count++] = Result::toJs(call, result, call.outLength + call.narrowOutLength);
      else
        results[count++] = Result::toJs(call, result);
    }

    arguments.each([&](auto &argument) {
      if constexpr (requires { argument.succeeded(call); })
        argument.succeeded(call);
    });
    arguments.each([&](auto &argument) {
      if constexpr (requires { argument.result(call); })
        results[count++] = argument.result(call);
    });
    return count == 0 ? nullptr : count == 1 ? results[0] : makeTuple(call, results.data(), count);
  }
};

template <class X, class CResult, class Ref> class Thunk<Void(Dispose<X>), CResult(Ref)> {
  static_assert(std::is_same_v<typename X::Ref, Ref>);

public:
  static constexpr size_t jsArity = 1;

  static napi_value body(Call &call) {
    call.realm.resources.dispose(call.resolveOwned(call.next(), X::kind), "disposed of");
    return nullptr;
  }
};

template <napi_value (*body)(Call &), size_t arity> napi_value entry(napi_env env, napi_callback_info info) {
  return Call::run(env, info, arity, body);
}

template <class Signature, class CFunction> Binding &bind(Registry &registry, const char *name, CFunction *function) {
  using Bound = Thunk<Signature, CFunction>;
  return registry.emplace_back(
      Binding{name, entry<Bound::body, Bound::jsArity>, reinterpret_cast<void (*)()>(function)});
}

/// How many parameters a TypeScript signature has: 2 for "(a: A, f: (b: B, c: C) => void) => void".
consteval size_t arityOf(std::string_view signature) {
  size_t commas = 0;
  size_t depth = 1;
  for (size_t i = 1; depth > 0; ++i) {
    const char c = signature.at(i);
    depth += c == '(' || c == '[' || c == '{' || c == '<';
    depth -= c == ')' || c == ']' || c == '}' || (c == '>' && signature[i - 1] != '=');
    commas += c == ',' && depth == 1;
  }
  return signature.starts_with("()") ? 0 : commas + 1;
}

} // namespace addon

/// Opens a file's list of bindings. Files are compiled in batches, so each list's function has a number.
#define BINDINGS NUMBERED_BINDINGS(__COUNTER__)
#define NUMBERED_BINDINGS(number) DEFINE_BINDINGS(number)
#define DEFINE_BINDINGS(number)                                                                                        \
  static void addBindings##number(Registry &registry);                                                                 \
  static const Area area##number(addBindings##number);                                                                 \
  static void addBindings##number([[maybe_unused]] Registry &registry)

#define BIND(function, ...) bind<__VA_ARGS__>(registry, #function, function)

/// Binds a function that no signature of marshallers describes. `body` takes a Call, and reads `call.next()`.
#define BIND_CUSTOM(function, body, typeScriptSignature)                                                               \
  registry.emplace_back(Binding{#function, entry<body, arityOf(typeScriptSignature)>, nullptr})

/// Adds a function for the TypeScript layer alone. lib/native/addon.ts declares it, under `runtime`.
#define RUNTIME(body, arity) registry.emplace_back(Binding{#body, entry<body, arity>, nullptr, true})

/// For the audit: an LLVM function that is left out, or an extension function that only the addon can use.
#define EXCLUDE(function, reason)
#define INTERNAL(function, reason)
