// The rules that building and editing share.
#pragma once

#include "ir/values/values.h"
#include "support/errors.h"

#include <llvm-c/Core.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/DataLayout.h>
#include <llvm/IR/Instructions.h>

namespace ext {

inline LLVMErrorRef refuse(const llvm::Twine &message) { return llvm::wrap(misuse(message)); }

/// How to turn a value into another type, to end a message: "; convert it with trunc". It may be empty.
const char *conversionAdvice(const llvm::Type *from, const llvm::Type *to);

/// "the index must be an integer, got double"
inline LLVMErrorRef refuseType(const llvm::Twine &role, const llvm::Twine &expected, const llvm::Type *found,
                               const char *advice = "") {
  return refuse(role + " must be " + expected + ", got " + spell(found) + advice);
}

inline LLVMErrorRef refuseType(const llvm::Twine &role, const llvm::Type *expected, const llvm::Type *found) {
  return refuseType(role, spell(expected), found, conversionAdvice(found, expected));
}

/// Whether a type can be that of a phi, a select or a variadic argument.
inline bool isDataType(const llvm::Type *type) {
  return type->isFirstClassType() && !type->isLabelTy() && !type->isMetadataTy() && !type->isTokenTy();
}

/// Whether `value` can be named in `function` at all.
llvm::Error checkVisibleIn(llvm::Value *value, llvm::Function *function);

/// Whether `value`, whose type is right, can be this operand of an instruction in `function`.
llvm::Error checkUse(const llvm::Use &use, llvm::Value *value, llvm::Function *function);

/// Whether an instruction can stand between two others, either of which may be null.
llvm::Error checkPlace(const llvm::Instruction &instruction, const llvm::Instruction *previous,
                       const llvm::Instruction *next);

/// Whether LLVM would keep the name of an instruction, argument or block as it is.
llvm::Error checkLocalName(llvm::StringRef name);

llvm::Error checkBranchTarget(llvm::BasicBlock *block, llvm::Function *function);
llvm::Error checkClause(llvm::Value *clause);

/// Whether a constant can be a case of a switch, leaving aside the cases that it has.
llvm::Error checkCase(const llvm::SwitchInst &instruction, llvm::Value *value);

llvm::Expected<llvm::Align> checkAlignment(uint64_t bytes);

llvm::Error setFlags(llvm::Instruction &instruction, unsigned flags);

/// Checks the orderings against the instruction and the type that it accesses.
llvm::Error setOrdering(llvm::Instruction &instruction, const llvm::DataLayout &layout, LLVMAtomicOrdering ordering,
                        LLVMAtomicOrdering onFailure);

llvm::Error setSyncScope(llvm::Instruction &instruction, llvm::StringRef name);

} // namespace ext
