#include "orc/symbols.h"

#include "marshal/structs.h"

namespace addon::orc {
namespace {

struct References {
  unsigned owned = 0;
  unsigned lent = 0;
};

References &referencesOf(const Resource &symbol) { return *static_cast<References *>(symbol.attachments[0].get()); }

Resource &handleOf(Resources &resources, Resource &session, Symbol::Ref name) {
  Resource *known = resources.find(Symbol::kind, name);
  if (known && !known->pendingDisposal)
    return *known;
  LLVMOrcRetainSymbolStringPoolEntry(name);
  Resource &symbol = resources.add(Symbol::kind, name, true);
  symbol.attachments.push_back(std::make_shared<References>());
  Resources::depend(symbol, session);
  return symbol;
}

void endIfUnused(Resources &resources, Resource &symbol, const std::string &how) {
  if (referencesOf(symbol).owned == 0 && referencesOf(symbol).lent == 0)
    resources.dispose(symbol, how);
}

void endLoan(SymbolLoan *loan) { delete loan; }
using LoanHandle = Handle<SymbolLoan *, "loan", endLoan>;

LLVMJITSymbolFlags readFlags(Call &call, napi_value holder) {
  napi_value flags = fieldOf(call, holder, "Flags");
  return {readInteger<uint8_t>(call, fieldOf(call, flags, "GenericFlags")),
          readInteger<uint8_t>(call, fieldOf(call, flags, "TargetFlags"))};
}

} // namespace

napi_value Symbol::toJs(Call &call, Ref name, bool) {
  const std::unique_ptr<std::remove_pointer_t<Ref>, void (*)(Ref)> returned(name, LLVMOrcReleaseSymbolStringPoolEntry);
  Resource *session = sessionOf(call);
  if (!session)
    throw Failure{Disposed, "the JIT is being disposed of"};
  const Resource &symbol = handleOf(call.realm.resources, *session, name);
  ++referencesOf(symbol).owned;
  return call.makeId(symbol.id);
}

napi_value Symbol::retain(Call &call) {
  ++referencesOf(call.resolve(call.next(), kind)).owned;
  return nullptr;
}

napi_value Symbol::release(Call &call) {
  SymbolReader reader(call);
  Ref name = reader.name(call.next());
  reader.commit("released");
  LLVMOrcReleaseSymbolStringPoolEntry(name);
  return nullptr;
}

SymbolLoan::~SymbolLoan() {
  for (Id id : lent)
    if (Resource *symbol = resources.find(id)) {
      --referencesOf(*symbol).lent;
      endIfUnused(resources, *symbol, "borrowed from a callback or responsibility that has ended");
    }
}

SymbolLoan &SymbolLoan::from(Call &call, Resource &lender) {
  auto *loan = new SymbolLoan(call.realm.resources, *sessionOf(lender));
  Resources::depend(call.realm.resources.add(LoanHandle::kind, loan, true), lender);
  return *loan;
}

napi_value SymbolLoan::lend(Call &call, Symbol::Ref name) {
  if (!name)
    return call.makeNull();
  const Resource &symbol = handleOf(resources, session, name);
  ++referencesOf(symbol).lent;
  return call.makeId(lent.emplace_back(symbol.id));
}

Symbol::Ref SymbolReader::name(napi_value value) {
  Resource &symbol = call.resolve(value, Symbol::kind);
  session = sameSession(session, sessionOf(symbol));
  auto *entry = static_cast<Symbol::Ref>(symbol.pointer);
  if (++taken[symbol.id] > referencesOf(symbol).owned)
    throw Failure{Usage, std::string("no reference to the symbol name \"") + LLVMOrcSymbolStringPoolEntryStr(entry) +
                             "\" is left to give away; take one with LLVMOrcRetainSymbolStringPoolEntry"};
  return entry;
}

LLVMOrcJITDylibRef SymbolReader::dylib(napi_value value) {
  Resource &resource = call.resolve(value, Dylib::kind);
  session = sameSession(session, sessionOf(resource));
  return static_cast<LLVMOrcJITDylibRef>(resource.pointer);
}

std::vector<Symbol::Ref> SymbolReader::names(napi_value array) {
  return readEach(call, array, [&](napi_value element) { return name(element); });
}

std::vector<LLVMOrcCSymbolFlagsMapPair> SymbolReader::flagsMap(napi_value array) {
  return readEach(call, array, [&](napi_value pair) {
    return LLVMOrcCSymbolFlagsMapPair{name(fieldOf(call, pair, "Name")), readFlags(call, pair)};
  });
}

std::vector<LLVMOrcCSymbolMapPair> SymbolReader::symbolMap(napi_value array) {
  return readEach(call, array, [&](napi_value pair) {
    napi_value symbol = fieldOf(call, pair, "Sym");
    return LLVMOrcCSymbolMapPair{
        name(fieldOf(call, pair, "Name")),
        {readInteger<uint64_t>(call, fieldOf(call, symbol, "Address")), readFlags(call, symbol)}};
  });
}

std::vector<LLVMOrcCSymbolAliasMapPair> SymbolReader::aliasMap(napi_value array) {
  return readEach(call, array, [&](napi_value pair) {
    napi_value entry = fieldOf(call, pair, "Entry");
    return LLVMOrcCSymbolAliasMapPair{name(fieldOf(call, pair, "Name")),
                                      {name(fieldOf(call, entry, "Name")), readFlags(call, entry)}};
  });
}

void SymbolReader::commit(const char *verb) {
  for (auto [id, count] : std::exchange(taken, {})) {
    Resource &symbol = call.resolve(call.makeId(id), Symbol::kind);
    for (unsigned i = 0; i < count; ++i)
      LLVMOrcRetainSymbolStringPoolEntry(static_cast<Symbol::Ref>(symbol.pointer));
    referencesOf(symbol).owned -= count;
    endIfUnused(call.realm.resources, symbol, std::string(verb) + " by " + call.binding.name);
  }
}

napi_value makeFlags(Call &call, LLVMJITSymbolFlags flags) {
  return makeStruct(call, {{"GenericFlags", Int::toJs(call, flags.GenericFlags)},
                           {"TargetFlags", Int::toJs(call, flags.TargetFlags)}});
}

} // namespace addon::orc
