/* Target machines whose settings are checked, and can be read back. */
#ifndef LLVM_NATIVE_C_MACHINES_H
#define LLVM_NATIVE_C_MACHINES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/TargetMachine.h>

LLVM_C_EXTERN_C_BEGIN

/** Each takes a truth value, unless it says otherwise. */
typedef enum {
  /** An LLVMCodeGenOptLevel. */
  LLVMNativeMachineOptLevel,
  /** An LLVMRelocMode. Unless it is given, code is position-independent, but for WebAssembly and Xtensa. */
  LLVMNativeMachineReloc,
  /** An LLVMCodeModel other than LLVMCodeModelJITDefault. */
  LLVMNativeMachineCodeModel,
  LLVMNativeMachineFunctionSections,
  LLVMNativeMachineDataSections,
  LLVMNativeMachineEmulatedTLS,
  LLVMNativeMachineTrapUnreachable,
  LLVMNativeMachineVerboseAssembly,
  LLVMNativeMachineIntelSyntax,
  /** 0 for the triple's, 1 for soft, 2 for hard. */
  LLVMNativeMachineFloatABI,
  /** 0 to fuse wherever it pays, 1 for llvm.fmuladd alone, 2 never to fuse. */
  LLVMNativeMachineFloatFusion
} LLVMNativeMachineSetting;

/**
 * Makes a machine, or an error where LLVMCreateTargetMachine would warn, or end the process now or later.
 * An empty triple is the host's, and the CPU may be "native". Settings holds pairs: an LLVMNativeMachineSetting, then
 * its value.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeCreateTargetMachine(const char *Triple, const char *CPU, const char *Features,
                                                           const char *ABI, const unsigned *Settings, size_t Count,
                                                           LLVMTargetMachineRef *OutMachine);

/** A machine with the same settings, for another thread. */
LLVM_NATIVE_API LLVMTargetMachineRef LLVMNativeCloneTargetMachine(LLVMTargetMachineRef T);

/** The value of a setting, with the target's defaults filled in. */
LLVM_NATIVE_API unsigned LLVMNativeGetTargetMachineSetting(LLVMTargetMachineRef T, LLVMNativeMachineSetting Setting);

/** The name of the ABI, which is empty for the target's default. It lives as long as the machine. */
LLVM_NATIVE_API const char *LLVMNativeGetTargetMachineABI(LLVMTargetMachineRef T);

LLVM_C_EXTERN_C_END

#endif
