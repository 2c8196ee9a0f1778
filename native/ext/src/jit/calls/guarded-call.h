// The guard, as JIT code needs it: cheap to enter, on a stack of its own, with a deadline, and with a record of where a
// fault happened.
#pragma once

#include "jit/runtime/fault.h"
#include "llvm-native-c/JIT.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace ext::jit {

struct Image;
struct Session;
struct ThreadState;

/// The calling thread's state, for a caller to keep: finding it takes a tenth of a short call.
ThreadState &currentThread(size_t leastStackSize = 0);

/// Makes the calling thread's stack for JIT code this large, unless it is in use.
void growStack(size_t size);

/// `timeout` is in nanoseconds, or 0.
LLVMErrorRef callGuarded(ThreadState &thread, Session &session, int64_t timeout, LLVMNativeJITThunk thunk, void *target,
                         void *frame);

/// The session of the innermost guarded call, or null.
Session *runningSession();

/// Runs the host's code from within JIT code: on the thread's own stack, in its floating-point mode, and with no timer.
/// Then ends the call if its time is up.
void callHost(void (*function)(void *, void *), void *a, void *b);

/// Ends the innermost guarded call. Returns only if JIT code was reached in some other way.
void leaveCall(Fault::Cause cause, const char *text = "", uint64_t number = 0);

/// Keeps the name of the function that this thread called last, if the image that is being freed has it.
void rememberLastCall(const Image &image);

} // namespace ext::jit
