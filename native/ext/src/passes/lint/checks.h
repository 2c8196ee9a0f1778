// The checks behind LLVMNativeLintModule. They look at a copy of each function, which lint.cpp has prepared.
#pragma once

#include "support/output.h"

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/ADT/Twine.h>
#include <llvm/IR/InstrTypes.h>
#include <llvm/IR/PassManager.h>

namespace ext::lint {

/// `kind` is one of the strings of LintKind in lib/ir/modules/lint.ts.
using Report = llvm::function_ref<void(llvm::Instruction &, const char *kind, const llvm::Twine &message)>;

/// Constant indices outside their arrays, and accesses outside their variables.
void checkBounds(llvm::Instruction &instruction, Report report);

/// Variadic arguments that C would have promoted.
void checkVariadicArguments(llvm::CallBase &call, unsigned intBits, Report report);

/// Runs LLVM's lint pass, whose text arrives in `output`, and reports those of its complaints that are sure.
void checkWithLLVM(llvm::Function &function, llvm::FunctionAnalysisManager &analyses, CapturedOutput &output,
                   Report report);

} // namespace ext::lint
