#pragma once

#include <llvm/IR/Module.h>

namespace ext {

/// Has all that the printer needs of a global's module, other than numbers.
struct EmptyModule : llvm::Module {
  explicit EmptyModule(const llvm::GlobalValue &global) : Module("", global.getContext()) {
    setDataLayout(global.getDataLayout());
  }
};

/// Whatever it prints, LLVM's printer first goes through all globals of its module. While this lives, a global points
/// to an empty one.
class ParentOverride {
public:
  ParentOverride(llvm::GlobalValue &global, EmptyModule &empty)
      : parent(global.*Access::parent), real(std::exchange(parent, &empty)) {}
  ParentOverride(const ParentOverride &) = delete;
  ~ParentOverride() { parent = real; }

private:
  struct Access : llvm::GlobalValue {
    static constexpr llvm::Module *llvm::GlobalValue::*parent = &Access::Parent;
  };

  llvm::Module *&parent;
  llvm::Module *real;
};

/// Whether text that was printed under a ParentOverride is wrong: a struct without a name has its number only in its
/// module.
inline bool hasUnnamedStruct(llvm::StringRef text) { return text.contains("%\"type 0x"); }

} // namespace ext
