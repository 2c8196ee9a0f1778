// Target.h: initialisation and data layouts.
#include "core/replace.h"
#include "marshal/indices.h"
#include "marshal/subclasses.h"
#include "marshal/targets.h"

#include <llvm-native-c/Targets.h>

namespace addon {
namespace {

bool isScalable(LLVMTypeRef type) {
  if (isType<LLVMScalableVectorTypeKind>(type))
    return true;
  std::vector<LLVMTypeRef> parts(LLVMGetNumContainedTypes(type));
  LLVMGetSubtypes(type, parts.data());
  return std::ranges::any_of(parts, isScalable);
}

using SizedType = Subclass<Type, LLVMTypeIsSized, "a type with a size">;
using FixedSizeType = Subclass<SizedType, fails<isScalable>, "a type of a fixed size">;
using FixedSizeStruct = Subclass<FixedSizeType, isType<LLVMStructTypeKind>, "a struct type">;
using StructWithFields = Subclass<FixedSizeStruct, LLVMCountStructElementTypes, "a struct type with fields">;

bool holdsSizedType(LLVMValueRef global) { return LLVMTypeIsSized(LLVMGlobalGetValueType(global)); }
using SizedGlobal = Where<GlobalVariable, holdsSizedType, "the global's type has no size">;

unsigned countFields(LLVMTargetDataRef, LLVMTypeRef type) { return LLVMCountStructElementTypes(type); }

LLVMBool initializeNativeTarget() {
  LLVMNativeInitializeAllTargets();
  return 0;
}

} // namespace

BINDINGS {
  // LLVM's own initialisers race when several workers call them.
  BIND_VIA(LLVMInitializeAllTargetInfos, LLVMNativeInitializeAllTargets, Void());
  BIND_VIA(LLVMInitializeAllTargets, LLVMNativeInitializeAllTargets, Void());
  BIND_VIA(LLVMInitializeAllTargetMCs, LLVMNativeInitializeAllTargets, Void());
  BIND_VIA(LLVMInitializeAllAsmPrinters, LLVMNativeInitializeAllTargets, Void());
  BIND_VIA(LLVMInitializeAllAsmParsers, LLVMNativeInitializeAllTargets, Void());
  BIND_VIA(LLVMInitializeAllDisassemblers, LLVMNativeInitializeAllTargets, Void());
  BIND_VIA(LLVMInitializeNativeTarget, initializeNativeTarget, Status<Usage>());
  BIND_VIA(LLVMInitializeNativeAsmParser, initializeNativeTarget, Status<Usage>());
  BIND_VIA(LLVMInitializeNativeAsmPrinter, initializeNativeTarget, Status<Usage>());
  BIND_VIA(LLVMInitializeNativeDisassembler, initializeNativeTarget, Status<Usage>());

  BIND(LLVMGetModuleDataLayout, TargetData(Module)).readOnly();
  BIND(LLVMSetModuleDataLayout, Void(Module, TargetData));
  BIND(LLVMCreateTargetData, Owned<TargetData>(CString)).guarded();
  BIND(LLVMDisposeTargetData, Void(Dispose<TargetData>));
  BIND(LLVMCopyStringRepOfTargetData, Owned<CString>(TargetData));
  EXCLUDE(LLVMAddTargetLibraryInfo, "Nothing in LLVM-C makes the LLVMTargetLibraryInfoRef that it takes.");

  BIND(LLVMByteOrder, Int(TargetData));
  BIND(LLVMPointerSize, Int(TargetData));
  BIND(LLVMPointerSizeForAS, Int(TargetData, Int));
  BIND(LLVMIntPtrTypeInContext, Type(Context, TargetData));
  BIND(LLVMIntPtrTypeForASInContext, Type(Context, TargetData, Int));

  // A target extension type may be scalable underneath, which C cannot see.
  BIND(LLVMSizeOfTypeInBits, Int64(TargetData, FixedSizeType)).guarded();
  BIND(LLVMStoreSizeOfType, Int64(TargetData, FixedSizeType)).guarded();
  BIND(LLVMABISizeOfType, Int64(TargetData, FixedSizeType)).guarded();
  BIND(LLVMABIAlignmentOfType, Int(TargetData, SizedType));
  BIND(LLVMCallFrameAlignmentOfType, Int(TargetData, SizedType));
  BIND(LLVMPreferredAlignmentOfType, Int(TargetData, SizedType));
  BIND(LLVMPreferredAlignmentOfGlobal, Int(TargetData, SizedGlobal)).guarded();
  BIND(LLVMElementAtOffset, Int(TargetData, StructWithFields, Int64)).guarded();
  BIND(LLVMOffsetOfElement, Int64(TargetData, FixedSizeStruct, Index<countFields>)).guarded();
}

} // namespace addon
