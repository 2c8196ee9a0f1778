// LLVM's and libstdc++'s archives were compiled against a glibc newer than the oldest that we support, 2.34.
// What they use of the newer one is defined here, hidden, so the linker does not import it.
#include <cstdint>
#include <unistd.h>

#ifdef __GLIBC__
extern "C" [[gnu::visibility("hidden")]] uint32_t arc4random() noexcept {
  uint32_t value = 0;
  // It fails only where the kernel or a sandbox has no entropy to give. glibc's own function then aborts too.
  if (getentropy(&value, sizeof value) != 0)
    __builtin_trap();
  return value;
}
#endif
