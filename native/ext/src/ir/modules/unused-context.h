#pragma once

#include <llvm/ADT/SmallVector.h>
#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Type.h>

#include <optional>

namespace ext {

/// All that there is to know of a context that holds no IR, so that it can be made anew whatever is done to it.
class UnusedContext {
public:
  /// Nothing if one of `types`, which are all that the caller holds of the context, is a struct or has parts.
  static std::optional<UnusedContext> of(llvm::LLVMContext &context, llvm::ArrayRef<llvm::Type *> types);

  /// Makes the context anew at the same address, and stores the new types. If it is broken, the old one is leaked.
  void restore(llvm::MutableArrayRef<llvm::Type *> types, bool isBroken) const;

private:
  explicit UnusedContext(llvm::LLVMContext &context);

  llvm::LLVMContext &context;
  bool discardsNames;
  bool mergesDebugTypes;
  llvm::SmallVector<llvm::StringRef, 64> metadataKinds;
  llvm::SmallVector<llvm::StringRef> syncScopes;
  /// Each with its width or its address space.
  llvm::SmallVector<std::pair<llvm::Type::TypeID, unsigned>, 32> types;
};

} // namespace ext
