// The guard, as JIT code needs it: cheap to enter, with a deadline, and with a record of where a fault happened.
#pragma once

#include "jit/runtime/fault.h"
#include "llvm-native-c/JIT.h"

#include <llvm/ADT/Twine.h>
#include <llvm/Support/Error.h>

#include <array>
#include <cstdint>

namespace ext::jit {

struct ThreadState;

/// The calling thread's state, for a caller to keep: finding it takes a tenth of a short call.
ThreadState &currentThread();

LLVMErrorRef callGuarded(ThreadState &thread, LLVMNativeJITThunk thunk, void *target, void *frame);

/// `timeout` is in nanoseconds.
LLVMErrorRef callWithTimeout(LLVMNativeJITThunk thunk, void *target, void *frame, int64_t timeout);

/// Ends the innermost guarded call. Returns only if JIT code was reached in some other way.
void leaveCall(Fault::Cause cause, const char *reason = "", uint64_t number = 0);

/// After a callback, during which the guard was suspended: ends the call if its time is up.
void checkDeadline();

/// What the guard needs from the rest of the JIT. The first is safe in a signal handler, and may miss.
bool isJitCode(uintptr_t address);
llvm::Error describe(const Fault &fault);

} // namespace ext::jit
