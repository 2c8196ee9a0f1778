// Sessions and images, as the parts of the JIT share them.
#pragma once

#include "jit/sanitize/runtime/runtime.h"
#include "llvm-native-c/JIT.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/Support/Error.h>
#include <llvm/Support/MemoryBuffer.h>

#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace ext::jit {

struct Image;
struct ThreadState;
class Linking;

struct ExitHandler {
  void (*function)(void *);
  void *argument;
  const Image *image;
};

struct Session {
  ~Session();

  /// Keeps what went wrong on another thread, for the session's current or next call to fail with.
  void report(llvm::Error error);

  std::vector<void *> libraries;
  /// LLVMNativeJITChecks.
  unsigned checks = 0;
  std::atomic<LLVMErrorRef> reported = nullptr;

  /// Guards what follows.
  std::mutex mutex;
  std::vector<ExitHandler> exitHandlers;
  /// How many threads that JIT code started are running. Until they end, images that are disposed of are only retired.
  unsigned threads = 0;
  std::vector<std::shared_ptr<Image>> retired;
};

struct FunctionRange {
  uintptr_t start;
  uintptr_t end;
  std::string name;
};

struct Image {
  ~Image();

  std::weak_ptr<Session> session;
  const std::thread::id thread = std::this_thread::get_id();
  std::unique_ptr<llvm::MemoryBuffer> object;
  bool isHidden = false;

  /// Holds the memory. What follows is known once the image is placed.
  std::shared_ptr<Linking> linking;
  uintptr_t start = 0;
  uintptr_t end = 0;
  std::vector<FunctionRange> functions;
  std::vector<sanitizer::Range> variables;
  llvm::StringMap<uintptr_t> sectionAddresses;
  std::shared_ptr<void> debuggerEntry;

  /// Guarded by a mutex of its own, in thread-locals.posix.cpp.
  std::vector<std::shared_ptr<void>> threadLocals;

  std::string callbackName;
  LLVMNativeJITCallback callback = nullptr;
  std::shared_ptr<void> callbackPayload;
};

/// Lets `imageAt` find a placed image, for as long as that lives.
void enlist(const std::shared_ptr<Image> &image);
std::shared_ptr<Image> imageAt(uintptr_t address);

/// The definition of a name in the C and C++ runtime, or null.
void *findInSystem(const char *name);

/// Adds the copies of an image's thread-locals that its own thread has.
void listThreadLocals(const Image &image, std::vector<sanitizer::Range> &ranges);

/// Stands in for `__emutls_get_address`.
void *locateThreadLocal(void *control);

/// The control block by which JIT code reaches a thread-local of the C++ runtime, or null.
void *findSystemThreadLocal(llvm::StringRef controlName);

/// Converts a floating-point value in place, between formats as IR spells them.
void convertFloat(void *value, const char *from, const char *to);

} // namespace ext::jit

struct LLVMNativeOpaqueJITSession {
  std::shared_ptr<ext::jit::Session> session;
  /// In nanoseconds, or 0.
  int64_t timeout;
  ext::jit::ThreadState &thread;
};

struct LLVMNativeOpaqueJITImage {
  std::shared_ptr<ext::jit::Image> image;
};
