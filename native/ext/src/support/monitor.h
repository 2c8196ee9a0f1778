// What slow work reports to, and asks whether to go on.
#pragma once

#include "llvm-native-c/Monitor.h"
#include "support/errors.h"

namespace ext {

struct Monitor {
  /// This thread's monitor. Copy it to the threads that share the work.
  static Monitor &current();

  explicit operator bool() const { return callback != nullptr; }

  /// Announces a step, and returns false if the work is cancelled.
  bool report(llvm::StringRef step, llvm::StringRef subject, size_t completed = 0, size_t total = 0) const {
    const LLVMNativeProgress progress{step.data(), step.size(), subject.data(), subject.size(), completed, total};
    return !callback || callback(payload, &progress);
  }

  bool isCancelled() const { return callback && !callback(payload, nullptr); }

  /// An error if the work is cancelled.
  llvm::Error check() const { return isCancelled() ? misuse("the work was cancelled") : llvm::Error::success(); }

  LLVMNativeMonitorCallback callback = nullptr;
  void *payload = nullptr;
};

} // namespace ext
