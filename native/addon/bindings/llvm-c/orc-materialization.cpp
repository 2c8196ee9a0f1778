// Orc.h: materialization units and responsibilities, and lazy compilation.
#include "core/binding.h"
#include "marshal/structs.h"
#include "orc/symbols.h"

#include <list>
#include <set>

namespace addon::orc {
namespace {

napi_value makeUnit(SymbolReader &reader, Unit::Ref unit) {
  return reader.call.makeId(join(reader.call, reader.session, Unit::kind, unit, true).id);
}

/// C calls either `materialize` or `destroy`, once.
struct CustomUnit {
  std::shared_ptr<Callback> onMaterialize, onDiscard, onDestroy;

  static void materialize(void *self, Responsibility::Ref responsibility) {
    const std::unique_ptr<CustomUnit> unit(static_cast<CustomUnit *>(self));
    CallbackArgument argument(Responsibility::kind, responsibility);
    unit->onMaterialize->run([&](Invocation &js) {
      auto *session = LLVMOrcMaterializationResponsibilityGetExecutionSession(responsibility);
      js({argument.toJs(js.call, &sessionAt(js.call, Session::kind, session))});
      argument.leaveWithJs();
    });
  }

  static void discard(void *self, Dylib::Ref dylib, Symbol::Ref name) {
    if (const auto callback = static_cast<CustomUnit *>(self)->onDiscard)
      callback->run([&](Invocation &js) {
        SymbolLoan loan(js.call.realm.resources, sessionAt(js.call, Dylib::kind, dylib));
        js({Dylib::toJs(js.call, dylib), loan.lend(js.call, name)});
      });
  }

