/* What the iterators of llvm-c/Object.h lack: copies, lengths, and errors in place of aborts. */
#ifndef LLVM_NATIVE_C_OBJECT_ITERATORS_H
#define LLVM_NATIVE_C_OBJECT_ITERATORS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Object.h>

LLVM_C_EXTERN_C_BEGIN

/** Whether a binary has sections and symbols. An archive, a universal binary or bitcode has none. */
LLVM_NATIVE_API LLVMBool LLVMNativeBinaryIsObjectFile(LLVMBinaryRef BR);

/** An iterator at the first section. It is never NULL: without sections it is at the end. */
LLVM_NATIVE_API LLVMSectionIteratorRef LLVMNativeCopySectionIterator(LLVMBinaryRef BR);

/** An iterator at the first symbol. It is never NULL: without symbols it is at the end. */
LLVM_NATIVE_API LLVMSymbolIteratorRef LLVMNativeCopySymbolIterator(LLVMBinaryRef BR);

/** A new iterator at the same section, which moves on its own. */
LLVM_NATIVE_API LLVMSectionIteratorRef LLVMNativeCloneSectionIterator(LLVMSectionIteratorRef SI);

/** A new iterator at the same symbol, which moves on its own. */
LLVM_NATIVE_API LLVMSymbolIteratorRef LLVMNativeCloneSymbolIterator(LLVMSymbolIteratorRef SI);

/** A new iterator at the same relocation, which moves on its own. */
LLVM_NATIVE_API LLVMRelocationIteratorRef LLVMNativeCloneRelocationIterator(LLVMRelocationIteratorRef RI);

/** Whether an iterator is at a section, and not at the end. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsAtSection(LLVMSectionIteratorRef SI);

/** Whether an iterator is at a symbol, and not at the end. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsAtSymbol(LLVMSymbolIteratorRef SI);

/** A section's name, which need not end in a NUL. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetSectionName(LLVMSectionIteratorRef SI, const char **Name, size_t *Length);

/** The bytes that the file holds for a section. A zero-filled one such as .bss has none. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetSectionContents(LLVMSectionIteratorRef SI, const char **Data, size_t *Size);

/** A symbol's name, which need not end in a NUL. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetSymbolName(LLVMSymbolIteratorRef SI, const char **Name, size_t *Length);

/** A symbol's size in any format. Mach-O and COFF record none, so it is the distance to the next symbol. */
LLVM_NATIVE_API uint64_t LLVMNativeGetSymbolSize(LLVMSymbolIteratorRef SI);

/** The name of a relocation's type, with its terminator. Free it with LLVMDisposeMessage. */
LLVM_NATIVE_API char *LLVMNativeCopyRelocationTypeName(LLVMRelocationIteratorRef RI);

LLVM_C_EXTERN_C_END

#endif
