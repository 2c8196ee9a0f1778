// The memory that is not in the heap of checked code: variables on the stack, globals, what JS has lent, and the blocks
// of libraries. Each `find` gives the object whose memory or redzones hold an address.
#pragma once

#include "jit/sanitize/runtime/abi.h"
#include "jit/sanitize/runtime/report.h"
#include "jit/sanitize/runtime/runtime.h"

namespace ext::jit::sanitizer {

/// Gives a variable its redzones. Its caller's place is that of the `alloca`.
void markVariable(uintptr_t start, size_t size, const char *name, uintptr_t framePointer);
void unmarkStack(uintptr_t start, uintptr_t end);
/// Finds nothing if the variable's frame has ended.
std::optional<Object> findVariable(uintptr_t address);

void markGlobals(const GlobalRecord *records, size_t count);
void forgetGlobals(Range image);
std::optional<Object> findGlobal(uintptr_t address);

/// Memory of JS's that is an argument of a running call. Unless `isWhole`, other objects may lie beside it.
struct Loan;
Loan *beginLoan(uintptr_t start, size_t size, bool isWhole);
void endLoan(Loan *loan);
std::optional<Object> findLoan(uintptr_t address);

/// Frees a block of the C library's allocator after a delay, during which its use can be told.
void freeLibraryBlock(uintptr_t start, size_t size, uintptr_t caller);
std::optional<Object> findFreedLibraryBlock(uintptr_t address);

} // namespace ext::jit::sanitizer
