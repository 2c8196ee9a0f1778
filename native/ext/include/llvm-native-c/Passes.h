/* Running passes on IR that is verified first, with remarks and timings. */
#ifndef LLVM_NATIVE_C_PASSES_H
#define LLVM_NATIVE_C_PASSES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/TargetMachine.h>
#include <llvm-c/Transforms/PassBuilder.h>

LLVM_C_EXTERN_C_BEGIN

typedef enum {
  LLVMNativePassRemarks = 1,
  LLVMNativePassTimings = 2,
  /** Parse the pipeline and check the target, but run nothing. */
  LLVMNativePassCheckOnly = 4,
  /** Refuse a module that was made for another target than the machine's. */
  LLVMNativePassCheckTarget = 8
} LLVMNativePassFlag;

/**
 * Runs a pipeline on a module, or on one of its functions if F is not NULL. T may be NULL. A module that has no triple
 * or data layout takes the machine's, and keeps them if a pass changes it.
 *
 * Beside LLVM's names, the pipeline may hold tuned<O2>: default<O2> with the options' choice of vectorisers.
 * Flags is a set of LLVMNativePassFlag. OutReport, which is freed with LLVMDisposeMessage, is a JSON object with the
 * members "remarks", "timings" and "output". After an error of kind Fatal the context must never be used or freed.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeRunPasses(LLVMModuleRef M, LLVMValueRef F, const char *Passes,
                                                 LLVMTargetMachineRef T, LLVMPassBuilderOptionsRef Options,
                                                 unsigned Flags, char **OutReport);

/** The passes and analyses that LLVM knows, as `opt --print-passes` lists them. Free it with LLVMDisposeMessage. */
LLVM_NATIVE_API char *LLVMNativePrintPassNames(void);

LLVM_C_EXTERN_C_END

#endif
