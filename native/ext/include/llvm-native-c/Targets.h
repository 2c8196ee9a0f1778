/* The registered targets, with their CPUs and features. A back end is initialised when it is first needed. */
#ifndef LLVM_NATIVE_C_TARGETS_H
#define LLVM_NATIVE_C_TARGETS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/TargetMachine.h>

LLVM_C_EXTERN_C_BEGIN

/** Initialises every back end. Unlike LLVMInitializeAllTargets, it is safe while other threads compile. */
LLVM_NATIVE_API void LLVMNativeInitializeAllTargets(void);

/** The target of a triple, with its back end initialised. An unknown one is an error that suggests the nearest. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeFindTarget(const char *Triple, LLVMTargetRef *OutTarget);

/**
 * The normal form of a triple, or the host's for an empty one, and its data layout. Initialises no back end.
 * Free both with LLVMDisposeMessage.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeDescribeTarget(const char *Triple, char **OutTriple, char **OutDataLayout);

/** The architecture, as a triple spells it, of each registered target. Free the array with free(). */
LLVM_NATIVE_API char **LLVMNativeGetTargetArchitectures(size_t *Count);

/** The names of the CPUs that the machine's target knows. Free the array with free(). */
LLVM_NATIVE_API char **LLVMNativeGetTargetCPUs(LLVMTargetMachineRef T, size_t *Count);

/** The name and then the description of each feature that the machine's target knows. Free the array with free(). */
LLVM_NATIVE_API char **LLVMNativeGetTargetFeatures(LLVMTargetMachineRef T, size_t *Count);

/** The names of the features that the machine's CPU and feature string switch on. Free the array with free(). */
LLVM_NATIVE_API char **LLVMNativeGetEnabledTargetFeatures(LLVMTargetMachineRef T, size_t *Count);

LLVM_C_EXTERN_C_END

#endif
