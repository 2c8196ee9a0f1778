/* Attributes of every kind, by their IR spelling. A holder is a function, a call site or a global variable. */
#ifndef LLVM_NATIVE_C_ATTRIBUTES_H
#define LLVM_NATIVE_C_ATTRIBUTES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Core.h>
#include <llvm-c/Error.h>

LLVM_C_EXTERN_C_BEGIN

typedef enum {
  /** nounwind */
  LLVMNativeAttributeFlag,
  /** align 16, memory(read) */
  LLVMNativeAttributeInteger,
  /** sret(i32) */
  LLVMNativeAttributeType,
  /** range(i32 0, 10), initializes((0, 4)) */
  LLVMNativeAttributeRanges
} LLVMNativeAttributeForm;

/** The name of a numbered kind of attribute, which is empty if there is no such kind. */
LLVM_NATIVE_API const char *LLVMNativeGetAttributeKindName(unsigned Kind, size_t *Length);

/** What a kind of attribute holds. */
LLVM_NATIVE_API LLVMNativeAttributeForm LLVMNativeGetAttributeKindForm(unsigned Kind);

/** Reads one attribute that is no string attribute and holds no type, such as "memory(argmem: read)". */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeParseAttribute(LLVMContextRef C, const char *Text, LLVMAttributeRef *Result);

/** An attribute in IR spelling. Free the text with free(). */
LLVM_NATIVE_API char *LLVMNativePrintAttribute(LLVMAttributeRef A, size_t *Length);

/** The attributes at an index: -1 for the holder itself, 0 for the result, and parameters from 1. Free the array with
 * free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetAttributes(LLVMValueRef Holder, int Index, LLVMAttributeRef **Attributes,
                                                     size_t *Count);

/** Adds an attribute in place of any of its kind, if it suits the position and the type there. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAddAttribute(LLVMValueRef Holder, int Index, LLVMAttributeRef A);

/** Removes the attribute of A's kind or key. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeRemoveAttribute(LLVMValueRef Holder, int Index, LLVMAttributeRef A);

LLVM_C_EXTERN_C_END

#endif
