// What metadata may hold, and where it may be used.
#pragma once

#include "support/errors.h"

#include <llvm/IR/Metadata.h>

namespace ext {

/// Fails if a tuple or a wrapped value refers to anything outside `module`. Debug info is not searched.
llvm::Error checkMetadataUse(llvm::Metadata *metadata, llvm::Module *module);

/// Whether a node has the behaviour and the key that LLVM reads from a module flag without looking.
bool isModuleFlag(const llvm::MDNode &node);

inline llvm::ArrayRef<llvm::Metadata *> unwrapAll(LLVMMetadataRef *metadata, size_t count) {
  return {llvm::unwrap(metadata), count};
}

} // namespace ext
