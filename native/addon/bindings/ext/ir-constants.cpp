// Constants.h.
#include "core/binding.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Constants.h>

namespace addon {

BINDINGS {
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
}

} // namespace addon
