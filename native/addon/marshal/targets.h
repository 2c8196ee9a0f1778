// The handles of Target.h, TargetMachine.h and Transforms/PassBuilder.h.
#pragma once

#include "marshal/handles.h"

#include <llvm-c/Target.h>
#include <llvm-c/TargetMachine.h>
#include <llvm-c/Transforms/PassBuilder.h>

namespace addon {

using Target = Handle<LLVMTargetRef, "target", nullptr, Lifetime::Static>;
using TargetData = Handle<LLVMTargetDataRef, "target data", LLVMDisposeTargetData>;
using TargetMachine = Handle<LLVMTargetMachineRef, "target machine", LLVMDisposeTargetMachine>;
using TargetMachineOptions =
    Handle<LLVMTargetMachineOptionsRef, "target machine options", LLVMDisposeTargetMachineOptions>;
using PassBuilderOptions = Handle<LLVMPassBuilderOptionsRef, "pass builder options", LLVMDisposePassBuilderOptions>;

} // namespace addon
