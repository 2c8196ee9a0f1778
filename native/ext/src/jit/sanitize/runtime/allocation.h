// Allocation as C defines it, for blocks of either allocator. `caller` is an address in the code that asks, or 0.
#pragma once

#include "jit/sanitize/runtime/heap.h"

namespace ext::jit::sanitizer {

uintptr_t allocate(size_t size, uintptr_t caller, size_t alignment = 1, Contents contents = Contents::Pattern);
uintptr_t reallocate(uintptr_t address, size_t size, uintptr_t caller);
void release(const char *function, uintptr_t address, uintptr_t caller);

/// SIZE_MAX if it overflows.
size_t product(size_t count, size_t size);

/// Moves a block that the C library has just allocated into the heap, where it is checked.
void adoptBlock(char *&block, size_t size, uintptr_t caller);

/// Lets the libraries that are loaded by now free and resize the blocks of checked code.
bool shareHeapWithLibraries();
/// The same, once, for the libraries of macOS itself, whose calls cannot be redirected.
void shareHeapWithSystem();

/// Whether the program has given the libraries a `malloc` and `free` of its own. What they would have allocated must
/// then come from there.
bool isAllocatorReplaced();

} // namespace ext::jit::sanitizer
