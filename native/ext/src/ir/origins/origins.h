// The origin of an instruction is the call in the user's compiler that built it. Origins are kept in a table beside
// the IR, so nothing that is printed or written shows them. An origin is a metadata tuple with one string.
#pragma once

#include "ir/origins/location.h"

#include <llvm/IR/Instruction.h>
#include <llvm/Support/Error.h>
#include <llvm/Transforms/Utils/ValueMapper.h>

namespace ext {

/// Whether any instruction of the context has been given an origin.
bool hasOrigins(const llvm::LLVMContext &context);

/// Null for an instruction that has none.
llvm::MDNode *originOf(const llvm::Instruction &instruction);

/// The entry goes when the instruction does. A null origin changes nothing.
void setOrigin(llvm::Instruction &instruction, llvm::MDNode *origin);

/// Gives each copy of an instruction the origin of its original.
void copyOrigins(const llvm::LLVMContext &context, const llvm::ValueToValueMapTy &copies);

/// The string of an origin. It is empty for null, and for any other metadata.
llvm::StringRef originText(const llvm::Metadata *origin);

/// The place that such a string stands for. Any other string gives an unknown place.
Location parseOrigin(llvm::StringRef text);

/// Refuses metadata that is neither null nor an origin.
llvm::Error checkOrigin(LLVMMetadataRef origin);

} // namespace ext
