/* Reading, printing, verifying, copying and linking modules, without a way to end the process. */
#ifndef LLVM_NATIVE_C_MODULES_H
#define LLVM_NATIVE_C_MODULES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

typedef enum {
  /** Only what the destination refers to is linked. */
  LLVMNativeLinkOnlyNeeded = 1,
  /** The source's definitions replace the destination's. */
  LLVMNativeLinkOverride = 2,
  /** What is linked in gets internal linkage. */
  LLVMNativeLinkInternalize = 4
} LLVMNativeLinkFlag;

/** Reads bitcode, or text in UTF-8, UTF-16 or UTF-32. Bad input leaves the context as it was. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeParseModule(LLVMContextRef C, const char *Source, size_t Length,
                                                   const char *Filename, LLVMModuleRef *Result);

/** The same with no trial, for input that is known to be intact. Bitcode is not verified. Bad input may do any harm. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeParseTrustedModule(LLVMContextRef C, const char *Source, size_t Length,
                                                          const char *Filename, LLVMModuleRef *Result);

/**
 * Either of the two, for a context that has no callbacks, and of which the caller has only ever had Types. Text is then
 * read once, not twice. A failure may make the context anew at the same address, and then replaces Types.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeParseFirstModule(LLVMContextRef C, LLVMTypeRef *Types, size_t TypeCount,
                                                        const char *Source, size_t Length, const char *Filename,
                                                        LLVMBool IsTrusted, LLVMModuleRef *Result);

/** The module as IR text, up to 256 MiB. Free the text with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativePrintModule(LLVMModuleRef M, char **Text, size_t *Length);

/** The same for a value. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativePrintValue(LLVMValueRef V, char **Text, size_t *Length);

/** The same for a debug record that an instruction follows. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativePrintDbgRecord(LLVMDbgRecordRef Rec, char **Text, size_t *Length);

/** Verifies the module and gives its bitcode. Free the bytes with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeWriteBitcode(LLVMModuleRef M, char **Bytes, size_t *Length);

/** The verifier's message, with the first invalid function as the detail "functionName". */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeVerifyModule(LLVMModuleRef M);

/** The same for one function, which may be a declaration. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeVerifyFunction(LLVMValueRef Fn);

/** Unlike LLVMCloneModule, this copes with blocks that have no terminator yet. */
LLVM_NATIVE_API LLVMModuleRef LLVMNativeCloneModule(LLVMModuleRef M);

/** Links a copy of Source into Destination. On failure both stay as they were. Flags are LLVMNativeLinkFlag bits. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeLinkModule(LLVMModuleRef Destination, LLVMModuleRef Source, unsigned Flags);

LLVM_C_EXTERN_C_END

#endif
