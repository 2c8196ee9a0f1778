/* Dominators and loops of a function, recomputed whenever its control flow has changed. */
#ifndef LLVM_NATIVE_C_CONTROL_FLOW_H
#define LLVM_NATIVE_C_CONTROL_FLOW_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** A cache of results. It holds on to no IR, so it can be disposed of at any time. */
typedef struct LLVMNativeOpaqueControlFlow *LLVMNativeControlFlowRef;

/** The questions that are answered by a list of blocks. A loop is known by its header. */
typedef enum {
  /** Of no block: the entry, or for post-dominators the blocks that nothing else post-dominates. */
  LLVMNativeQueryChildren,
  LLVMNativeQueryImmediateDominator,
  LLVMNativeQueryFrontier,
  /** The block itself if it is in the tree. */
  LLVMNativeQueryReachable,
  /** The innermost loop that holds the block. */
  LLVMNativeQueryLoop,
  /** Of no block: the outermost loops. */
  LLVMNativeQuerySubloops,
  LLVMNativeQueryParentLoop,
  LLVMNativeQueryLoopBlocks,
  LLVMNativeQueryLatches,
  LLVMNativeQueryPreheader,
  LLVMNativeQueryExitingBlocks,
  LLVMNativeQueryExitBlocks
} LLVMNativeBlockQuery;

/** Makes an empty cache, whose questions on dominance are about post-dominators if IsReversed. */
LLVM_NATIVE_API LLVMNativeControlFlowRef LLVMNativeCreateControlFlow(LLVMBool IsReversed);

/** Frees a cache. */
LLVM_NATIVE_API void LLVMNativeDisposeControlFlow(LLVMNativeControlFlowRef Flow);

/** Answers a question about a block of the function, or about none if Block is NULL. Free OutBlocks with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeQueryControlFlow(LLVMNativeControlFlowRef Flow, LLVMValueRef Fn,
                                                        LLVMNativeBlockQuery Query, LLVMBasicBlockRef Block,
                                                        LLVMBasicBlockRef **OutBlocks, size_t *Count);

/** Whether A dominates B. Each is a block, an instruction or an argument of the function. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeDominates(LLVMNativeControlFlowRef Flow, LLVMValueRef Fn, LLVMValueRef A,
                                                 LLVMValueRef B, LLVMBool *OutDominates);

/** The nearest block that dominates both, or NULL. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeFindCommonDominator(LLVMNativeControlFlowRef Flow, LLVMValueRef Fn,
                                                           LLVMBasicBlockRef A, LLVMBasicBlockRef B,
                                                           LLVMBasicBlockRef *OutBlock);

/** How often a loop's header runs each time that the loop is entered, or 0 if that is no small constant. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetTripCount(LLVMNativeControlFlowRef Flow, LLVMValueRef Fn,
                                                    LLVMBasicBlockRef Header, unsigned *OutTrips);

LLVM_C_EXTERN_C_END

#endif
