// Symbol names, which C counts references to. A name has one handle, which holds one real reference. JS's own
// references are only counted, so that one release too many throws. The handle ends when none is left and nothing lends
// the name.
#pragma once

#include "orc/session.h"

namespace addon::orc {

struct Symbol : Handle<LLVMOrcSymbolStringPoolEntryRef, "symbol name", LLVMOrcReleaseSymbolStringPoolEntry> {
  /// Takes over the reference that C returned.
  static napi_value toJs(Call &call, Ref name, bool owned);
  static napi_value retain(Call &call);
  static napi_value release(Call &call);
};

/// Lends names to JS for as long as it lives.
class SymbolLoan {
public:
  SymbolLoan(Resources &resources, Resource &session) : resources(resources), session(session) {}
  SymbolLoan(const SymbolLoan &) = delete;
  ~SymbolLoan();

  /// A loan that ends with the handle `lender`.
  static SymbolLoan &from(Call &call, Resource &lender);

  napi_value lend(Call &call, Symbol::Ref name);

private:
  Resources &resources;
  Resource &session;
  std::vector<Id> lent;
};

/// Reads the names that a call consumes a reference to. Nothing is consumed before `commit`.
class SymbolReader {
public:
  explicit SymbolReader(Call &call) : call(call), session(sessionOf(call)) {}

  Symbol::Ref name(napi_value value);
  LLVMOrcJITDylibRef dylib(napi_value value);
  std::vector<Symbol::Ref> names(napi_value array);
  std::vector<LLVMOrcCSymbolFlagsMapPair> flagsMap(napi_value array);
  std::vector<LLVMOrcCSymbolMapPair> symbolMap(napi_value array);
  std::vector<LLVMOrcCSymbolAliasMapPair> aliasMap(napi_value array);

  /// Moves the references to C. `verb` is for the message of a handle that this ends.
  void commit(const char *verb = "consumed");

  Call &call;
  /// The session of all that was read so far.
  Resource *session;

private:
  std::map<Id, unsigned> taken;
};

napi_value makeFlags(Call &call, LLVMJITSymbolFlags flags);

} // namespace addon::orc
