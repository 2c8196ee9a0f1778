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
  BIND(LLVMGetVersion, Void(Out<Int>, Out<Int>, Out<Int>)).readOnly();
  BIND(LLVMCreateMessage, Owned<CString>(CString));
  EXCLUDE(LLVMDisposeMessage, "Owned strings are copied to JS and freed for the caller.");
  BIND(LLVMStartMultithreaded, Bool());
  BIND(LLVMIsMultithreaded, Bool()).readOnly();
  BIND(LLVMStopMultithreaded, Void());

  BIND(LLVMContextCreate, Owned<Context>());
  BIND(LLVMContextDispose, Void(Dispose<Context>));
  BIND(LLVMContextShouldDiscardValueNames, Bool(Context));
  BIND(LLVMContextSetDiscardValueNames, Void(Context, Bool));
  BIND(LLVMGetMDKindIDInContext, Int(Context, String)).readOnly();
  BIND(LLVMGetSyncScopeID, Int(Context, String)).readOnly();
  BIND(LLVMGetTypeByName2, Optional<Type>(Context, CString)).readOnly();

  BIND(LLVMGetEnumAttributeKindForName, Int(String)).readOnly();
  BIND(LLVMGetLastEnumAttributeKind, Int()).readOnly();
  BIND(LLVMCreateEnumAttribute, Attribute(Context, AttributeKind, Int64));
  BIND(LLVMGetEnumAttributeKind, Int(KindedAttribute)).readOnly();
  BIND(LLVMGetEnumAttributeValue, Int64(EnumAttribute)).readOnly();
  BIND(LLVMCreateTypeAttribute, Attribute(Context, AttributeKind, Type));
  BIND(LLVMGetTypeAttributeValue, Optional<Type>(TypeAttribute)).readOnly();
  BIND(LLVMCreateStringAttribute, Attribute(Context, String, String));
  BIND(LLVMCreateConstantRangeAttribute, Attribute(Context, AttributeKind, Int, Words<rangeBits>, Words<rangeBits>));
  BIND(LLVMGetStringAttributeKind, String(StringAttribute, OutLength)).readOnly();
  BIND(LLVMGetStringAttributeValue, String(StringAttribute, OutLength)).readOnly();
  BIND(LLVMIsEnumAttribute, Bool(Attribute)).readOnly();
  BIND(LLVMIsStringAttribute, Bool(Attribute)).readOnly();
  BIND(LLVMIsTypeAttribute, Bool(Attribute)).readOnly();

  BIND(LLVMAddAttributeAtIndex, Void(Function, AttributeIndex, Attribute));
  BIND(LLVMGetAttributeCountAtIndex, Int(Function, AttributeIndex)).readOnly();
  BIND(LLVMGetAttributesAtIndex, Void(Function, AttributeIndex, OutArray<Attribute, LLVMGetAttributeCountAtIndex>))
      .readOnly();
  BIND(LLVMGetEnumAttributeAtIndex, Optional<Attribute>(Function, AttributeIndex, AttributeKind)).readOnly();
  BIND(LLVMGetStringAttributeAtIndex, Optional<Attribute>(Function, AttributeIndex, String)).readOnly();
  BIND(LLVMRemoveEnumAttributeAtIndex, Void(Function, AttributeIndex, AttributeKind));
  BIND(LLVMRemoveStringAttributeAtIndex, Void(Function, AttributeIndex, String));
  BIND(LLVMAddTargetDependentFunctionAttr, Void(Function, CString, CString));

  BIND(LLVMAddCallSiteAttribute, Void(CallSite, AttributeIndex, Attribute));
  BIND(LLVMGetCallSiteAttributeCount, Int(CallSite, AttributeIndex)).readOnly();
  BIND(LLVMGetCallSiteAttributes, Void(CallSite, AttributeIndex, OutArray<Attribute, LLVMGetCallSiteAttributeCount>))
      .readOnly();
  BIND(LLVMGetCallSiteEnumAttribute, Optional<Attribute>(CallSite, AttributeIndex, AttributeKind)).readOnly();
  BIND(LLVMGetCallSiteStringAttribute, Optional<Attribute>(CallSite, AttributeIndex, String)).readOnly();
  BIND(LLVMRemoveCallSiteEnumAttribute, Void(CallSite, AttributeIndex, AttributeKind));
  BIND(LLVMRemoveCallSiteStringAttribute, Void(CallSite, AttributeIndex, String));
  BIND(LLVMSetInstrParamAlignment, Void(CallSite, AttributeIndex, Int));
}

} // namespace addon
