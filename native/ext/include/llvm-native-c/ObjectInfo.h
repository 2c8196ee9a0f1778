/* Reads an ELF, Mach-O, COFF or Wasm file into plain structs. */
#ifndef LLVM_NATIVE_C_OBJECT_INFO_H
#define LLVM_NATIVE_C_OBJECT_INFO_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** A range of the file. It is empty where the file holds nothing. */
typedef struct LLVMNativeFileRange {
  size_t Offset;
  size_t Size;
} LLVMNativeFileRange;

/* Below, an index of -1 and a NULL string stand for "none". */

typedef struct LLVMNativeSectionInfo {
  const char *Name;
  const char *Segment;
  /** "code", "data", "bss", "debug" or "other". */
  const char *Kind;
  uint64_t Address;
  uint64_t Size;
  uint64_t Alignment;
  LLVMNativeFileRange Contents;
} LLVMNativeSectionInfo;

typedef struct LLVMNativeSymbolInfo {
  const char *Name;
  /** "function", "data", "section", "file" or "other". */
  const char *Kind;
  /** "local", "global", "weak" or "common". */
  const char *Binding;
  uint64_t Address;
  uint64_t Size;
  int64_t Section;
  LLVMBool IsDefined;
  LLVMBool IsHidden;
  /** Whether it is from ELF's dynamic symbol table. */
  LLVMBool IsDynamic;
  LLVMNativeFileRange Contents;
} LLVMNativeSymbolInfo;

typedef struct LLVMNativeRelocationInfo {
  /** The section that it patches. A dynamic relocation names the table that it is in. */
  int64_t Section;
  uint64_t Offset;
  const char *Type;
  int64_t Symbol;
  /** What a Mach-O relocation without a symbol refers to. */
  int64_t TargetSection;
  LLVMBool HasAddend;
  int64_t Addend;
} LLVMNativeRelocationInfo;

typedef struct LLVMNativeObjectInfo {
  /** "elf", "macho", "coff", "wasm" or "xcoff". */
  const char *Format;
  /** "relocatable", "executable", "shared" or "other". */
  const char *Kind;
  const char *Triple;
  const char *CPU;
  const char *Features;
  const LLVMNativeSectionInfo *Sections;
  size_t SectionCount;
  const LLVMNativeSymbolInfo *Symbols;
  size_t SymbolCount;
  const LLVMNativeRelocationInfo *Relocations;
  size_t RelocationCount;
} LLVMNativeObjectInfo;

/** Reads a file, and does not keep Data. A damaged file is an error of kind Parse. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeReadObjectInfo(const char *Data, size_t Size, LLVMNativeObjectInfo **Info);

/** Frees the result of LLVMNativeReadObjectInfo, with its arrays and strings. */
LLVM_NATIVE_API void LLVMNativeDisposeObjectInfo(LLVMNativeObjectInfo *Info);

/**
 * The triple of an object file, a shared library, bitcode, or the first of those in an archive. It is empty if the
 * file tells none. Anything else is an error of kind Parse that says what the file is. The caller frees the triple.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeGetBinaryTriple(const char *Data, size_t Size, char **Triple);

LLVM_C_EXTERN_C_END

#endif
