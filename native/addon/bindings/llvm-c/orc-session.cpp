// Orc.h: sessions, symbol names, lookups and definition generators.
#include "core/binding.h"
#include "marshal/errors.h"
#include "marshal/structs.h"
#include "orc/symbols.h"

namespace addon::orc {
namespace {

using SymbolPool = Member<LLVMOrcSymbolStringPoolRef, "symbol string pool">;
using Generator = Member<LLVMOrcDefinitionGeneratorRef, "definition generator", LLVMOrcDisposeDefinitionGenerator>;

/// The kinds and flags of a lookup have two values each, and C takes any other for unreachable.
template <class Enum> Enum readEither(Call &call, napi_value value) {
  return static_cast<Enum>(readUnsigned(call, value, 1));
}

napi_value setErrorReporter(Call &call) {
  Resource &session = call.resolve(call.next(), Session::kind);
  auto report = [](void *callback, LLVMErrorRef error) {
    CallbackArgument argument(ErrorHandle::kind, error);
    static_cast<Callback *>(callback)->run([&](Invocation &js) { js({argument.toJs(js.call)}); });
  };
  LLVMOrcExecutionSessionSetErrorReporter(static_cast<Session::Ref>(session.pointer), report,
                                          keepForJit(session, Callback::from(call, call.next())));
  return nullptr;
}

struct Lookup {
  std::shared_ptr<Callback> callback;
  void *session;

  static void finish(LLVMErrorRef error, LLVMOrcCSymbolMapPairs pairs, size_t count, void *self) {
    const std::unique_ptr<Lookup> lookup(static_cast<Lookup *>(self));
    CallbackArgument argument(ErrorHandle::kind, error);
    lookup->callback->run([&](Invocation &js) {
      Call &call = js.call;
      std::optional<SymbolLoan> loan;
      if (count > 0)
        loan.emplace(call.realm.resources, sessionAt(call, Session::kind, lookup->session));
      js({argument.toJs(call), makeEach(call, pairs, count, [&](const LLVMOrcCSymbolMapPair &pair) {
            napi_value symbol = makeStruct(
                call, {{"Address", Int64::toJs(call, pair.Sym.Address)}, {"Flags", makeFlags(call, pair.Sym.Flags)}});
            return makeStruct(call, {{"Name", loan->lend(call, pair.Name)}, {"Sym", symbol}});
          })});
    });
  }
};

napi_value lookUpInSession(Call &call) {
  Resource &session = call.resolve(call.next(), Session::kind);
  const auto kind = readEither<LLVMOrcLookupKind>(call, call.next());
  SymbolReader reader(call);
  auto order = readEach(call, call.next(), [&](napi_value element) {
    return LLVMOrcCJITDylibSearchOrderElement{
        reader.dylib(fieldOf(call, element, "JD")),
        readEither<LLVMOrcJITDylibLookupFlags>(call, fieldOf(call, element, "JDLookupFlags"))};
  });
  auto symbols = readEach(call, call.next(), [&](napi_value element) {
    return LLVMOrcCLookupSetElement{reader.name(fieldOf(call, element, "Name")),
                                    readEither<LLVMOrcSymbolLookupFlags>(call, fieldOf(call, element, "LookupFlags"))};
  });
  auto callback = Callback::from(call, call.next());
  reader.commit();
  performIn(call, session, [&] {
    LLVMOrcExecutionSessionLookup(static_cast<Session::Ref>(session.pointer), kind, order.data(), order.size(),
                                  symbols.data(), symbols.size(), Lookup::finish,
                                  new Lookup{std::move(callback), session.pointer});
  });
  return nullptr;
}

struct CustomGenerator {
  std::shared_ptr<Callback> onGenerate, onDispose;

