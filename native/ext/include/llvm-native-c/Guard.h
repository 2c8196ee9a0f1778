/* Recovery from the faults with which LLVM would end the process. */
#ifndef LLVM_NATIVE_C_GUARD_H
#define LLVM_NATIVE_C_GUARD_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

typedef void (*LLVMNativeGuardedCallback)(void *Payload);
typedef struct LLVMNativeOpaqueGuard *LLVMNativeGuardRef;

/**
 * Runs a callback. A fatal error, failed allocation, abort or hardware fault in it gives an error of kind Fatal.
 * No destructor runs on the way out, so a context that the callback was changing must never be used or freed again.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeRunGuarded(LLVMNativeGuardedCallback Callback, void *Payload);

/** Runs a callback with the stack that LLVM expects. A new thread has too little on most systems: 128 KiB with musl. */
LLVM_NATIVE_API void LLVMNativeRunOnLargeStack(LLVMNativeGuardedCallback Callback, void *Payload);

/** Switches off this thread's guard, before a call into code whose frames must not be jumped over. */
LLVM_NATIVE_API LLVMNativeGuardRef LLVMNativeSuspendGuard(void);

/** Undoes LLVMNativeSuspendGuard. */
LLVM_NATIVE_API void LLVMNativeResumeGuard(LLVMNativeGuardRef Guard);

/** Puts the guard's signal handlers back where a listener, or the default action, has replaced them. */
LLVM_NATIVE_API void LLVMNativeReclaimSignals(void);

LLVM_C_EXTERN_C_END

#endif
