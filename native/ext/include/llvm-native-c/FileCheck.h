/* LLVM's FileCheck, on text in memory. */
#ifndef LLVM_NATIVE_C_FILE_CHECK_H
#define LLVM_NATIVE_C_FILE_CHECK_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/**
 * Matches Input against the directives in Checks. Report, which the caller frees, is FileCheck's account of the
 * mismatch, and empty on a match. Malformed or missing directives are an error. The lists stand for the options
 * --check-prefixes, -D and --implicit-check-not.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeFileCheck(const char *Input, size_t InputLength, const char *Checks,
                                                 size_t ChecksLength, const char *const *Prefixes, size_t PrefixCount,
                                                 const char *const *Defines, size_t DefineCount,
                                                 const char *const *Forbidden, size_t ForbiddenCount,
                                                 LLVMBool MatchFullLines, char **Report, size_t *ReportLength);

LLVM_C_EXTERN_C_END

#endif
