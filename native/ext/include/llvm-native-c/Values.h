/* Names, operands and uses. A function that gives an error has changed nothing. */
#ifndef LLVM_NATIVE_C_VALUES_H
#define LLVM_NATIVE_C_VALUES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Core.h>
#include <llvm-c/Error.h>

LLVM_C_EXTERN_C_BEGIN

/** Renames a value. A name that LLVM would drop or cut, or a global's name that is taken, is an error. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetValueName(LLVMValueRef V, const char *Name, size_t Length);

/** Fails unless an instruction, an argument or a block can have the name. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeCheckLocalName(const char *Name, size_t Length);

/** The operands of an instruction or a constant, without those that are unset. Free the array with free(). */
LLVM_NATIVE_API LLVMValueRef *LLVMNativeGetOperands(LLVMValueRef User, size_t *Count);

/** Replaces an instruction's operand with a value that can stand there. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetOperand(LLVMValueRef Inst, unsigned Index, LLVMValueRef V);

/** The user of each use, newest first. An error for a plain constant, whose uses LLVM does not record. Free with
 * free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetUsers(LLVMValueRef V, LLVMValueRef **Users, size_t *Count);

/** The operand index of each use, in the order of LLVMNativeGetUsers. Free the array with free(). */
LLVM_NATIVE_API unsigned *LLVMNativeGetUseIndices(LLVMValueRef V, size_t *Count);

/** Replaces every use of a value, if the replacement can stand in all of them. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeReplaceAllUsesWith(LLVMValueRef Old, LLVMValueRef New);

/** Makes inline assembly, with its constraints checked against its type. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetInlineAsm(LLVMTypeRef FunctionType, const char *Assembly,
                                                    size_t AssemblyLength, const char *Constraints,
                                                    size_t ConstraintsLength, LLVMBool HasSideEffects,
                                                    LLVMBool AlignsStack, LLVMInlineAsmDialect Dialect,
                                                    LLVMBool CanThrow, LLVMValueRef *Result);

LLVM_C_EXTERN_C_END

#endif
