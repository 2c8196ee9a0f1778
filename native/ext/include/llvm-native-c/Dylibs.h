/* What Orc.h lacks for JITDylibs. */
#ifndef LLVM_NATIVE_C_DYLIBS_H
#define LLVM_NATIVE_C_DYLIBS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Orc.h>

LLVM_C_EXTERN_C_BEGIN

/**
 * Frees a JITDylib with its code, and frees its name. It runs no destructors. Those that an LLJIT makes for itself are
 * refused with an error of kind Usage. After any other error, the JITDylib is gone all the same.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeOrcRemoveJITDylib(LLVMOrcJITDylibRef JD);

LLVM_C_EXTERN_C_END

#endif
