#include "system/system.h"

namespace ext::system {

FILE *openStream(StreamEnd &end, bool isInput) {
  auto read = [](void *end, char *bytes, int size) {
    return static_cast<int>(static_cast<StreamEnd *>(end)->read({bytes, static_cast<size_t>(size)}));
  };
  auto write = [](void *end, const char *bytes, int size) {
    static_cast<StreamEnd *>(end)->write({bytes, static_cast<size_t>(size)});
    return size;
  };
  auto close = [](void *end) {
    static_cast<StreamEnd *>(end)->close();
    return 0;
  };
  return funopen(&end, isInput ? +read : nullptr, isInput ? nullptr : +write, nullptr, close);
}

void discardStream(FILE *stream) {
  fpurge(stream);
  std::fclose(stream);
}

void flushUnlocked(FILE *stream) {
  if (ftrylockfile(stream) == 0) {
    std::fflush(stream);
    funlockfile(stream);
  } else if ((stream->_flags & __SWR) && stream->_p > stream->_bf._base) {
    // There is no flush without the lock, but the members of a stream are public.
    stream->_write(stream->_cookie, reinterpret_cast<char *>(stream->_bf._base),
                   static_cast<int>(stream->_p - stream->_bf._base));
    stream->_p = stream->_bf._base;
  }
}

void releaseStreamLock(FILE *stream) {
  // The lock is a recursive mutex, which refuses a thread that does not hold it.
  constexpr int deepest = 16;
  for (int i = 0; i < deepest; ++i)
    funlockfile(stream);
}

} // namespace ext::system
