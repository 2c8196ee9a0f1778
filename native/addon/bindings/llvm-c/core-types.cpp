// Core.h: types.
#include "core/fast.h"
#include "marshal/indices.h"
#include "marshal/subclasses.h"

namespace addon {
namespace {

using Pointers = Subclass<Type, isScalarOrVectorOf<LLVMPointerTypeKind>, "a pointer type">;

} // namespace

BINDINGS {
  BIND_FAST(LLVMGetTypeKind, Int(Type)).readOnly();
  BIND(LLVMTypeIsSized, Bool(Type)).readOnly();
  BIND(LLVMGetTypeContext, Context(Type)).readOnly();
  BIND(LLVMDumpType, Void(Type));
  BIND(LLVMPrintTypeToString, Owned<CString>(Type)).readOnly();
  BIND(LLVMGetSubtypes, Void(Type, OutArray<Type, LLVMGetNumContainedTypes>)).readOnly();
  BIND(LLVMGetNumContainedTypes, Int(Type)).readOnly();

  BIND(LLVMInt1TypeInContext, Type(Context));
  BIND(LLVMInt8TypeInContext, Type(Context));
  BIND(LLVMInt16TypeInContext, Type(Context));
  BIND(LLVMInt32TypeInContext, Type(Context));
  BIND(LLVMInt64TypeInContext, Type(Context));
  BIND(LLVMInt128TypeInContext, Type(Context));
  BIND(LLVMHalfTypeInContext, Type(Context));
  BIND(LLVMBFloatTypeInContext, Type(Context));
  BIND(LLVMFloatTypeInContext, Type(Context));
  BIND(LLVMDoubleTypeInContext, Type(Context));
  BIND(LLVMX86FP80TypeInContext, Type(Context));
  BIND(LLVMFP128TypeInContext, Type(Context));
  BIND(LLVMPPCFP128TypeInContext, Type(Context));
  BIND(LLVMVoidTypeInContext, Type(Context));
  BIND(LLVMLabelTypeInContext, Type(Context));
  BIND(LLVMX86AMXTypeInContext, Type(Context));
  BIND(LLVMTokenTypeInContext, Type(Context));
  BIND(LLVMMetadataTypeInContext, Type(Context));
  BIND(LLVMIntTypeInContext, Type(Context, Int)).readOnly();
  BIND_FAST(LLVMGetIntTypeWidth, Int(IntegerType)).readOnly();

  BIND(LLVMFunctionType, Type(Type, Array<Type>, Bool));
  BIND(LLVMIsFunctionVarArg, Bool(FunctionType)).readOnly();
  BIND(LLVMGetReturnType, Type(FunctionType)).readOnly();
  BIND(LLVMCountParamTypes, Int(FunctionType));
  BIND(LLVMGetParamTypes, Void(FunctionType, OutArray<Type, LLVMCountParamTypes>)).readOnly();

  BIND(LLVMStructTypeInContext, Type(Context, Array<Type>, Bool));
  BIND(LLVMStructCreateNamed, Type(Context, CString));
  BIND(LLVMGetStructName, Optional<CString>(StructType)).readOnly();
  BIND(LLVMStructSetBody, Void(StructType, Array<Type>, Bool));
  BIND(LLVMCountStructElementTypes, Int(StructType));
  BIND(LLVMGetStructElementTypes, Void(StructType, OutArray<Type, LLVMCountStructElementTypes>)).readOnly();
  BIND(LLVMStructGetTypeAtIndex, Type(StructType, Index<LLVMCountStructElementTypes>));
  BIND(LLVMIsPackedStruct, Bool(StructType)).readOnly();
  BIND(LLVMIsOpaqueStruct, Bool(StructType)).readOnly();
  BIND(LLVMIsLiteralStruct, Bool(StructType)).readOnly();

  BIND(LLVMGetElementType, Type(SequenceType)).readOnly();
  BIND(LLVMArrayType, Type(Type, Int));
  BIND(LLVMArrayType2, Type(Type, Int64));
  BIND(LLVMGetArrayLength, Int(ArrayType)).readOnly();
  BIND(LLVMGetArrayLength2, Int64(ArrayType)).readOnly();
  BIND(LLVMPointerType, Type(Type, Int));
  BIND(LLVMPointerTypeInContext, Type(Context, Int)).readOnly();
  BIND(LLVMPointerTypeIsOpaque, Bool(Type));
  BIND(LLVMGetPointerAddressSpace, Int(Pointers)).readOnly();
  BIND(LLVMVectorType, Type(Type, Int));
  BIND(LLVMScalableVectorType, Type(Type, Int));
  BIND(LLVMGetVectorSize, Int(VectorType)).readOnly();

  BIND(LLVMTargetExtTypeInContext, Type(Context, CString, Array<Type>, Array<Int>));
  BIND(LLVMGetTargetExtTypeName, CString(TargetExtType)).readOnly();
  BIND(LLVMGetTargetExtTypeNumTypeParams, Int(TargetExtType)).readOnly();
  BIND(LLVMGetTargetExtTypeNumIntParams, Int(TargetExtType)).readOnly();
  BIND(LLVMGetTargetExtTypeTypeParam, Type(TargetExtType, Index<LLVMGetTargetExtTypeNumTypeParams>)).readOnly();
  BIND(LLVMGetTargetExtTypeIntParam, Int(TargetExtType, Index<LLVMGetTargetExtTypeNumIntParams>)).readOnly();
}

} // namespace addon
