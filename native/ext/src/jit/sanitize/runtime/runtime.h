// What checked code calls. It includes no LLVM header, as the runner links it too.
#pragma once

#include "jit/runtime/fault.h"

#include <span>

namespace ext::jit::sanitizer {

using jit::Range;

/// Prepares this process for code with these LLVMNativeJITChecks. Returns what went wrong, or null.
const char *start(unsigned checks);

/// The function or variable that a name means in checked code, if it is not the system's.
void *findSymbol(const char *name, unsigned checks);

/// The memory of an image is about to be freed.
void forgetImage(Range image);

/// A fault has ended the calls whose frames lay in this part of the stack.
void forgetStack(Range stack);

/// Looks for blocks that code in `images` allocated, and that nothing in `roots` reaches.
bool findLeaks(std::span<const Range> images, std::span<const Range> roots, Fault &finding);

} // namespace ext::jit::sanitizer
