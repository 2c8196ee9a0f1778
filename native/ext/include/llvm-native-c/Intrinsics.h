/* Intrinsics by name, with their overload types checked. */
#ifndef LLVM_NATIVE_C_INTRINSICS_H
#define LLVM_NATIVE_C_INTRINSICS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Core.h>
#include <llvm-c/Error.h>

LLVM_C_EXTERN_C_BEGIN

/** Finds or declares an intrinsic. Name is its base name, or the full name that the overload types give it. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetIntrinsic(LLVMModuleRef M, const char *Name, LLVMTypeRef *Overloads,
                                                    size_t Count, LLVMValueRef *Result);

/** The overload types that a call implies. ResultType and any argument type may be NULL. Free the array with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeInferIntrinsicOverloads(const char *Name, LLVMTypeRef ResultType,
                                                               LLVMTypeRef *ArgumentTypes, size_t ArgumentCount,
                                                               LLVMTypeRef **Overloads, size_t *Count);

LLVM_C_EXTERN_C_END

#endif
