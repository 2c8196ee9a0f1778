/* Reading and changing instructions. A function that gives an error has changed nothing. */
#ifndef LLVM_NATIVE_C_INSTRUCTIONS_H
#define LLVM_NATIVE_C_INSTRUCTIONS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Core.h>
#include <llvm-c/Error.h>

LLVM_C_EXTERN_C_BEGIN

/** The keywords that an instruction may carry, as bits. */
typedef enum {
  LLVMNativeFlagNUW = 1 << 0,
  LLVMNativeFlagNSW = 1 << 1,
  LLVMNativeFlagExact = 1 << 2,
  LLVMNativeFlagDisjoint = 1 << 3,
  LLVMNativeFlagNonNeg = 1 << 4,
  LLVMNativeFlagSameSign = 1 << 5,
  LLVMNativeFlagInBounds = 1 << 6,
  LLVMNativeFlagNUSW = 1 << 7,
  LLVMNativeFlagVolatile = 1 << 8,
  LLVMNativeFlagWeak = 1 << 9,
  LLVMNativeFlagInAlloca = 1 << 10,
  LLVMNativeFlagSwiftError = 1 << 11,
  LLVMNativeFlagCleanup = 1 << 12,
  LLVMNativeFlagReassoc = 1 << 16,
  LLVMNativeFlagNoNaNs = 1 << 17,
  LLVMNativeFlagNoInfs = 1 << 18,
  LLVMNativeFlagNoSignedZeros = 1 << 19,
  LLVMNativeFlagAllowReciprocal = 1 << 20,
  LLVMNativeFlagAllowContract = 1 << 21,
  LLVMNativeFlagApproxFunc = 1 << 22
} LLVMNativeInstructionFlag;

/** The opcode as IR spells it. */
LLVM_NATIVE_API const char *LLVMNativeGetOpcodeName(LLVMValueRef Inst);

/** The instruction's LLVMNativeInstructionFlag bits. */
LLVM_NATIVE_API unsigned LLVMNativeGetInstructionFlags(LLVMValueRef Inst);

/** Replaces all flags. One that the instruction cannot carry is an error. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetInstructionFlags(LLVMValueRef Inst, unsigned Flags);

/** The alignment of an alloca or a memory access, which may be 2^32. 0 for other instructions. */
LLVM_NATIVE_API uint64_t LLVMNativeGetInstructionAlignment(LLVMValueRef Inst);

/** Sets the alignment of an alloca or a memory access. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetInstructionAlignment(LLVMValueRef Inst, uint64_t Bytes);

/** Sets the ordering of a load, store, fence, atomicrmw or cmpxchg. Only cmpxchg reads OnFailure. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetOrdering(LLVMValueRef Inst, LLVMAtomicOrdering Ordering,
                                                   LLVMAtomicOrdering OnFailure);

/** The name of an atomic instruction's sync scope. It is empty for the whole system, and NULL if it is not atomic. */
LLVM_NATIVE_API const char *LLVMNativeGetSyncScopeName(LLVMValueRef Inst, size_t *Length);

/** Sets an atomic instruction's sync scope by name. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetSyncScopeName(LLVMValueRef Inst, const char *Name, size_t Length);

/** Adds an entry to a phi. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAddIncoming(LLVMValueRef Phi, LLVMValueRef V, LLVMBasicBlockRef Block);

/** Removes a phi's entries for a block, and keeps the order of the others. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeRemoveIncoming(LLVMValueRef Phi, LLVMBasicBlockRef Block);

/** Makes a phi's entries for one block come from another. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeReplaceIncomingBlock(LLVMValueRef Phi, LLVMBasicBlockRef Old,
                                                            LLVMBasicBlockRef New);

/** Adds a case to a switch. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAddCase(LLVMValueRef Switch, LLVMValueRef OnValue, LLVMBasicBlockRef Block);

/** Removes a switch's case. The last case takes its place. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeRemoveCase(LLVMValueRef Switch, LLVMValueRef OnValue);

/** Adds a destination to an indirectbr, a handler to a catchswitch, or a clause to a landingpad. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAppendOperand(LLVMValueRef Inst, LLVMValueRef Operand);

/** Frees an instruction that nothing else uses. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeEraseInstruction(LLVMValueRef Inst);

/** Moves an instruction within its function: before Before, or to the end of Block if Before is NULL. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeMoveInstruction(LLVMValueRef Inst, LLVMBasicBlockRef Block, LLVMValueRef Before);

LLVM_C_EXTERN_C_END

#endif
