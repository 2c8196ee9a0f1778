/* Disassembles a run of machine code. */
#ifndef LLVM_NATIVE_C_DISASSEMBLY_H
#define LLVM_NATIVE_C_DISASSEMBLY_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/**
 * Gives the text and the size of each instruction, in two arrays that the caller frees. Bytes that are no instruction
 * have an empty text. An empty triple is the host's. An unknown triple, CPU or feature is an error.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeDisassemble(const char *Code, size_t Size, uint64_t Address, const char *Triple,
                                                   const char *CPU, const char *Features, LLVMBool IntelSyntax,
                                                   LLVMBool HexImmediates, char ***Texts, size_t *TextCount,
                                                   size_t **Sizes, size_t *SizeCount);

LLVM_C_EXTERN_C_END

#endif
