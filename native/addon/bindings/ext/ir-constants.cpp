// Constants.h.
#include "core/binding.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Constants.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeConstFiller, Error<Usage>(Type, Int, Out<Value>)).readOnly();
  BIND(LLVMNativeConstFromBits, Error<Usage>(Type, CString, Out<Value>)).readOnly();
  BIND(LLVMNativeGetConstBits, Error<Usage>(Constant, Out<Owned<String>>)).readOnly();
  BIND(LLVMNativeParseConstFP, Error<Usage>(Type, CString, Out<Value>));
  BIND(LLVMNativeConstAggregate, Error<Usage>(Type, Array<Constant>, Out<Value>));
  BIND(LLVMNativeConstSplat, Error<Usage>(VectorType, Constant, Out<Value>));
  BIND(LLVMNativeGetSplatValue, Optional<Value>(Constant)).readOnly();
  BIND(LLVMNativeGetConstElements, Error<Usage>(Constant, Out<Owned<Array<Value>>>)).readOnly();
  BIND(LLVMNativeGetConstBytes, Error<Usage>(Constant, Out<Owned<Bytes>>)).readOnly();
  BIND(LLVMNativeConstExpr, Error<Usage>(CString, Array<Constant>, Optional<Type>, Int, Array<Int64>, Out<Value>));
  BIND(LLVMNativeGetConstExprOpcode, CString(ConstantExpr)).readOnly();
  BIND(LLVMNativeGetConstExprFlags, Int(ConstantExpr)).readOnly();
  BIND(LLVMNativeGetConstExprMask, Optional<Value>(ConstantExpr)).readOnly();
  BIND(LLVMNativeGetConstExprInRange, Bool(ConstantExpr, Out<Int64>, Out<Int64>)).readOnly();
  BIND(LLVMNativeConstBlockAddress, Error<Usage>(Block, Out<Value>));
  BIND(LLVMNativeConstDSOLocalEquivalent, Error<Usage>(Global, Out<Value>));
  BIND(LLVMNativeConstNoCFI, Value(Global));
  BIND(LLVMNativeConstPtrAuth, Error<Usage>(Constant, Int, Int64, Constant, Constant, Out<Value>));
}

} // namespace addon
