// Sessions and images, as the parts of the JIT share them.
#pragma once

#include "jit/runtime/fault.h"
#include "jit/sanitize/runtime/runtime.h"
#include "llvm-native-c/JIT.h"

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/Support/Error.h>
#include <llvm/Support/MemoryBuffer.h>

#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace ext::jit {

class Executor;
class Linking;
class Streams;
struct Image;
struct ThreadState;

struct ExitHandler {
  /// In the order in which a process runs them, which is none of the last kind unless it calls `quick_exit`.
  enum Kind : uint8_t { ThreadLocal, Exit, QuickExit };

  void (*function)(void *);
  void *argument;
  const Image *image;
};

struct Session {
  ~Session();

  /// Keeps what went wrong on another thread, for the session's current or next call to fail with.
  void report(llvm::Error error);

  /// Removes the latest handler of a kind that `belongs`. Its function is null if there is none.
  ExitHandler takeExitHandler(ExitHandler::Kind kind, llvm::function_ref<bool(const Image *)> belongs = nullptr);

  std::shared_ptr<Executor> executor;
  bool isIsolated = false;
  std::vector<void *> libraries;
  /// LLVMNativeJITChecks.
  unsigned checks = 0;
  /// Whether the code asks where its thread's stack is, and so must run there.
  bool locatesStack = false;
  std::atomic<LLVMErrorRef> reported = nullptr;
  /// Where its last image went. The next is put near it.
  uintptr_t latestAddress = 0;
  /// The memory of the sections that images share.
  std::vector<std::shared_ptr<const Range>> sections;
  /// Set for a program that runs in this process.
  std::shared_ptr<Streams> streams;
  /// What the program passed to `exit`.
  int exitStatus = 0;

  /// Guards what follows.
  std::mutex mutex;
  std::array<std::vector<ExitHandler>, 3> exitHandlers;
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

  /// Allocates nothing.
  const FunctionRange *functionAt(uintptr_t address) const;

  std::weak_ptr<Session> session;
  std::shared_ptr<Executor> executor;
  const std::thread::id thread = std::this_thread::get_id();
  std::unique_ptr<llvm::MemoryBuffer> object;
  bool isHidden = false;

  /// Holds the memory. What follows is known once the image is placed.
  std::shared_ptr<Linking> linking;
  std::vector<Range> ranges;
  /// The parts of those that can be written.
  std::vector<Range> variables;
  std::vector<FunctionRange> functions;
  /// By the index in the object file.
  std::vector<uintptr_t> sectionAddresses;
  /// The .eh_frame section, once the image is finished.
  uintptr_t frames = 0;
  std::shared_ptr<void> debuggerEntry;
  std::atomic<bool> hasExitHandlers = false;
  std::atomic<bool> hasForkHandlers = false;

  /// Guarded by a mutex of its own, in thread-locals.cpp.
  std::vector<std::shared_ptr<void>> threadLocals;

  std::string callbackName;
  LLVMNativeJITCallback callback = nullptr;
  std::shared_ptr<void> callbackPayload;
};

/// The error for a fault in an executor's code, which names the function and the source line.
llvm::Error describe(const Fault &fault, Executor &executor);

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
