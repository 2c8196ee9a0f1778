// Types.h and Layout.h: types, triples and data layouts.
#include "core/fast.h"
#include "marshal/subclasses.h"

#include <llvm-native-c/Layout.h>
#include <llvm-native-c/Types.h>

namespace addon {

BINDINGS {
  BIND(LLVMNativeGetArrayType, Error<Usage>(Type, Int64, Out<Type>)).readOnly();
  BIND(LLVMNativeGetVectorType, Error<Usage>(Type, Int, Bool, Out<Type>)).readOnly();
  BIND(LLVMNativeGetStructType, Error<Usage>(Context, Array<Type>, Bool, Out<Type>)).readOnly();
  BIND(LLVMNativeSetStructBody, Error<Usage>(StructType, Array<Type>, Bool));
  BIND_FAST(LLVMNativeGetFunctionType, Error<Usage>(Type, Array<Type>, Bool, Out<Type>)).readOnly();
  BIND(LLVMNativeGetTargetExtType, Error<Usage>(Context, CString, Array<Type>, Array<Int>, Out<Type>)).readOnly();
  BIND(LLVMNativeGetTypeDepth, Int(Type)).readOnly();
  BIND(LLVMNativeSpellType, Owned<String>(Type, OutLength)).readOnly();

  BIND(LLVMNativeGetTriplePart, Owned<String>(CString, Int, OutLength)).readOnly();
  BIND(LLVMNativeGetTriplePointerBits, Int(CString)).readOnly();
  BIND(LLVMNativeIsTripleLittleEndian, Bool(CString)).readOnly();
  BIND(LLVMNativeAreTriplesEqual, Bool(CString, CString));
  BIND(LLVMNativeDescribeDataLayout, Error<Usage>(CString, Out<Bool>, Out<Int64>, Out<Int>, Out<Int>, Out<Int>));
  BIND(LLVMNativeGetPointerLayout, Error<Usage>(CString, Int, Out<Int>, Out<Int>)).readOnly();
  BIND(LLVMNativeGetTypeLayout,
       Error<Usage>(CString, Type, Out<Int64>, Out<Int64>, Out<Int64>, Out<Int64>, Out<Int64>, Out<Bool>))
      .readOnly();
  BIND(LLVMNativeGetFieldOffsets, Error<Usage>(CString, StructType, Out<Owned<Array<Int64>>>)).readOnly();
}

} // namespace addon
