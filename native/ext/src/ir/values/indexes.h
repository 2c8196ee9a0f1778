// Answers that LLVM finds only by a search, kept up to date by the calls that edit phis and switches.
#pragma once

#include <llvm/IR/Instructions.h>

namespace ext {

/// A phi in another block that names `block`, or null. A phi's blocks are not uses, and it may name one that does not
/// branch to it yet.
const llvm::PHINode *findPhiNaming(llvm::BasicBlock &block);

/// Call this when `phi` has come to name `block`.
void notePhiBlock(llvm::PHINode &phi, llvm::BasicBlock &block);

/// The index of the case with that value.
std::optional<unsigned> findCase(llvm::SwitchInst &instruction, const llvm::ConstantInt *value);

void addCase(llvm::SwitchInst &instruction, llvm::ConstantInt *value, llvm::BasicBlock *block);
void removeCase(llvm::SwitchInst &instruction, unsigned index);

/// Call this before an instruction is erased or moved, or given another block as an operand.
void noteEdit(const llvm::Instruction &instruction);

} // namespace ext
