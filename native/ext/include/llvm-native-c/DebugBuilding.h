/* Debug info at a checked builder's position. The builder can keep a location for each function, so that none strays
 * into another. A location from LLVMNativeSetBuilderLocation overrides them all. */
#ifndef LLVM_NATIVE_C_DEBUGBUILDING_H
#define LLVM_NATIVE_C_DEBUGBUILDING_H

#include "llvm-native-c/Builder.h"

LLVM_C_EXTERN_C_BEGIN

/** The DILocation that new instructions get in the function that the builder is in, or NULL. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeGetFunctionLocation(LLVMNativeBuilderRef B);

LLVM_NATIVE_API void LLVMNativeSetFunctionLocation(LLVMNativeBuilderRef B, LLVMMetadataRef Location);

/** Makes the location too. Scope is by default the function's subprogram. It gives false, and changes nothing, unless
 * that is a definition and Scope is in it. */
LLVM_NATIVE_API LLVMBool LLVMNativeSetFunctionLine(LLVMNativeBuilderRef B, unsigned Line, unsigned Column,
                                                   LLVMMetadataRef Scope);

/** Inserts a declare or value record with an empty expression, at the line and scope that declare the variable. It
 * gives NULL, and changes nothing, unless the builder is in an open block of M, and both Val and Variable are of its
 * function. */
LLVM_NATIVE_API LLVMDbgRecordRef LLVMNativeBuildVariableRecord(LLVMNativeBuilderRef B, LLVMDIBuilderRef DIB,
                                                               LLVMModuleRef M, LLVMBool IsDeclare, LLVMValueRef Val,
                                                               LLVMMetadataRef Variable);

LLVM_C_EXTERN_C_END

#endif
