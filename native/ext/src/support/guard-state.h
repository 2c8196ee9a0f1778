// What the guard shares with its other kinds, such as the one around JIT code.
#pragma once

#include "system/system.h"

#include <llvm/ADT/STLFunctionalExtras.h>

struct LLVMNativeOpaqueGuard {
  /// Returns true to abandon the guarded call, and false to let it go on. It runs in the fault handler.
  bool (*onInterruption)(LLVMNativeOpaqueGuard &guard, const ext::system::Interruption &interruption);
  /// Notes why LLVM gives up, before the call is abandoned.
  void (*onFatalError)(LLVMNativeOpaqueGuard &guard, const char *reason);
  ext::system::Continuation exit;
};

namespace ext {

using Guard = LLVMNativeOpaqueGuard;

struct GuardedThread {
  Guard *guard;
  bool isPrepared;
  /// Writes a message, and allocates nothing, if JIT code may be why the process is ending.
  bool (*blameJitCode)(const char *problem);
};

/// The calling thread's state, for a caller to keep: finding it takes a tenth of a short call.
GuardedThread &guardedThread();

/// Returns false if `work` faulted. Nothing is allocated on the way out.
bool runWithoutFault(llvm::function_ref<void()> work);

/// After a call was abandoned in a library: ends the process if that has left the allocator locked or damaged, as any
/// further use would hang or crash.
void abortIfUnrecoverable();

} // namespace ext
