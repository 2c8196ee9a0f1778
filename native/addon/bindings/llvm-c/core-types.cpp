// Core.h: types.
#include "core/binding.h"
#include "marshal/indices.h"
#include "marshal/subclasses.h"

namespace addon {
namespace {

using Pointers = Subclass<Type, isScalarOrVectorOf<LLVMPointerTypeKind>, "a pointer type">;

} // namespace

BINDINGS {
  BIND(LLVMGetTypeKind, Int(Type));
  BIND(LLVMTypeIsSized, Bool(Type));
  BIND(LLVMGetTypeContext, Context(Type));
  BIND(LLVMDumpType, Void(Type));
  BIND(LLVMPrintTypeToString, Owned<CString>(Type));
  BIND(LLVMGetSubtypes, Void(Type, OutArray<Type, LLVMGetNumContainedTypes>));
  BIND(LLVMGetNumContainedTypes, Int(Type));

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
  BIND(LLVMIntTypeInContext, Type(Context, Int));
  BIND(LLVMGetIntTypeWidth, Int(IntegerType));

  BIND(LLVMFunctionType, Type(Type, Array<Type>, Bool));
  BIND(LLVMIsFunctionVarArg, Bool(FunctionType));
  BIND(LLVMGetReturnType, Type(FunctionType));
  BIND(LLVMCountParamTypes, Int(FunctionType));
  BIND(LLVMGetParamTypes, Void(FunctionType, OutArray<Type, LLVMCountParamTypes>));

  BIND(LLVMStructTypeInContext, Type(Context, Array<Type>, Bool));
  BIND(LLVMStructCreateNamed, Type(Context, CString));
  BIND(LLVMGetStructName, Optional<CString>(StructType));
  BIND(LLVMStructSetBody, Void(StructType, Array<Type>, Bool));
  BIND(LLVMCountStructElementTypes, Int(StructType));
  BIND(LLVMGetStructElementTypes, Void(StructType, OutArray<Type, LLVMCountStructElementTypes>));
  BIND(LLVMStructGetTypeAtIndex, Type(StructType, Index<LLVMCountStructElementTypes>));
  BIND(LLVMIsPackedStruct, Bool(StructType));
  BIND(LLVMIsOpaqueStruct, Bool(StructType));
  BIND(LLVMIsLiteralStruct, Bool(StructType));

  BIND(LLVMGetElementType, Type(SequenceType));
  BIND(LLVMArrayType, Type(Type, Int));
  BIND(LLVMArrayType2, Type(Type, Int64));
  BIND(LLVMGetArrayLength, Int(ArrayType));
  BIND(LLVMGetArrayLength2, Int64(ArrayType));
  BIND(LLVMPointerType, Type(Type, Int));
  BIND(LLVMPointerTypeInContext, Type(Context, Int));
  BIND(LLVMPointerTypeIsOpaque, Bool(Type));
  BIND(LLVMGetPointerAddressSpace, Int(Pointers));
  BIND(LLVMVectorType, Type(Type, Int));
  BIND(LLVMScalableVectorType, Type(Type, Int));
  BIND(LLVMGetVectorSize, Int(VectorType));

  BIND(LLVMTargetExtTypeInContext, Type(Context, CString, Array<Type>, Array<Int>));
  BIND(LLVMGetTargetExtTypeName, CString(TargetExtType));
  BIND(LLVMGetTargetExtTypeNumTypeParams, Int(TargetExtType));
  BIND(LLVMGetTargetExtTypeNumIntParams, Int(TargetExtType));
  BIND(LLVMGetTargetExtTypeTypeParam, Type(TargetExtType, Index<LLVMGetTargetExtTypeNumTypeParams>));
  BIND(LLVMGetTargetExtTypeIntParam, Int(TargetExtType, Index<LLVMGetTargetExtTypeNumIntParams>));
}

} // namespace addon