  static LLVMErrorRef generate(Generator::Ref generator, void *self, LookupState::Ref *state, LLVMOrcLookupKind kind,
                               Dylib::Ref dylib, LLVMOrcJITDylibLookupFlags flags, LLVMOrcCLookupSet set, size_t size) {
    CallbackArgument argument(LookupState::kind, *state);
    bool isSuspended = false;
    const bool returned = static_cast<CustomGenerator *>(self)->onGenerate->run([&](Invocation &js) {
      Call &call = js.call;
      Resource &session = sessionAt(call, Dylib::kind, dylib);
      SymbolLoan loan(call.realm.resources, session);
      napi_value symbols = makeEach(call, set, size, [&](const LLVMOrcCLookupSetElement &element) {
        return makeStruct(
            call, {{"Name", loan.lend(call, element.Name)}, {"LookupFlags", Int::toJs(call, element.LookupFlags)}});
      });
      napi_value result = js({js.lend<Generator>(generator), argument.toJs(call, &session), Int::toJs(call, kind),
                              Dylib::toJs(call, dylib), Int::toJs(call, flags), symbols});
      isSuspended = !call.isAbsent(result) && Bool::fromJs<bool>(call, result);
    });
    if (!isSuspended && argument.takeBack())
      return returned ? nullptr : callbackError();
    argument.leaveWithJs();
    *state = nullptr;
    return nullptr;
  }

  static void dispose(void *self) {
    const std::unique_ptr<CustomGenerator> generator(static_cast<CustomGenerator *>(self));
    if (generator->onDispose)
      generator->onDispose->run([](Invocation &js) { js(); });
  }
};

napi_value createCustomGenerator(Call &call) {
  auto *state = new CustomGenerator{Callback::from(call, call.next()), Callback::fromOptional(call, call.next())};
  return Generator::toJs(
      call, LLVMOrcCreateCustomCAPIDefinitionGenerator(CustomGenerator::generate, state, CustomGenerator::dispose),
      true);
}

napi_value continueLookup(Call &call) {
  const Take<LookupState>::Argument<LookupState::Ref> state(call, call.next());
  Optional<Take<ErrorHandle>>::Argument<LLVMErrorRef> error(call, call.next());
  Resource &session = *sessionOf(call);
  state.before(call);
  error.before(call);
  performIn(call, session, [&] { LLVMOrcLookupStateContinueLookup(state.data(), error.data()); });
  return nullptr;
}

/// C tells a filter nothing of its session, so LLVMOrcJITDylibAddGenerator does.
struct Filter {
  std::shared_ptr<Callback> callback;
  void *session = nullptr;

