/* Code generation that leaves the module as it is, and survives what the target cannot lower. */
#ifndef LLVM_NATIVE_C_EMIT_H
#define LLVM_NATIVE_C_EMIT_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/TargetMachine.h>

LLVM_C_EXTERN_C_BEGIN

typedef enum {
  LLVMNativeOutputObject,
  LLVMNativeOutputAssembly,
  /** Bitcode with a ThinLTO summary. */
  LLVMNativeOutputThinLTO
} LLVMNativeOutputKind;

/** The bitcode of a module that verifies and suits the machine, for LLVMNativeEmitSnapshot. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSnapshotModule(LLVMTargetMachineRef T, LLVMModuleRef M,
                                                      LLVMMemoryBufferRef *OutSnapshot);

/**
 * Compiles a snapshot in contexts of its own, so any thread may call it. With more than one part, the functions are
 * shared out and compiled in parallel, and the outputs must be linked together.
 * OutParts has room for PartCount buffers; a part with nothing in it is NULL. Free OutWarnings with free().
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeEmitSnapshot(LLVMTargetMachineRef T, LLVMMemoryBufferRef Snapshot,
                                                    LLVMNativeOutputKind Kind, LLVMMemoryBufferRef *OutParts,
                                                    unsigned PartCount, char ***OutWarnings, size_t *WarningCount);

LLVM_C_EXTERN_C_END

#endif
