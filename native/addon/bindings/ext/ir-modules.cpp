// The extension's types, constants, globals, attributes, modules and layouts.
#include "core/binding.h"
#include "marshal/parts.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Attributes.h>
#include <llvm-native-c/Constants.h>
#include <llvm-native-c/Globals.h>
#include <llvm-native-c/Layout.h>
#include <llvm-native-c/Modules.h>
#include <llvm-native-c/Types.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeGetArrayType, Error<Usage>(Type, Int64, Out<Type>));
  BIND(LLVMNativeGetVectorType, Error<Usage>(Type, Int, Bool, Out<Type>));
  BIND(LLVMNativeGetStructType, Error<Usage>(Context, Array<Type>, Bool, Out<Type>));
  BIND(LLVMNativeSetStructBody, Error<Usage>(StructType, Array<Type>, Bool));
  BIND(LLVMNativeGetFunctionType, Error<Usage>(Type, Array<Type>, Bool, Out<Type>));
  BIND(LLVMNativeGetTargetExtType, Error<Usage>(Context, CString, Array<Type>, Array<Int>, Out<Type>));
  BIND(LLVMNativeGetTypeDepth, Int(Type));
  BIND(LLVMNativeSpellType, Owned<String>(Type, OutLength));

  BIND(LLVMNativeConstFiller, Error<Usage>(Type, Int, Out<Value>));
  BIND(LLVMNativeConstFromBits, Error<Usage>(Type, CString, Out<Value>));
  BIND(LLVMNativeGetConstBits, Error<Usage>(Constant, Out<Owned<String>>));
  BIND(LLVMNativeParseConstFP, Error<Usage>(Type, CString, Out<Value>));
  BIND(LLVMNativeConstAggregate, Error<Usage>(Type, Array<Constant>, Out<Value>));
  BIND(LLVMNativeConstSplat, Error<Usage>(VectorType, Constant, Out<Value>));
  BIND(LLVMNativeGetSplatValue, Optional<Value>(Constant));
  BIND(LLVMNativeGetConstElements, Error<Usage>(Constant, Out<Owned<Array<Value>>>));
  BIND(LLVMNativeGetConstBytes, Error<Usage>(Constant, Out<Owned<Bytes>>));
  BIND(LLVMNativeConstExpr, Error<Usage>(CString, Array<Constant>, Optional<Type>, Int, Array<Int64>, Out<Value>));
  BIND(LLVMNativeGetConstExprOpcode, CString(ConstantExpr));
  BIND(LLVMNativeGetConstExprFlags, Int(ConstantExpr));
  BIND(LLVMNativeGetConstExprMask, Optional<Value>(ConstantExpr));
  BIND(LLVMNativeGetConstExprInRange, Bool(ConstantExpr, Out<Int64>, Out<Int64>));
  BIND(LLVMNativeConstBlockAddress, Error<Usage>(Block, Out<Value>));
  BIND(LLVMNativeConstDSOLocalEquivalent, Error<Usage>(Global, Out<Value>));
  BIND(LLVMNativeConstNoCFI, Value(Global));
  BIND(LLVMNativeConstPtrAuth, Error<Usage>(Constant, Int, Int64, Constant, Constant, Out<Value>));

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

  BIND(LLVMNativeParseModule, Error<Parse>(Context, String, CString, Out<Owned<Module>>)).guarded();
  BIND(LLVMNativePrintModule, Error<Usage>(Module, Out<Owned<String>>));
  BIND(LLVMNativePrintValue, Error<Usage>(Value, Out<Owned<String>>)).caches();
  BIND(LLVMNativeWriteBitcode, Error<Verify>(Module, Out<Owned<Bytes>>)).guarded();
  BIND(LLVMNativeVerifyModule, Error<Verify>(Module));
  BIND(LLVMNativeVerifyFunction, Error<Verify>(Function));
  BIND(LLVMNativeCloneModule, Owned<Module>(Module)).guarded();
  BIND(LLVMNativeLinkModule, Error<Link>(Module, Module, Int)).deletes("was replaced by linking").guarded().caches();

  BIND(LLVMNativeGetTriplePart, Owned<String>(CString, Int, OutLength));
  BIND(LLVMNativeGetTriplePointerBits, Int(CString));
  BIND(LLVMNativeIsTripleLittleEndian, Bool(CString));
  BIND(LLVMNativeAreTriplesEqual, Bool(CString, CString));
  BIND(LLVMNativeDescribeDataLayout, Error<Usage>(CString, Out<Bool>, Out<Int64>, Out<Int>, Out<Int>, Out<Int>));
  BIND(LLVMNativeGetPointerLayout, Error<Usage>(CString, Int, Out<Int>, Out<Int>));
  BIND(LLVMNativeGetTypeLayout,
       Error<Usage>(CString, Type, Out<Int64>, Out<Int64>, Out<Int64>, Out<Int64>, Out<Int64>, Out<Bool>));
  BIND(LLVMNativeGetFieldOffsets, Error<Usage>(CString, StructType, Out<Owned<Array<Int64>>>));
}

} // namespace addon
