#include "system/system.h"

#include <pthread.h>
#include <stdio_ext.h>

namespace ext::system {

FILE *openStream(StreamEnd &end, bool isInput) {
  const cookie_io_functions_t functions{.read = [](void *end, char *bytes, size_t size) -> ssize_t {
                                          return static_cast<ssize_t>(
                                              static_cast<StreamEnd *>(end)->read({bytes, size}));
                                        },
                                        .write = [](void *end, const char *bytes, size_t size) -> ssize_t {
                                          static_cast<StreamEnd *>(end)->write({bytes, size});
                                          return static_cast<ssize_t>(size);
                                        },
                                        .close =
                                            [](void *end) {
                                              static_cast<StreamEnd *>(end)->close();
                                              return 0;
                                            }};
  return fopencookie(&end, isInput ? "r" : "w", functions);
}

void discardStream(FILE *stream) {
  __fpurge(stream);
  std::fclose(stream);
}

void flushUnlocked(FILE *stream) { fflush_unlocked(stream); }

void releaseStreamLock(FILE *stream) {
#ifdef __GLIBC__
  // No function tells who holds the lock, or how often. Its layout has been this since glibc 2.3.
  struct Lock {
    int word;
    int count;
    pthread_t owner;
  };
  const auto *lock = static_cast<volatile Lock *>(stream->_lock);
  while (lock && lock->owner == pthread_self())
    funlockfile(stream);
#else
  // musl's own functions take the lock without counting, so this pair lets go of it.
  if (ftrylockfile(stream) == 0)
    funlockfile(stream);
#endif
}

} // namespace ext::system
