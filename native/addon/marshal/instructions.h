// Marshallers that the checked builder and the editing of instructions share with other areas.
#pragma once

#include "marshal/subclasses.h"

#include <llvm-native-c/Builder.h>

namespace addon {

using CheckedBuilder = Handle<LLVMNativeBuilderRef, "builder", LLVMNativeDisposeBuilder, Lifetime::InContext>;
using Phi = Subclass<Value, hasOpcode<LLVMPHI>, "a phi">;
using Switch = Subclass<Value, hasOpcode<LLVMSwitch>, "a switch">;

} // namespace addon
