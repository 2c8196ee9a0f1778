/* A checked builder can keep a location for each function, so that none strays into another. Each of these is about the
 * function that the builder is in. A location from LLVMNativeSetBuilderLocation overrides them all. */
#ifndef LLVM_NATIVE_C_BUILDERLOCATIONS_H
#define LLVM_NATIVE_C_BUILDERLOCATIONS_H

#include "llvm-native-c/Builder.h"

LLVM_C_EXTERN_C_BEGIN

/** The DILocation that new instructions get, or NULL. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeGetFunctionLocation(LLVMNativeBuilderRef B);

LLVM_NATIVE_API void LLVMNativeSetFunctionLocation(LLVMNativeBuilderRef B, LLVMMetadataRef Location);

/** Makes the location too. Scope is by default the function's subprogram. It gives false, and changes nothing, unless
 * that is a definition and Scope is in it. */
LLVM_NATIVE_API LLVMBool LLVMNativeSetFunctionLine(LLVMNativeBuilderRef B, unsigned Line, unsigned Column,
                                                   LLVMMetadataRef Scope);

LLVM_C_EXTERN_C_END

#endif
