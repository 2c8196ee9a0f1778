#include "jit/sanitize/runtime/runtime.h"

namespace ext::jit::sanitizer {

const char *start(unsigned checks) { return nullptr; }
void *findSymbol(const char *name, unsigned checks) { return nullptr; }
void forgetImage(Range image) {}
void forgetStack(Range stack) {}
bool findLeaks(std::span<const Range> images, std::span<const Range> roots, Fault &finding) { return false; }

} // namespace ext::jit::sanitizer
