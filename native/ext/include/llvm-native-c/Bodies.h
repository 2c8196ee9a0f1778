/* Blocks and whole function bodies. A function that gives an error has changed nothing. */
#ifndef LLVM_NATIVE_C_BODIES_H
#define LLVM_NATIVE_C_BODIES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Core.h>
#include <llvm-c/Error.h>

LLVM_C_EXTERN_C_BEGIN

/** Adds an empty block to a function: after After, or at the end if that is NULL. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAddBlock(LLVMValueRef Fn, LLVMBasicBlockRef After, const char *Name,
                                                size_t Length, LLVMBasicBlockRef *Result);

/** A block's instructions. Free the array with free(). */
LLVM_NATIVE_API LLVMValueRef *LLVMNativeGetInstructions(LLVMBasicBlockRef Block, size_t *Count);

/** The block at the start of each edge into a block. Free the array with free(). */
LLVM_NATIVE_API LLVMBasicBlockRef *LLVMNativeGetPredecessors(LLVMBasicBlockRef Block, size_t *Count);

/** The block at the end of each edge out of a block. Free the array with free(). */
LLVM_NATIVE_API LLVMBasicBlockRef *LLVMNativeGetSuccessors(LLVMBasicBlockRef Block, size_t *Count);

/** Frees a block, if nothing outside it refers to it or to its instructions. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeEraseBlock(LLVMBasicBlockRef Block);

/** Moves a block before or after another of its function. A block that is branched to cannot become the entry. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeMoveBlock(LLVMBasicBlockRef Block, LLVMBasicBlockRef Other, LLVMBool After);

/** Moves an instruction and all that follow it to a new block, and branches there. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSplitBlock(LLVMBasicBlockRef Block, LLVMValueRef At, const char *Name,
                                                  size_t Length, LLVMBasicBlockRef *Result);

/** Copies a valid function within its module. An empty name gives the original's, with a suffix. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeCloneFunction(LLVMValueRef Fn, const char *Name, size_t Length,
                                                     LLVMValueRef *Result);

/** Replaces a call or an invoke with the body of its callee. Both functions must be valid. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeInlineCall(LLVMValueRef Call);

/** A function's control-flow graph in Graphviz's DOT language. Free it with free(). */
LLVM_NATIVE_API char *LLVMNativePrintFunctionToDot(LLVMValueRef Fn, size_t *Length);

LLVM_C_EXTERN_C_END

#endif
