/* The blocks and branches of if and for, made with a checked builder. A function that gives an error has changed
 * nothing. New blocks come right after the builder's, so that nested constructs read in order. */
#ifndef LLVM_NATIVE_C_STRUCTURED_H
#define LLVM_NATIVE_C_STRUCTURED_H

#include "llvm-native-c/Builder.h"

LLVM_C_EXTERN_C_BEGIN

/** Whether a branch on Condition can be built. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeCheckCondition(LLVMNativeBuilderRef B, LLVMValueRef Condition);

/** An empty block. The builder stays where it is. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildBlock(LLVMNativeBuilderRef B, const char *Name, size_t NameLength,
                                                  LLVMBasicBlockRef *Result);

/** Branches on Condition to new, empty blocks. Without HasElse, false leads to End and Else is NULL. If End is NULL,
 * NewEnd is made for it. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildIf(LLVMNativeBuilderRef B, LLVMValueRef Condition, LLVMBool HasElse,
                                               LLVMBasicBlockRef End, LLVMBasicBlockRef *Then, LLVMBasicBlockRef *Else,
                                               LLVMBasicBlockRef *NewEnd);

/** Builds a loop whose Index goes from Start towards Stop. Its Body is empty, and must branch to Next. Stride is the
 * size of a step, without its sign. The loop leaves to End. If End is NULL, NewEnd is made for it. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeBuildFor(LLVMNativeBuilderRef B, LLVMValueRef Start, LLVMValueRef Stop,
                                                LLVMValueRef Stride, LLVMBool IsDown, LLVMBool IsSigned,
                                                const char *Name, size_t NameLength, LLVMBasicBlockRef End,
                                                LLVMValueRef *Index, LLVMBasicBlockRef *Body, LLVMBasicBlockRef *Next,
                                                LLVMBasicBlockRef *NewEnd);

/** Builds at the end of a block from now on. The result is the Mark for LLVMNativeLeaveBranch. */
LLVM_NATIVE_API unsigned LLVMNativeEnterBranch(LLVMNativeBuilderRef B, LLVMBasicBlockRef Block);

/** Branches to Next from the end of the builder's block, unless that has a terminator. The function that was entered
 * then has its location from that time again. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeLeaveBranch(LLVMNativeBuilderRef B, unsigned Mark, LLVMBasicBlockRef Next,
                                                   LLVMBool *FallsThrough);

/** Builds at the end of a block from now on. If nothing branches to it, it gets a provisional unreachable. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeResumeAtEnd(LLVMNativeBuilderRef B, LLVMBasicBlockRef Block);

LLVM_C_EXTERN_C_END

#endif
