/* What llvm-c/Orc.h lacks: removing a JITDylib, and the state of a resource tracker. */
#ifndef LLVM_NATIVE_C_ORC_H
#define LLVM_NATIVE_C_ORC_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Orc.h>

LLVM_C_EXTERN_C_BEGIN

/**
 * Frees a JITDylib with its code, and makes its name available again. It must be one that the caller created, and no
 * unfinished lookup or lazy re-export may refer to it.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeOrcRemoveJITDylib(LLVMOrcJITDylibRef JD);

/** The JITDylib whose resources a tracker tracks. */
LLVM_NATIVE_API LLVMOrcJITDylibRef LLVMNativeOrcResourceTrackerGetJITDylib(LLVMOrcResourceTrackerRef RT);

/** Whether a tracker's resources were removed or transferred, after which it must be given no others. */
LLVM_NATIVE_API LLVMBool LLVMNativeOrcResourceTrackerIsDefunct(LLVMOrcResourceTrackerRef RT);

LLVM_C_EXTERN_C_END

#endif
