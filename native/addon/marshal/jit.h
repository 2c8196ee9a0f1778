// The handles of JIT.h and JITCompile.h.
#pragma once

#include "marshal/handles.h"

#include <llvm-native-c/JIT.h>
#include <llvm-native-c/JITCompile.h>

namespace addon {

using JITSession = Handle<LLVMNativeJITSessionRef, "JIT", LLVMNativeJITDisposeSession>;
using JITImage = Handle<LLVMNativeJITImageRef, "JIT image", LLVMNativeJITDisposeImage, Lifetime::Dependent>;
using JITBodies = Handle<LLVMNativeJITBodiesRef, "set of JIT bodies", LLVMNativeJITDisposeBodies>;

} // namespace addon
