// What stands between the bytes of a file and LLVM's text parser.
#pragma once

#include "support/errors.h"

#include <llvm/Support/SourceMgr.h>

namespace ext {

/// A Parse error about a whole file.
inline llvm::Error refuse(llvm::StringRef filename, const llvm::Twine &reason) {
  return failure(LLVMNativeErrorParse, filename + ": " + reason);
}

/// UTF-8 without a byte-order mark. Binary formats, and nesting past the limit, are refused by name.
llvm::Expected<std::string> decodeSourceText(llvm::StringRef bytes, llvm::StringRef filename);

/// A Parse error with the line, the column and the source line, and a hint if `text` is in another language.
llvm::Error textFailure(const llvm::SMDiagnostic &diagnostic, llvm::StringRef text);

} // namespace ext
