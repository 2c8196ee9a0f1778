/* Functions, variables, aliases, ifuncs and comdats: what LLVM-C lacks, or does without checking. */
#ifndef LLVM_NATIVE_C_GLOBALS_H
#define LLVM_NATIVE_C_GLOBALS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Core.h>
#include <llvm-c/Error.h>

LLVM_C_EXTERN_C_BEGIN

typedef enum {
  LLVMNativeGlobalFunction,
  LLVMNativeGlobalVariable,
  LLVMNativeGlobalAlias,
  LLVMNativeGlobalIFunc
} LLVMNativeGlobalKind;

typedef enum {
  /** A variable's initializer, an alias's aliasee or an ifunc's resolver. */
  LLVMNativeGlobalDefinition,
  LLVMNativeGlobalPersonality,
  LLVMNativeGlobalPrefixData,
  LLVMNativeGlobalPrologueData
} LLVMNativeGlobalOperand;

typedef enum {
  LLVMNativeSanitizerNoAddress = 1,
  LLVMNativeSanitizerNoHWAddress = 2,
  LLVMNativeSanitizerMemtag = 4,
  LLVMNativeSanitizerDynamicInit = 8
} LLVMNativeSanitizerFlag;

/**
 * Adds a global, unless its name is taken. An AddressSpace of -1 is the usual one for the kind. Definition is the
 * initializer, the aliasee or the resolver, and NULL for a function or a declared variable.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAddGlobalValue(LLVMModuleRef M, LLVMNativeGlobalKind Kind, const char *Name,
                                                      LLVMTypeRef Ty, LLVMLinkage Linkage, int AddressSpace,
                                                      LLVMValueRef Definition, LLVMValueRef *Result);

/** The globals of one kind, in order. Free the array with free(). */
LLVM_NATIVE_API LLVMValueRef *LLVMNativeGetGlobalValues(LLVMModuleRef M, LLVMNativeGlobalKind Kind, size_t *Count);

/** Erases a global of any kind, unless something else uses it. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeEraseGlobalValue(LLVMValueRef Global);

/** A constant that a global holds, or NULL. */
LLVM_NATIVE_API LLVMValueRef LLVMNativeGetGlobalOperand(LLVMValueRef Global, LLVMNativeGlobalOperand Which);

/** Sets such a constant. NULL removes it, where it is optional. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetGlobalOperand(LLVMValueRef Global, LLVMNativeGlobalOperand Which,
                                                        LLVMValueRef Constant);

/** Refuses a linkage that the kind of global cannot have. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetLinkage(LLVMValueRef Global, LLVMLinkage Linkage);

/** Whether the symbol is known to resolve within the program or library that is being linked. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsDSOLocal(LLVMValueRef Global);

/** Refuses to clear what the linkage or the visibility implies. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetDSOLocal(LLVMValueRef Global, LLVMBool Local);

/** Unlike LLVMGetThreadLocalMode, this takes an alias too. */
LLVM_NATIVE_API LLVMThreadLocalMode LLVMNativeGetThreadLocalMode(LLVMValueRef Global);

/** For a variable or an alias. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetThreadLocalMode(LLVMValueRef Global, LLVMThreadLocalMode Mode);

/** The name of the loadable partition, which is empty for the main one. */
LLVM_NATIVE_API const char *LLVMNativeGetPartition(LLVMValueRef Global, size_t *Length);

/** Moves a global to a loadable partition. */
LLVM_NATIVE_API void LLVMNativeSetPartition(LLVMValueRef Global, const char *Name);

/** The alignment of a function or variable in bytes, or 0. Unlike LLVMGetAlignment, it reaches 2^32. */
LLVM_NATIVE_API uint64_t LLVMNativeGetGlobalAlignment(LLVMValueRef Global);

/** Takes a power of two up to 2^32, or 0 for none. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetGlobalAlignment(LLVMValueRef Global, uint64_t Bytes);

/** 0 for none, then tiny, small, kernel, medium and large. */
LLVM_NATIVE_API unsigned LLVMNativeGetGlobalCodeModel(LLVMValueRef Variable);

/** Takes what LLVMNativeGetGlobalCodeModel gives. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetGlobalCodeModel(LLVMValueRef Variable, unsigned Model);

/** A variable's LLVMNativeSanitizerFlag bits. */
LLVM_NATIVE_API unsigned LLVMNativeGetSanitizerFlags(LLVMValueRef Variable);

/** Replaces a variable's LLVMNativeSanitizerFlag bits. */
LLVM_NATIVE_API void LLVMNativeSetSanitizerFlags(LLVMValueRef Variable, unsigned Flags);

/** Adds to llvm.global_ctors or llvm.global_dtors. Data may be NULL. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAppendStructor(LLVMModuleRef M, LLVMBool IsDestructor, LLVMValueRef Fn,
                                                      unsigned Priority, LLVMValueRef Data);

/** Adds to llvm.used or llvm.compiler.used. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeAppendUsed(LLVMModuleRef M, LLVMBool CompilerOnly, LLVMValueRef *Globals,
                                                  size_t Count);

/** The module's comdats, ordered by name. Free the array with free(). */
LLVM_NATIVE_API LLVMComdatRef *LLVMNativeGetComdats(LLVMModuleRef M, size_t *Count);

/** Refuses a comdat of another module. NULL takes the global out of its comdat. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetComdat(LLVMValueRef Global, LLVMComdatRef Comdat);

/** Removes a comdat that has no members. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeEraseComdat(LLVMModuleRef M, LLVMComdatRef Comdat);

LLVM_C_EXTERN_C_END

#endif
