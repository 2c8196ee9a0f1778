// Core.h: contexts, diagnostics and attributes.
#include "core/binding.h"
#include "marshal/indices.h"
#include "marshal/subclasses.h"

namespace addon {
namespace {

/// A parameter's number from 1, 0 for the result, or -1 for the function itself.
struct AttributeIndex : Scalar<AttributeIndex> {
  template <class C> static C fromJs(Call &call, napi_value value) {
    // LLVM allocates a slot for each index up to the one given.
    return static_cast<C>(readSigned(call, value, LLVMAttributeFunctionIndex, (1 << 24) - 1));
  }
};

/// LLVMGetEnumAttributeKindForName gives 0 for an unknown name, and an attribute of that kind crashes the verifier.
/// The "last" kind is one past the last.
bool isAttributeKind(unsigned kind) { return kind > 0 && kind < LLVMGetLastEnumAttributeKind(); }
using AttributeKind = Where<Int, isAttributeKind, "there is no such attribute kind">;

using EnumAttribute = Where<Attribute, LLVMIsEnumAttribute, "expected an enum or integer attribute">;
using KindedAttribute = Where<Attribute, fails<LLVMIsStringAttribute>, "a string attribute has no numbered kind">;
using StringAttribute = Where<Attribute, LLVMIsStringAttribute, "expected a string attribute">;
using TypeAttribute = Where<Attribute, LLVMIsTypeAttribute, "expected a type attribute">;

unsigned rangeBits(LLVMContextRef, unsigned, unsigned bits) { return bits; }

} // namespace

BINDINGS {
  EXCLUDE(LLVMShutdown, "It is process-wide and cannot be undone, so it would break every other user of the addon.");
  BIND(LLVMGetVersion, Void(Out<Int>, Out<Int>, Out<Int>));
  BIND(LLVMCreateMessage, Owned<CString>(CString));
  EXCLUDE(LLVMDisposeMessage, "Owned strings are copied to JS and freed for the caller.");
  BIND(LLVMStartMultithreaded, Bool());
  BIND(LLVMIsMultithreaded, Bool());
  BIND(LLVMStopMultithreaded, Void());

  BIND(LLVMContextCreate, Owned<Context>());
  BIND(LLVMContextDispose, Void(Dispose<Context>));
  BIND(LLVMContextShouldDiscardValueNames, Bool(Context));
  BIND(LLVMContextSetDiscardValueNames, Void(Context, Bool));
  BIND(LLVMGetMDKindIDInContext, Int(Context, String));
  BIND(LLVMGetSyncScopeID, Int(Context, String));
  BIND(LLVMGetTypeByName2, Optional<Type>(Context, CString));

  BIND(LLVMGetEnumAttributeKindForName, Int(String));
  BIND(LLVMGetLastEnumAttributeKind, Int());
  BIND(LLVMCreateEnumAttribute, Attribute(Context, AttributeKind, Int64));
  BIND(LLVMGetEnumAttributeKind, Int(KindedAttribute));
  BIND(LLVMGetEnumAttributeValue, Int64(EnumAttribute));
  BIND(LLVMCreateTypeAttribute, Attribute(Context, AttributeKind, Type));
  BIND(LLVMGetTypeAttributeValue, Optional<Type>(TypeAttribute));
  BIND(LLVMCreateStringAttribute, Attribute(Context, String, String));
  BIND(LLVMCreateConstantRangeAttribute, Attribute(Context, AttributeKind, Int, Words<rangeBits>, Words<rangeBits>));
  BIND(LLVMGetStringAttributeKind, String(StringAttribute, OutLength));
  BIND(LLVMGetStringAttributeValue, String(StringAttribute, OutLength));
  BIND(LLVMIsEnumAttribute, Bool(Attribute));
  BIND(LLVMIsStringAttribute, Bool(Attribute));
  BIND(LLVMIsTypeAttribute, Bool(Attribute));

  BIND(LLVMAddAttributeAtIndex, Void(Function, AttributeIndex, Attribute));
  BIND(LLVMGetAttributeCountAtIndex, Int(Function, AttributeIndex));
  BIND(LLVMGetAttributesAtIndex, Void(Function, AttributeIndex, OutArray<Attribute, LLVMGetAttributeCountAtIndex>));
  BIND(LLVMGetEnumAttributeAtIndex, Optional<Attribute>(Function, AttributeIndex, AttributeKind));
  BIND(LLVMGetStringAttributeAtIndex, Optional<Attribute>(Function, AttributeIndex, String));
  BIND(LLVMRemoveEnumAttributeAtIndex, Void(Function, AttributeIndex, AttributeKind));
  BIND(LLVMRemoveStringAttributeAtIndex, Void(Function, AttributeIndex, String));
  BIND(LLVMAddTargetDependentFunctionAttr, Void(Function, CString, CString));

  BIND(LLVMAddCallSiteAttribute, Void(CallSite, AttributeIndex, Attribute));
  BIND(LLVMGetCallSiteAttributeCount, Int(CallSite, AttributeIndex));
  BIND(LLVMGetCallSiteAttributes, Void(CallSite, AttributeIndex, OutArray<Attribute, LLVMGetCallSiteAttributeCount>));
  BIND(LLVMGetCallSiteEnumAttribute, Optional<Attribute>(CallSite, AttributeIndex, AttributeKind));
  BIND(LLVMGetCallSiteStringAttribute, Optional<Attribute>(CallSite, AttributeIndex, String));
  BIND(LLVMRemoveCallSiteEnumAttribute, Void(CallSite, AttributeIndex, AttributeKind));
  BIND(LLVMRemoveCallSiteStringAttribute, Void(CallSite, AttributeIndex, String));
  BIND(LLVMSetInstrParamAlignment, Void(CallSite, AttributeIndex, Int));
}

} // namespace addon
