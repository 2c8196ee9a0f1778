/* Following and cancelling slow work from another thread. */
#ifndef LLVM_NATIVE_C_MONITOR_H
#define LLVM_NATIVE_C_MONITOR_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** A step that is about to start. The texts last for the callback. Total is 0 when it is not known. */
typedef struct {
  const char *Step;
  size_t StepLength;
  const char *Subject;
  size_t SubjectLength;
  size_t Completed;
  size_t Total;
} LLVMNativeProgress;

/** Returns false to cancel the work. Progress is NULL when only that is asked. Several threads may call it at once. */
typedef LLVMBool (*LLVMNativeMonitorCallback)(void *Payload, const LLVMNativeProgress *Progress);

/** Makes the passes and the code generation that this thread runs report to a callback, or to none if it is NULL. */
LLVM_NATIVE_API void LLVMNativeSetThreadMonitor(LLVMNativeMonitorCallback Callback, void *Payload);

LLVM_C_EXTERN_C_END

#endif
