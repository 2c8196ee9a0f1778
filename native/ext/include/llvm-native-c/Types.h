/* Composite types, with their parts checked. */
#ifndef LLVM_NATIVE_C_TYPES_H
#define LLVM_NATIVE_C_TYPES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** [Length x Element]. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetArrayType(LLVMTypeRef Element, uint64_t Length, LLVMTypeRef *Result);

/** A fixed or scalable vector type. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetVectorType(LLVMTypeRef Element, unsigned Length, LLVMBool Scalable,
                                                     LLVMTypeRef *Result);

/** A literal struct type. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetStructType(LLVMContextRef C, LLVMTypeRef *Fields, size_t Count,
                                                     LLVMBool Packed, LLVMTypeRef *Result);

/** Gives an opaque struct its fields, once. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetStructBody(LLVMTypeRef Struct, LLVMTypeRef *Fields, size_t Count,
                                                     LLVMBool Packed);

/** A function type. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetFunctionType(LLVMTypeRef ReturnType, LLVMTypeRef *Params, size_t Count,
                                                       LLVMBool VarArg, LLVMTypeRef *Result);

/** A target extension type. The parameters of a type that LLVM knows are checked. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetTargetExtType(LLVMContextRef C, const char *Name, LLVMTypeRef *Types,
                                                        size_t TypeCount, unsigned *Ints, size_t IntCount,
                                                        LLVMTypeRef *Result);

/** 0 for a type without parts, and otherwise one more than for its deepest part. */
LLVM_NATIVE_API unsigned LLVMNativeGetTypeDepth(LLVMTypeRef Ty);

/** The type as an operand spells it: a named struct without its body. Free the text with free(). */
LLVM_NATIVE_API char *LLVMNativeSpellType(LLVMTypeRef Ty, size_t *Length);

LLVM_C_EXTERN_C_END

#endif
