// Reads IR text, in any common encoding, or bitcode. Failures are errors of kind Parse. Text is not verified.
#pragma once

#include "ir/modules/contexts.h"
#include "support/errors.h"

#include <llvm/IR/Module.h>

namespace ext {

/// The module is freed before its context.
struct ModuleWithContext {
  OwnedContext context;
  std::unique_ptr<llvm::Module> module;
};

/// Reads into a new context, which keeps its diagnostics. It guards itself.
llvm::Expected<ModuleWithContext> parseInNewContext(llvm::StringRef source, llvm::StringRef filename);

/// Reads into a context that is in use. Bad input leaves no trace there, as it is tried elsewhere first.
llvm::Expected<std::unique_ptr<llvm::Module>> parse(llvm::LLVMContext &context, llvm::StringRef source,
                                                    llvm::StringRef filename);

/// The same with no trial. Bitcode is not verified, and bad input may leave types behind. The caller supplies the
/// guard.
llvm::Expected<std::unique_ptr<llvm::Module>> parseTrusted(llvm::LLVMContext &context, llvm::StringRef source,
                                                           llvm::StringRef filename);

/// Reads into a context of which the caller holds only `types`. Text needs no trial there, as a failure can be undone
/// by making the context anew, which replaces `types`.
llvm::Expected<std::unique_ptr<llvm::Module>> parseInUnusedContext(llvm::LLVMContext &context,
                                                                   llvm::MutableArrayRef<llvm::Type *> types,
                                                                   llvm::StringRef source, llvm::StringRef filename,
                                                                   bool isTrusted);

} // namespace ext
