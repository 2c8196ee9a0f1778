// A library that is not checked, and shares memory and the stack with code that is.
#include <csetjmp>
#include <cstdlib>
#include <cstring>

extern "C" {
void (*releaser)(void *) = free;
void *libraryAllocate(size_t size) { return malloc(size); }
void *libraryResize(void *block, size_t size) { return realloc(block, size); }
void libraryFree(void *block) { free(block); }
void libraryFreeByPointer(void *block) { releaser(block); }

static jmp_buf exitPoint;
void libraryJump() { longjmp(exitPoint, 1); }
void libraryThrow() { throw 1; }
void libraryProtect(void (*work)()) {
  try {
    if (!setjmp(exitPoint))
      work();
  } catch (int) {
  }
}

/// Its buffer is not written first, so all that earlier frames left there is intact.
long libraryLendStack(long (*use)(char *, size_t)) {
  char buffer[16384];
  return use(buffer, sizeof buffer);
}
}
