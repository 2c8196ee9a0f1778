/* What a binding needs to tell whether a use, debug record, comdat or temporary node is still there. */
#ifndef LLVM_NATIVE_C_PARTS_H
#define LLVM_NATIVE_C_PARTS_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** Which of its user's operands a use is. */
LLVM_NATIVE_API unsigned LLVMNativeGetUseOperandIndex(LLVMUseRef U);

/** The instruction that a debug record comes before. NULL while the record is at the very end of its block. */
LLVM_NATIVE_API LLVMValueRef LLVMNativeGetDbgRecordInstruction(LLVMDbgRecordRef Rec);

/** Whether an instruction, block or function holds a debug record. Rec may dangle. */
LLVM_NATIVE_API LLVMBool LLVMNativeHoldsDbgRecord(LLVMValueRef Holder, LLVMDbgRecordRef Rec);

/** The name of a comdat. */
LLVM_NATIVE_API const char *LLVMNativeGetComdatName(LLVMComdatRef C, size_t *Length);

/** The module's comdat of that name, or NULL. */
LLVM_NATIVE_API LLVMComdatRef LLVMNativeGetNamedComdat(LLVMModuleRef M, const char *Name, size_t Length);

/** Whether metadata is a temporary node, the only kind that may be replaced or disposed of. */
LLVM_NATIVE_API LLVMBool LLVMNativeIsTemporaryMetadata(LLVMMetadataRef MD);

LLVM_C_EXTERN_C_END

#endif
