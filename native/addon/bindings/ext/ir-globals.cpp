// Globals.h, Attributes.h and Intrinsics.h.
#include "core/binding.h"
#include "marshal/parts.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Attributes.h>
#include <llvm-native-c/Globals.h>
#include <llvm-native-c/Intrinsics.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeAddGlobalValue, Error<Usage>(Module, Int, CString, Type, Int, Int, Optional<Constant>, Out<Value>));
  BIND(LLVMNativeGetGlobalValues, Owned<Array<Value>>(Module, Int, OutLength));
  BIND(LLVMNativeEraseGlobalValue, Error<Usage>(Global)).deletes("was erased");
  BIND(LLVMNativeGetGlobalOperand, Optional<Value>(Global, Int));
  BIND(LLVMNativeSetGlobalOperand, Error<Usage>(Global, Int, Optional<Constant>));
  BIND(LLVMNativeSetLinkage, Error<Usage>(Global, Int));
  BIND(LLVMNativeIsDSOLocal, Bool(Global));
  BIND(LLVMNativeSetDSOLocal, Error<Usage>(Global, Bool));
  BIND(LLVMNativeGetThreadLocalMode, Int(Global));
  BIND(LLVMNativeSetThreadLocalMode, Error<Usage>(Global, Int));
  BIND(LLVMNativeGetPartition, String(Global, OutLength));
  BIND(LLVMNativeSetPartition, Void(Global, CString));
  BIND(LLVMNativeGetGlobalAlignment, Int64(Global));
  BIND(LLVMNativeSetGlobalAlignment, Error<Usage>(Global, Int64));
  BIND(LLVMNativeGetGlobalCodeModel, Int(GlobalVariable));
  BIND(LLVMNativeSetGlobalCodeModel, Error<Usage>(GlobalVariable, Int));
  BIND(LLVMNativeGetSanitizerFlags, Int(GlobalVariable));
  BIND(LLVMNativeSetSanitizerFlags, Void(GlobalVariable, Int));
  BIND(LLVMNativeAppendStructor, Error<Usage>(Module, Bool, Function, Int, Optional<Constant>))
      .deletes("was replaced by a longer array");
  BIND(LLVMNativeAppendUsed, Error<Usage>(Module, Bool, Array<Global>)).deletes("was replaced by a longer array");
  BIND(LLVMNativeGetComdats, Owned<Array<Comdat>>(Module, OutLength));
  BIND(LLVMNativeSetComdat, Error<Usage>(GlobalObject, Optional<Comdat>));
  BIND(LLVMNativeEraseComdat, Error<Usage>(Module, Comdat));

  BIND(LLVMNativeGetAttributeKindName, String(Int, OutLength));
  BIND(LLVMNativeGetAttributeKindForm, Int(Int));
  BIND(LLVMNativeParseAttribute, Error<Usage>(Context, CString, Out<Attribute>));
  BIND(LLVMNativePrintAttribute, Owned<String>(Attribute, OutLength));
  BIND(LLVMNativeGetAttributes, Error<Usage>(Value, Int, Out<Owned<Array<Attribute>>>));
  BIND(LLVMNativeAddAttribute, Error<Usage>(Value, Int, Attribute));
  BIND(LLVMNativeRemoveAttribute, Error<Usage>(Value, Int, Attribute));

  BIND(LLVMNativeGetIntrinsic, Error<Usage>(Module, CString, Array<Type>, Out<Value>));
  BIND(LLVMNativeInferIntrinsicOverloads,
       Error<Usage>(CString, Optional<Type>, Array<Optional<Type>>, Out<Owned<Array<Type>>>));
}

} // namespace addon
