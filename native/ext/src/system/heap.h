// What the sanitizer's runtime needs of the system: address space, the C library's heap, loaded libraries and frames.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace ext::system {

/// Sets aside addresses whose pages read as zero, and take no memory until they are written. Returns 0 on failure.
/// Unless `isUsable`, they fault until `openAddresses` is called.
uintptr_t reserveAddresses(size_t size, bool isUsable);
bool openAddresses(uintptr_t start, size_t size);
void releaseAddresses(uintptr_t start, size_t size);

/// Zeroes reserved memory, and gives its whole pages back to the system.
void discardMemory(uintptr_t start, size_t size);

/// Whether a few bytes, at most a page of them, can be read without a fault.
bool canRead(uintptr_t start, size_t size);

/// The bytes of memory and swap space, beyond which the C library refuses a block.
size_t totalMemory();

void yieldProcessor();

/// Calls `before` ahead of each fork, and `after` in both processes.
void surroundForks(void (*before)(), void (*after)());

/// How many bytes a block of the C library's `malloc` can hold, or 0 if no such block starts at the address.
size_t sizeOfMallocBlock(uintptr_t address);

/// The bytes on each side of a block that hold no other object.
struct Margins {
  size_t before;
  size_t after;
};

/// The margins of readable memory, if it is certain to be one whole block of `malloc`. Otherwise they are 0.
Margins marginsOfMallocBlock(uintptr_t start, size_t size);

/// A function of the C or C++ library as the rest of the process sees it, or null.
void *findLibraryFunction(const char *name);

struct Redirection {
  const char *name;
  void *original;
  void *replacement;
  /// Leaves alone the calls within the library that defines the function.
  bool sparesDefiner;
};

/// Makes the loaded libraries call the replacements. It leaves alone the main program and the binary that holds this
/// code. Returns false if a library could not be changed. It is cheap when nothing was loaded since the last call.
bool redirectLibraryCalls(std::span<const Redirection> redirections);

/// Visits the variables of the libraries that `redirectLibraryCalls` changes.
void visitLibraryVariables(void (*visit)(uintptr_t start, uintptr_t end, void *payload), void *payload);

bool isInLoadedBinary(uintptr_t address);

/// Whether this code is part of the process's main program, and not of a library.
bool isMainProgram();

/// An address within the innermost active call that belongs to no loaded binary, or 0.
uintptr_t findGeneratedCaller();

/// Whether the calling thread has a frame at `address` other than that of the function around `code` whose frame
/// pointer is `framePointer`.
bool isInOtherFrame(uintptr_t address, uintptr_t code, uintptr_t framePointer);

} // namespace ext::system
