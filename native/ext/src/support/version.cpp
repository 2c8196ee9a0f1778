#include "llvm-native-c/Version.h"

const char *LLVMNativeGetVersion() { return LLVM_NATIVE_VERSION; }
