/* Static archives. */
#ifndef LLVM_NATIVE_C_ARCHIVES_H
#define LLVM_NATIVE_C_ARCHIVES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/**
 * Makes an archive with a symbol table and no time stamps, in the format that suits its first member. Each member has
 * the name of its buffer.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeWriteArchive(const LLVMMemoryBufferRef *Members, size_t Count,
                                                    LLVMMemoryBufferRef *Archive);

/** Lists an archive: the members' names, and for each its offset and then its size. The caller frees both arrays. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeListArchive(const char *Data, size_t Size, char ***Names, size_t *NameCount,
                                                   size_t **Ranges, size_t *RangeCount);

LLVM_C_EXTERN_C_END

#endif
