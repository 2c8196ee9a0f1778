/* The exact C++ class of a value, type or metadata node, from which a binding picks its wrapper. */
#ifndef LLVM_NATIVE_C_CLASSES_H
#define LLVM_NATIVE_C_CLASSES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** A number below 256 that values of one class, and instructions of one opcode, share. It varies between releases. */
LLVM_NATIVE_API unsigned LLVMNativeGetValueClassID(LLVMValueRef V);

/** The name of a value's class, such as "ConstantInt" or "LoadInst". */
LLVM_NATIVE_API const char *LLVMNativeGetValueClassName(LLVMValueRef V);

/** A number below 256 that metadata of one class shares. It varies between releases. */
LLVM_NATIVE_API unsigned LLVMNativeGetMetadataClassID(LLVMMetadataRef MD);

/** The name of the metadata's class, such as "MDTuple" or "DIFile". */
LLVM_NATIVE_API const char *LLVMNativeGetMetadataClassName(LLVMMetadataRef MD);

/** The module that holds a global, argument, block or instruction. NULL for other values and detached ones. */
LLVM_NATIVE_API LLVMModuleRef LLVMNativeGetValueModule(LLVMValueRef V);

LLVM_C_EXTERN_C_END

#endif
