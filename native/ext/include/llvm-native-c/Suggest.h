/* Finds the name that a user probably meant. */
#ifndef LLVM_NATIVE_C_SUGGEST_H
#define LLVM_NATIVE_C_SUGGEST_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** The index of the candidate nearest to Name by edit distance, ignoring case, or -1 if none is near. */
LLVM_NATIVE_API int LLVMNativeFindNearestName(const char *Name, const char *const *Candidates, size_t Count);

LLVM_C_EXTERN_C_END

#endif
