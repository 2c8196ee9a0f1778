// A builder's location in each function.
#pragma once

#include <llvm/IR/DebugLoc.h>
#include <llvm/IR/Function.h>
#include <llvm/IR/ValueMap.h>

namespace ext {

/// A null function has no location, and takes none.
class FunctionLocations {
public:
  llvm::DebugLoc in(const llvm::Value *function) const {
    return byFunction.empty() || !function ? llvm::DebugLoc() : byFunction.lookup(function);
  }

  void set(const llvm::Value *function, llvm::DebugLoc location) {
    if (function && (location || !byFunction.empty()))
      byFunction[function] = std::move(location);
  }

  /// Remembers a function's location, and gives a mark for `restore`.
  unsigned save(llvm::Function *function) {
    saved.emplace_back(function, in(function));
    return saved.size() - 1;
  }

  /// Later marks are dropped, as an exception may have skipped their turn.
  void restore(unsigned mark) {
    if (mark >= saved.size())
      return;
    set(saved[mark].first, saved[mark].second);
    saved.truncate(mark);
  }

private:
  struct Config : llvm::ValueMapConfig<const llvm::Value *> {
    enum : uint8_t { FollowRAUW = false };
  };

  llvm::ValueMap<const llvm::Value *, llvm::DebugLoc, Config> byFunction{0};
  llvm::SmallVector<std::pair<llvm::WeakVH, llvm::DebugLoc>, 0> saved;
};

} // namespace ext
