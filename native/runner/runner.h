// The runner: the process that `runMain` links a program into. It has no LLVM, so that it starts at once.
#pragma once

#include "jit/isolated/protocol.h"

namespace runner {

using ext::jit::Range;

/// From now on, a fault ends the program and goes into the record.
void watchForFaults(ext::jit::protocol::Record &record);

/// Lets a stack overflow on this thread be reported. `size` is that of its stack, or 0 if that is not known.
void watchThread(size_t size);

/// Whether this is the program's first process, and not one that it forked.
bool isFirstProcess();

/// Says why the program is about to abort.
void announceAbort(const char *text);

/// Ends the program with a fault that is complete.
[[noreturn]] void endWith(const ext::jit::Fault &fault);

/// Says where loaded code lies.
void addCode(Range range);

/// The address of a name in the runner's libraries, or null.
void *findSymbol(const char *name);

/// Makes the runtime's libraries use the program's definitions, as they would an executable's.
void interpose(std::span<const uint64_t> addresses, std::string_view names);

/// Adds the main thread's copies of the program's thread-locals.
void listThreadLocals(std::vector<Range> &ranges);

/// Flushes what the program has written to C++'s standard streams, if it has them.
void flushCxxStreams();

bool isChannel(int descriptor);

/// Asks the library, and links what it sends until it answers.
void *ask(void *asker, int question);

/// LLVMNativeJITChecks.
inline unsigned checks = 0;

} // namespace runner
