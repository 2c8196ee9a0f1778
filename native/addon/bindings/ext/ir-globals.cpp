// Globals.h, Attributes.h and Intrinsics.h.
#include "core/fast.h"
#include "marshal/parts.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Attributes.h>
#include <llvm-native-c/Globals.h>
#include <llvm-native-c/Intrinsics.h>

namespace addon {

BINDINGS {
  BIND_FAST(LLVMNativeAddGlobalValue,
            Error<Usage>(Module, Int, CString, Type, Int, Int, Optional<Constant>, Out<Value>))
      .keeps(aspect::Branches);
  BIND(LLVMNativeGetGlobalValues, Owned<Array<Value>>(Module, Int, OutLength)).readOnly();
  BIND(LLVMNativeEraseGlobalValue, Error<Usage>(Global)).deletes("was erased").local();
  BIND(LLVMNativeGetGlobalOperand, Optional<Value>(Global, Int)).readOnly();
  BIND(LLVMNativeSetGlobalOperand, Error<Usage>(Global, Int, Optional<Constant>));
  BIND(LLVMNativeSetLinkage, Error<Usage>(Global, Int));
  BIND(LLVMNativeIsDSOLocal, Bool(Global)).readOnly();
  BIND(LLVMNativeSetDSOLocal, Error<Usage>(Global, Bool));
  BIND(LLVMNativeGetThreadLocalMode, Int(Global)).readOnly();
  BIND(LLVMNativeSetThreadLocalMode, Error<Usage>(Global, Int));
  BIND(LLVMNativeGetPartition, String(Global, OutLength)).readOnly();
  BIND(LLVMNativeSetPartition, Void(Global, CString));
  BIND(LLVMNativeGetGlobalAlignment, Int64(Global)).readOnly();
  BIND(LLVMNativeSetGlobalAlignment, Error<Usage>(Global, Int64));
  BIND(LLVMNativeGetGlobalCodeModel, Int(GlobalVariable)).readOnly();
  BIND(LLVMNativeSetGlobalCodeModel, Error<Usage>(GlobalVariable, Int));
  BIND(LLVMNativeGetSanitizerFlags, Int(GlobalVariable)).readOnly();
  BIND(LLVMNativeSetSanitizerFlags, Void(GlobalVariable, Int));
  BIND(LLVMNativeAppendStructor, Error<Usage>(Module, Bool, Function, Int, Optional<Constant>))
      .deletes("was replaced by a longer array");
  BIND(LLVMNativeAppendUsed, Error<Usage>(Module, Bool, Array<Global>)).deletes("was replaced by a longer array");
  BIND(LLVMNativeGetComdats, Owned<Array<Comdat>>(Module, OutLength)).readOnly();
  BIND(LLVMNativeSetComdat, Error<Usage>(GlobalObject, Optional<Comdat>));
  BIND(LLVMNativeEraseComdat, Error<Usage>(Module, Comdat));

  BIND(LLVMNativeGetAttributeKindName, String(Int, OutLength)).readOnly();
  BIND(LLVMNativeGetAttributeKindForm, Int(Int)).readOnly();
  BIND(LLVMNativeParseAttribute, Error<Usage>(Context, CString, Out<Attribute>));
  BIND(LLVMNativePrintAttribute, Owned<String>(Attribute, OutLength)).readOnly();
  BIND(LLVMNativeGetAttributes, Error<Usage>(Value, Int, Out<Owned<Array<Attribute>>>)).readOnly();
  BIND(LLVMNativeAddAttribute, Error<Usage>(Value, Int, Attribute)).keeps(aspect::Branches);
  BIND(LLVMNativeRemoveAttribute, Error<Usage>(Value, Int, Attribute)).keeps(aspect::Branches);

  BIND(LLVMNativeGetIntrinsic, Error<Usage>(Module, CString, Array<Type>, Out<Value>)).keeps(aspect::Branches);
  BIND(LLVMNativeInferIntrinsicOverloads,
       Error<Usage>(CString, Optional<Type>, Array<Optional<Type>>, Out<Owned<Array<Type>>>))
      .keeps(aspect::Branches);
}

} // namespace addon
