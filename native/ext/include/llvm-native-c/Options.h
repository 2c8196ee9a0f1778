/* Getters for the option objects that LLVM-C can only set. */
#ifndef LLVM_NATIVE_C_OPTIONS_H
#define LLVM_NATIVE_C_OPTIONS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/TargetMachine.h>
#include <llvm-c/Transforms/PassBuilder.h>

LLVM_C_EXTERN_C_BEGIN

/** The CPU, which lives until it is set again. */
LLVM_NATIVE_API const char *LLVMNativeTargetMachineOptionsGetCPU(LLVMTargetMachineOptionsRef Options);

/** The features, which live until they are set again. */
LLVM_NATIVE_API const char *LLVMNativeTargetMachineOptionsGetFeatures(LLVMTargetMachineOptionsRef Options);

/** The ABI, which lives until it is set again. */
LLVM_NATIVE_API const char *LLVMNativeTargetMachineOptionsGetABI(LLVMTargetMachineOptionsRef Options);

/** What LLVMTargetMachineOptionsSetCodeGenOptLevel set. */
LLVM_NATIVE_API LLVMCodeGenOptLevel
LLVMNativeTargetMachineOptionsGetCodeGenOptLevel(LLVMTargetMachineOptionsRef Options);

/** What LLVMTargetMachineOptionsSetRelocMode set. */
LLVM_NATIVE_API LLVMRelocMode LLVMNativeTargetMachineOptionsGetRelocMode(LLVMTargetMachineOptionsRef Options);

/** What LLVMTargetMachineOptionsSetCodeModel set. */
LLVM_NATIVE_API LLVMCodeModel LLVMNativeTargetMachineOptionsGetCodeModel(LLVMTargetMachineOptionsRef Options);

/** The alias analysis pipeline, or NULL for the default one. */
LLVM_NATIVE_API const char *LLVMNativePassBuilderOptionsGetAAPipeline(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetVerifyEach set. */
LLVM_NATIVE_API LLVMBool LLVMNativePassBuilderOptionsGetVerifyEach(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetDebugLogging set. */
LLVM_NATIVE_API LLVMBool LLVMNativePassBuilderOptionsGetDebugLogging(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetLoopInterleaving set. */
LLVM_NATIVE_API LLVMBool LLVMNativePassBuilderOptionsGetLoopInterleaving(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetLoopVectorization set. */
LLVM_NATIVE_API LLVMBool LLVMNativePassBuilderOptionsGetLoopVectorization(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetSLPVectorization set. */
LLVM_NATIVE_API LLVMBool LLVMNativePassBuilderOptionsGetSLPVectorization(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetLoopUnrolling set. */
LLVM_NATIVE_API LLVMBool LLVMNativePassBuilderOptionsGetLoopUnrolling(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetForgetAllSCEVInLoopUnroll set. */
LLVM_NATIVE_API LLVMBool LLVMNativePassBuilderOptionsGetForgetAllSCEVInLoopUnroll(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetCallGraphProfile set. */
LLVM_NATIVE_API LLVMBool LLVMNativePassBuilderOptionsGetCallGraphProfile(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetMergeFunctions set. */
LLVM_NATIVE_API LLVMBool LLVMNativePassBuilderOptionsGetMergeFunctions(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetLicmMssaOptCap set. */
LLVM_NATIVE_API unsigned LLVMNativePassBuilderOptionsGetLicmMssaOptCap(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetLicmMssaNoAccForPromotionCap set. */
LLVM_NATIVE_API unsigned LLVMNativePassBuilderOptionsGetLicmMssaNoAccForPromotionCap(LLVMPassBuilderOptionsRef Options);

/** What LLVMPassBuilderOptionsSetInlinerThreshold set. */
LLVM_NATIVE_API int LLVMNativePassBuilderOptionsGetInlinerThreshold(LLVMPassBuilderOptionsRef Options);

LLVM_C_EXTERN_C_END

#endif
