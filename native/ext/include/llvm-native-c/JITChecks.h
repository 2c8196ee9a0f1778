/* Tells checked JIT code about memory that its caller owns. */
#ifndef LLVM_NATIVE_C_JIT_CHECKS_H
#define LLVM_NATIVE_C_JIT_CHECKS_H

#include "llvm-native-c/JIT.h"

LLVM_C_EXTERN_C_BEGIN

typedef struct LLVMNativeOpaqueJITLoan *LLVMNativeJITLoanRef;

/**
 * Until the loan ends, it is a finding for checked code to free this memory. If it `IsWhole`, a block of `malloc` with
 * nothing else in it, so is an access just outside it. The result may be NULL.
 */
LLVM_NATIVE_API LLVMNativeJITLoanRef LLVMNativeJITBeginLoan(const void *Start, size_t Size, LLVMBool IsWhole);

/** Ends a loan, before its memory is freed. */
LLVM_NATIVE_API void LLVMNativeJITEndLoan(LLVMNativeJITLoanRef Loan);

LLVM_C_EXTERN_C_END

#endif