  static void destroy(void *self) {
    const std::unique_ptr<CustomUnit> unit(static_cast<CustomUnit *>(self));
    if (unit->onDestroy)
      unit->onDestroy->run([](Invocation &js) { js(); });
  }
};

napi_value createCustomUnit(Call &call) {
  const CString::Argument<const char *> name(call, call.next());
  SymbolReader reader(call);
  auto symbols = reader.flagsMap(call.next());
  napi_value given = call.next();
  Symbol::Ref initializer = call.isAbsent(given) ? nullptr : reader.name(given);
  CustomUnit unit{Callback::from(call, call.next()), Callback::fromOptional(call, call.next()),
                  Callback::fromOptional(call, call.next())};
  reader.commit();
  return makeUnit(reader, LLVMOrcCreateCustomMaterializationUnit(name.data(), new CustomUnit(unit), symbols.data(),
                                                                 symbols.size(), initializer, CustomUnit::materialize,
                                                                 CustomUnit::discard, CustomUnit::destroy));
}

napi_value absoluteSymbols(Call &call) {
  SymbolReader reader(call);
  auto symbols = reader.symbolMap(call.next());
  reader.commit();
  return makeUnit(reader, LLVMOrcAbsoluteSymbols(symbols.data(), symbols.size()));
}

/// A manager that stubs go on using. Its handle holds a share of it, and so does each session that it serves.
template <class CRef, Name name, auto dispose> struct Shared : Marshaller {
  using Ref = CRef;
  static void leaveToShares(Ref) {}
  static constexpr const ResourceKind &kind = resourceKindOf<Ref, name, leaveToShares, Lifetime::Static>;

  static napi_value toJs(Call &call, Ref manager, bool) {
    Resource &resource = join(call, sessionOf(call), kind, manager, true);
    resource.attachments.emplace_back(manager, dispose);
    return call.makeId(resource.id);
  }
};
using StubsManager =
    Shared<LLVMOrcIndirectStubsManagerRef, "indirect stubs manager", LLVMOrcDisposeIndirectStubsManager>;
using CallThroughManager =
    Shared<LLVMOrcLazyCallThroughManagerRef, "lazy call-through manager", LLVMOrcDisposeLazyCallThroughManager>;

napi_value lazyReexports(Call &call) {
  const Resource &callThrough = call.resolve(call.next(), CallThroughManager::kind);
  const Resource &stubs = call.resolve(call.next(), StubsManager::kind);
  SymbolReader reader(call);
  Dylib::Ref source = reader.dylib(call.next());
  auto aliases = reader.aliasMap(call.next());
  reader.commit();
  call.realm.resources.find(Dylib::kind, source)->owned = false; // The stubs need it, so it can no longer be removed.
  auto &shares = reader.session->attachments;
  for (const Resource *manager : {&callThrough, &stubs})
    if (std::ranges::find(shares, manager->attachments[0]) == shares.end())
      shares.push_back(manager->attachments[0]);
  return makeUnit(reader, LLVMOrcLazyReexports(static_cast<CallThroughManager::Ref>(callThrough.pointer),
                                               static_cast<StubsManager::Ref>(stubs.pointer), source, aliases.data(),
                                               aliases.size()));
}

auto symbolsOf(Responsibility::Ref responsibility) {
  size_t count = 0;
  LLVMOrcCSymbolFlagsMapPairs pairs = LLVMOrcMaterializationResponsibilityGetSymbols(responsibility, &count);
  std::vector symbols(pairs, pairs + count);
  LLVMOrcDisposeCSymbolFlagsMap(pairs);
  return symbols;
}

/// C looks the names up without checking that they are there.
template <class Items, class NameOf>
void checkResponsibleFor(Responsibility::Ref responsibility, const Items &items, NameOf nameOf) {
  std::set<Symbol::Ref> covered;
  for (const auto &pair : symbolsOf(responsibility))
    covered.insert(pair.Name);
  for (const auto &item : items)
    if (Symbol::Ref name = std::invoke(nameOf, item); !covered.contains(name))
      throw Failure{Usage, std::string("the responsibility does not cover ") + LLVMOrcSymbolStringPoolEntryStr(name)};
}

napi_value getSymbols(Call &call) {
  Resource &lender = call.resolve(call.next(), Responsibility::kind);
  SymbolLoan &loan = SymbolLoan::from(call, lender);
  const auto symbols = symbolsOf(static_cast<Responsibility::Ref>(lender.pointer));
  return makeEach(call, symbols.data(), symbols.size(), [&](const LLVMOrcCSymbolFlagsMapPair &pair) {
    return makeStruct(call, {{"Name", loan.lend(call, pair.Name)}, {"Flags", makeFlags(call, pair.Flags)}});
  });
}

napi_value getRequestedSymbols(Call &call) {
  Resource &lender = call.resolve(call.next(), Responsibility::kind);
  SymbolLoan &loan = SymbolLoan::from(call, lender);
  size_t count = 0;
  const std::unique_ptr<Symbol::Ref, void (*)(Symbol::Ref *)> names(
      LLVMOrcMaterializationResponsibilityGetRequestedSymbols(static_cast<Responsibility::Ref>(lender.pointer), &count),
      LLVMOrcDisposeSymbols);
  return makeEach(call, names.get(), count, [&](Symbol::Ref name) { return loan.lend(call, name); });
}

napi_value getInitializerSymbol(Call &call) {
  Resource &lender = call.resolve(call.next(), Responsibility::kind);
  auto *responsibility = static_cast<Responsibility::Ref>(lender.pointer);
  return SymbolLoan::from(call, lender)
      .lend(call, LLVMOrcMaterializationResponsibilityGetInitializerSymbol(responsibility));
}

/// Gives the names that were read to a step that may finish lookups, and so start others.
template <class Step> napi_value advance(SymbolReader &reader, Step step) {
  reader.commit();
  LLVMErrorRef error = nullptr;
  performIn(reader.call, *reader.session, [&] { error = step(); });
  Error<Link>::check(reader.call, error);
  return nullptr;
}

napi_value notifyResolved(Call &call) {
  Responsibility::Ref responsibility = Responsibility::fromJs(call, call.next());
  SymbolReader reader(call);
  auto symbols = reader.symbolMap(call.next());
  checkResponsibleFor(responsibility, symbols, &LLVMOrcCSymbolMapPair::Name);
  return advance(reader, [&] {
    return LLVMOrcMaterializationResponsibilityNotifyResolved(responsibility, symbols.data(), symbols.size());
  });
}

napi_value notifyEmitted(Call &call) {
  Responsibility::Ref responsibility = Responsibility::fromJs(call, call.next());
  SymbolReader reader(call);
  std::list<std::vector<Symbol::Ref>> names;
  std::list<std::vector<LLVMOrcCDependenceMapPair>> dependencies;
  auto readList = [&](napi_value array) {
    auto &list = names.emplace_back(reader.names(array));
    return LLVMOrcCSymbolsList{list.data(), list.size()};
  };
  auto groups = readEach(call, call.next(), [&](napi_value group) {
    const LLVMOrcCSymbolsList symbols = readList(fieldOf(call, group, "Symbols"));
    checkResponsibleFor(responsibility, names.back(), std::identity());
    auto &pairs = dependencies.emplace_back(readEach(call, fieldOf(call, group, "Dependencies"), [&](napi_value pair) {
      return LLVMOrcCDependenceMapPair{reader.dylib(fieldOf(call, pair, "JD")), readList(fieldOf(call, pair, "Names"))};
    }));
    return LLVMOrcCSymbolDependenceGroup{symbols, pairs.data(), pairs.size()};
  });
  return advance(reader, [&] {
    return LLVMOrcMaterializationResponsibilityNotifyEmitted(responsibility, groups.data(), groups.size());
  });
}

napi_value defineMaterializing(Call &call) {
  Responsibility::Ref responsibility = Responsibility::fromJs(call, call.next());
  SymbolReader reader(call);
  auto symbols = reader.flagsMap(call.next());
  return advance(reader, [&] {
    return LLVMOrcMaterializationResponsibilityDefineMaterializing(responsibility, symbols.data(), symbols.size());
  });
}

napi_value replace(Call &call) {
  Responsibility::Ref responsibility = Responsibility::fromJs(call, call.next());
  const Take<Unit>::Argument<Unit::Ref> unit(call, call.next());
  SymbolReader reader(call);
  unit.before(call);
  return advance(reader, [&] { return LLVMOrcMaterializationResponsibilityReplace(responsibility, unit.data()); });
}

napi_value delegate(Call &call) {
  Responsibility::Ref responsibility = Responsibility::fromJs(call, call.next());
  SymbolReader reader(call);
  auto names = reader.names(call.next());
  checkResponsibleFor(responsibility, names, std::identity());
  Responsibility::Ref result = nullptr;
  advance(reader, [&] {
    return LLVMOrcMaterializationResponsibilityDelegate(responsibility, names.data(), names.size(), &result);
  });
  return Responsibility::toJs(call, result, true);
}

} // namespace

BINDINGS {
  BIND_CUSTOM(LLVMOrcCreateCustomMaterializationUnit, createCustomUnit,
              "(Name: string, Syms: readonly LLVMOrcCSymbolFlagsMapPair[], "
              "InitSym: LLVMOrcSymbolStringPoolEntryRef | null, "
              "Materialize: LLVMOrcMaterializationUnitMaterializeFunction, "
              "Discard: LLVMOrcMaterializationUnitDiscardFunction | null, Destroy: (() => void) | null)"
              " => LLVMOrcMaterializationUnitRef // Consumes a reference to each name. The caller owns the result.");
  BIND_CUSTOM(LLVMOrcAbsoluteSymbols, absoluteSymbols,
              "(Syms: readonly LLVMOrcCSymbolMapPair[]) => LLVMOrcMaterializationUnitRef"
              " // Consumes a reference to each name. The caller owns the result.");
  BIND(LLVMOrcDisposeMaterializationUnit, Void(Dispose<Unit>));

  BIND(LLVMOrcCreateLocalIndirectStubsManager, Owned<StubsManager>(CString));
  BIND(LLVMOrcDisposeIndirectStubsManager, Void(Dispose<StubsManager>));
  BIND(LLVMOrcCreateLocalLazyCallThroughManager, Error<Usage>(CString, Session, Int64, Out<Owned<CallThroughManager>>));
  BIND(LLVMOrcDisposeLazyCallThroughManager, Void(Dispose<CallThroughManager>));
  BIND_CUSTOM(LLVMOrcLazyReexports, lazyReexports,
              "(LCTM: LLVMOrcLazyCallThroughManagerRef, ISM: LLVMOrcIndirectStubsManagerRef, "
              "SourceRef: LLVMOrcJITDylibRef, CallableAliases: readonly LLVMOrcCSymbolAliasMapPair[])"
              " => LLVMOrcMaterializationUnitRef // Consumes a reference to each name. The caller owns the result.");

  BIND(LLVMOrcDisposeMaterializationResponsibility, Void(Dispose<Responsibility>));
  BIND(LLVMOrcMaterializationResponsibilityGetTargetDylib, Dylib(Responsibility));
  BIND(LLVMOrcMaterializationResponsibilityGetExecutionSession, Session(Responsibility));
  BIND(LLVMOrcMaterializationResponsibilityFailMaterialization, Void(Responsibility));
  BIND_CUSTOM(LLVMOrcMaterializationResponsibilityGetSymbols, getSymbols,
              "(MR: LLVMOrcMaterializationResponsibilityRef) => LLVMOrcCSymbolFlagsMapPair[]"
              " // The names are borrowed from `MR`.");
  BIND_CUSTOM(LLVMOrcMaterializationResponsibilityGetRequestedSymbols, getRequestedSymbols,
              "(MR: LLVMOrcMaterializationResponsibilityRef) => LLVMOrcSymbolStringPoolEntryRef[]"
              " // The names are borrowed from `MR`.");
  BIND_CUSTOM(LLVMOrcMaterializationResponsibilityGetInitializerSymbol, getInitializerSymbol,
              "(MR: LLVMOrcMaterializationResponsibilityRef) => LLVMOrcSymbolStringPoolEntryRef | null"
              " // The name is borrowed from `MR`.");
  EXCLUDE(LLVMOrcDisposeCSymbolFlagsMap, "Owned arrays are copied to JS and freed for the caller.");
  EXCLUDE(LLVMOrcDisposeSymbols, "Owned arrays are copied to JS and freed for the caller.");

  BIND_CUSTOM(LLVMOrcMaterializationResponsibilityNotifyResolved, notifyResolved,
              "(MR: LLVMOrcMaterializationResponsibilityRef, Symbols: readonly LLVMOrcCSymbolMapPair[]) => void"
              " // Consumes a reference to each name. Throws `LinkError` on failure.")
      .guarded();
  BIND_CUSTOM(LLVMOrcMaterializationResponsibilityNotifyEmitted, notifyEmitted,
              "(MR: LLVMOrcMaterializationResponsibilityRef, SymbolDepGroups: readonly LLVMOrcCSymbolDependenceGroup[])"
              " => void // Consumes a reference to each name. Throws `LinkError` on failure.")
      .guarded();
  BIND_CUSTOM(LLVMOrcMaterializationResponsibilityDefineMaterializing, defineMaterializing,
              "(MR: LLVMOrcMaterializationResponsibilityRef, Pairs: readonly LLVMOrcCSymbolFlagsMapPair[]) => void"
              " // Consumes a reference to each name. Throws `LinkError` on failure.");
  BIND_CUSTOM(LLVMOrcMaterializationResponsibilityReplace, replace,
              "(MR: LLVMOrcMaterializationResponsibilityRef, MU: LLVMOrcMaterializationUnitRef) => void"
              " // Consumes `MU`. Throws `LinkError` on failure.")
      .guarded();
  BIND_CUSTOM(LLVMOrcMaterializationResponsibilityDelegate, delegate,
              "(MR: LLVMOrcMaterializationResponsibilityRef, Symbols: readonly LLVMOrcSymbolStringPoolEntryRef[])"
              " => LLVMOrcMaterializationResponsibilityRef"
              " // Consumes a reference to each name. The caller owns the result. Throws `LinkError` on failure.");
}

} // namespace addon::orc