  static int allows(void *self, Symbol::Ref name) {
    const auto &filter = *static_cast<Filter *>(self);
    bool isAllowed = false;
    filter.callback->run([&](Invocation &js) {
      SymbolLoan loan(js.call.realm.resources, sessionAt(js.call, Session::kind, filter.session));
      isAllowed = Bool::fromJs<bool>(js.call, js({loan.lend(js.call, name)}));
    });
    return isAllowed;
  }
};

/// `create` takes the last four C parameters.
template <class Create> napi_value createLibraryGenerator(Call &call, Create create) {
  const auto prefix = readInteger<char>(call, call.next());
  auto callback = Callback::fromOptional(call, call.next());
  auto filter = callback ? std::make_shared<Filter>(Filter{callback}) : nullptr;
  Generator::Ref generator = nullptr;
  performChecked<Link>(call,
                       [&] { return create(&generator, prefix, filter ? Filter::allows : nullptr, filter.get()); });
  Resource &resource = call.adopt(Generator::kind, generator, true);
  if (filter)
    resource.attachments.push_back(filter);
  return call.makeId(resource.id);
}

napi_value createProcessGenerator(Call &call) {
  return createLibraryGenerator(call, LLVMOrcCreateDynamicLibrarySearchGeneratorForProcess);
}

napi_value createPathGenerator(Call &call) {
  const CString::Argument<const char *> path(call, call.next());
  return createLibraryGenerator(call, [&](Generator::Ref *result, auto... others) {
    return LLVMOrcCreateDynamicLibrarySearchGeneratorForPath(result, path.data(), others...);
  });
}

napi_value addGenerator(Call &call) {
  Dylib::Ref dylib = Dylib::fromJs(call, call.next());
  const Take<Generator>::Argument<Generator::Ref> generator(call, call.next());
  const Resource &session = *sessionOf(call);
  generator.before(call);
  for (const auto &filter : call.inherited)
    static_cast<Filter *>(filter.get())->session = session.pointer;
  LLVMOrcJITDylibAddGenerator(dylib, generator.data());
  return nullptr;
}

} // namespace

BINDINGS {
  BIND_CUSTOM(LLVMOrcExecutionSessionSetErrorReporter, setErrorReporter,
              "(ES: LLVMOrcExecutionSessionRef, ReportError: LLVMOrcErrorReporterFunction) => void");
  BIND_CUSTOM(
      LLVMOrcExecutionSessionLookup, lookUpInSession,
      "(ES: LLVMOrcExecutionSessionRef, K: LLVMOrcLookupKind, "
      "SearchOrder: readonly LLVMOrcCJITDylibSearchOrderElement[], Symbols: readonly LLVMOrcCLookupSetElement[], "
      "HandleResult: LLVMOrcExecutionSessionLookupHandleResultFunction) => void"
      " // Consumes a reference to each name.")
      .guarded();

  BIND(LLVMOrcExecutionSessionGetSymbolStringPool, SymbolPool(Session));
  BIND(LLVMOrcSymbolStringPoolClearDeadEntries, Void(SymbolPool));
  BIND(LLVMOrcExecutionSessionIntern, Owned<Symbol>(Session, CString));
  BIND(LLVMOrcSymbolStringPoolEntryStr, CString(Symbol));
  BIND_CUSTOM(LLVMOrcRetainSymbolStringPoolEntry, Symbol::retain, "(S: LLVMOrcSymbolStringPoolEntryRef) => void");
  BIND_CUSTOM(LLVMOrcReleaseSymbolStringPoolEntry, Symbol::release, "(S: LLVMOrcSymbolStringPoolEntryRef) => void");

  BIND_CUSTOM(LLVMOrcCreateCustomCAPIDefinitionGenerator, createCustomGenerator,
              "(F: LLVMOrcCAPIDefinitionGeneratorTryToGenerateFunction, Dispose: (() => void) | null)"
              " => LLVMOrcDefinitionGeneratorRef // The caller owns the result.");
  BIND_CUSTOM(LLVMOrcLookupStateContinueLookup, continueLookup,
              "(S: LLVMOrcLookupStateRef, Err: LLVMErrorRef | null) => void // Consumes `S` and `Err`.")
      .guarded();
  BIND_CUSTOM(LLVMOrcCreateDynamicLibrarySearchGeneratorForProcess, createProcessGenerator,
              "(GlobalPrefix: number, Filter: LLVMOrcSymbolPredicate | null) => LLVMOrcDefinitionGeneratorRef"
              " // The caller owns the result. Throws `LinkError` on failure.");
  BIND_CUSTOM(LLVMOrcCreateDynamicLibrarySearchGeneratorForPath, createPathGenerator,
              "(FileName: string, GlobalPrefix: number, Filter: LLVMOrcSymbolPredicate | null)"
              " => LLVMOrcDefinitionGeneratorRef // The caller owns the result. Throws `LinkError` on failure.");
  BIND(LLVMOrcCreateStaticLibrarySearchGeneratorForPath, Error<Link>(Out<Owned<Generator>>, ObjectLayer, CString));
  BIND_CUSTOM(LLVMOrcJITDylibAddGenerator, addGenerator,
              "(JD: LLVMOrcJITDylibRef, DG: LLVMOrcDefinitionGeneratorRef) => void // Consumes `DG`.");
  BIND(LLVMOrcDisposeDefinitionGenerator, Void(Dispose<Generator>));
}

} // namespace addon::orc
