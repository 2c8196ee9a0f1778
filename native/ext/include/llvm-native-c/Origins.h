/* Origins: where in a compiler's own source each instruction was built. They are kept beside the IR, not in it. */
#ifndef LLVM_NATIVE_C_ORIGINS_H
#define LLVM_NATIVE_C_ORIGINS_H

#include "llvm-native-c/Builder.h"

LLVM_C_EXTERN_C_BEGIN

/** The node that stands for a place. It lives as long as the context. */
LLVM_NATIVE_API LLVMMetadataRef LLVMNativeGetOriginNode(LLVMContextRef C, const char *File, unsigned Line,
                                                        unsigned Column);

/** Gives a node from LLVMNativeGetOriginNode to the instructions that are built from now on. NULL gives them none. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetBuilderOrigin(LLVMNativeBuilderRef B, LLVMMetadataRef Origin);

/** Gives such a node to an instruction that was made in another way. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeSetInstructionOrigin(LLVMValueRef Inst, LLVMMetadataRef Origin);

/** An instruction's origin as "file:line:column", or NULL. The text lives as long as the context. */
LLVM_NATIVE_API const char *LLVMNativeGetInstructionOrigin(LLVMValueRef Inst, size_t *Length);

LLVM_C_EXTERN_C_END

#endif
