// Carries the origins of instructions from a module into its machine code.
//
// In a snapshot they are attachments. For the code generator each becomes a number, the discriminator of a debug
// location, which leaves the user's own files, lines and columns as they are. The object's .comment lists the origins.
#pragma once

#include "ir/origins/location.h"

#include <llvm/IR/Module.h>

namespace ext::jit {

/// The bitcode of a user's module, with the origins of its instructions if its context records them.
std::string snapshotWithOrigins(llvm::Module &module);

/// The origin of an instruction that was read from a snapshot.
Location originInSnapshot(const llvm::Instruction &instruction);

/// Runs on a module that was read from a snapshot, before it is checked, optimised or compiled. Run again after
/// optimising, it gives back their origins to the instructions whose debug locations were dropped.
void lowerOrigins(llvm::Module &module);

/// The discriminator for the text of an origin. It is a hash, so that it holds across modules, and so that a
/// discriminator of the user's own is not taken for one.
unsigned discriminatorOf(llvm::StringRef origin);

/// The file of the debug locations that exist only to hold a discriminator.
constexpr llvm::StringLiteral noSourceFile = "/<no source>";

/// Their line, if the function has debug info and the instruction does not. Otherwise it is lower.
constexpr unsigned noSourceLine = 2;

} // namespace ext::jit
