// An LLVMErrorRef as a handle. A function that fails throws, so these come from callbacks and LLVMCreateStringError.
#pragma once

#include "marshal/handles.h"

#include <llvm-c/Error.h>

namespace addon {

using ErrorHandle = Handle<LLVMErrorRef, "error", LLVMConsumeError>;

} // namespace addon
