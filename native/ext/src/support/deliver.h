#pragma once

#include "support/errors.h"
#include "support/results.h"

namespace ext {

/// Turns a text that may have failed into C's form: an error, and two out-parameters.
inline LLVMErrorRef deliverString(llvm::Expected<std::string> result, char **text, size_t *length) {
  if (result)
    *text = copyString(*result, length);
  return llvm::wrap(result.takeError());
}

} // namespace ext
